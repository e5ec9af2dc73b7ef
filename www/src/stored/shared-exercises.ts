// The exercises that have come to this browser as links or files, so that the classroom can list them.
import { FormatError } from "./fields";
import { keysAfter, readRecord, removeRecord, writeRecord } from "./storage";

export interface SharedExercise {
  /** What its progress is kept under. */
  id: string;
  title: string;
  /** The fragment that opens it. */
  link: string;
}

/** By title, so that a teacher's numbering holds. */
export function sharedExercises(): SharedExercise[] {
  const read = (id: string) =>
    readRecord(`exercise.${id}`, (fields) => {
      const link = fields.text("link");
      if (!link.startsWith("#exercise=")) throw new FormatError("it is not the link of an exercise");
      return { id, title: fields.text("title"), link };
    });
  const all = keysAfter("exercise.").flatMap((id) => read(id) ?? []);
  return all.sort((a, b) => a.title.localeCompare(b.title, "en", { numeric: true }) || a.id.localeCompare(b.id));
}

export function listExercise({ id, ...record }: SharedExercise): void {
  writeRecord(`exercise.${id}`, record);
}

/** Its progress stays, for when its link is opened again. */
export function unlistExercise(id: string): void {
  removeRecord(`exercise.${id}`);
}
