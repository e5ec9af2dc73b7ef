// Saved work: any number of sheets of axioms. One that is deleted moves to the bin, where it stays until it is erased.
import type { Fields } from "./fields";
import { readSettings, type Settings } from "./settings";
import { isContested, keysAfter, readRecord, removeRecord, writeRecord } from "./storage";

export interface Sheet extends Settings {
  title: string;
  text: string;
}

export interface Work extends Sheet {
  id: string;
  /** When it was saved, in milliseconds since 1970. */
  saved: number;
}

type Place = "work" | "bin";

export function readSheet(fields: Fields): Sheet {
  return { title: fields.text("title", ""), text: fields.text("text"), ...readSettings(fields) };
}

function storedWork(place: Place, id: string): Work | undefined {
  return readRecord(`${place}.${id}`, (fields) => ({ id, ...readSheet(fields), saved: fields.number("saved") }));
}

/** The latest first. */
export function allStoredWork(place: Place): Work[] {
  return keysAfter(`${place}.`)
    .flatMap((id) => storedWork(place, id) ?? [])
    .sort((a, b) => b.saved - a.saved);
}

/** Whether another tab has saved a version that this one has not shown. */
export function changedElsewhere({ id, saved }: Work): boolean {
  return isContested(`work.${id}`) || (storedWork("work", id)?.saved ?? saved) !== saved;
}

export function storeWork(place: Place, { id, ...record }: Work): void {
  writeRecord(`${place}.${id}`, { ...record, saved: Math.max(Date.now(), record.saved + 1) });
}

export function removeWork(place: Place, id: string): void {
  removeRecord(`${place}.${id}`);
}

/** The new record comes first, so that other tabs never find the sheet in neither place. */
export function moveWork(sheet: Work, from: Place, to: Place): void {
  storeWork(to, sheet);
  removeWork(from, sheet.id);
}

/** Gives up this tab's unsaved version of a sheet, in favour of another tab's. */
export function yieldWork(id: string): void {
  if (isContested(`work.${id}`)) removeWork("work", id);
}

/** The id of the work, the example or the files that were open last. */
export function lastOpen(): string | undefined {
  return readRecord("open", (fields) => fields.text("id"));
}

export function storeLastOpen(id: string): void {
  writeRecord("open", { id });
}
