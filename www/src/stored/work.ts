// Saved work: any number of sheets of axioms.
import type { Fields } from "./fields";
import { readSettings, type Settings } from "./settings";
import { keysAfter, readRecord, removeRecord, writeRecord } from "./storage";

export interface Sheet extends Settings {
  title: string;
  text: string;
}

export interface Work extends Sheet {
  id: string;
  /** When it was saved, in milliseconds since 1970. */
  saved: number;
}

export function readSheet(fields: Fields): Sheet {
  return { title: fields.text("title", ""), text: fields.text("text"), ...readSettings(fields) };
}

export function storedWork(id: string): Work | undefined {
  return readRecord(`work.${id}`, (fields) => ({ id, ...readSheet(fields), saved: fields.number("saved") }));
}

export function allStoredWork(): Work[] {
  return keysAfter("work.").flatMap((id) => storedWork(id) ?? []);
}

export function storeWork({ id, ...record }: Work): boolean {
  return writeRecord(`work.${id}`, record);
}

export function removeWork(id: string): void {
  removeRecord(`work.${id}`);
}

/** The id of the work or the example that was open last. */
export function lastOpen(): string | undefined {
  return readRecord("open", (fields) => fields.text("id"));
}

export function storeLastOpen(id: string): void {
  writeRecord("open", { id });
}
