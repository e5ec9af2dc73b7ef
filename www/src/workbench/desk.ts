// What is open on the workbench: a sheet of axioms, or files in front of it.
// Nothing here overwrites text that the user did not just edit: an example is copied at its first edit, and a link or a
// small file becomes a new sheet.
import { batch, signal } from "@preact/signals";
import { DEFAULT_SETTINGS, type Settings } from "../stored/settings";
import {
  allStoredWork,
  lastOpen,
  removeWork,
  type Sheet,
  storedWork,
  storeLastOpen,
  storeWork,
  type Work,
} from "../stored/work";
import { dismiss, notify } from "../ui/notices";
import { EXAMPLES, isExample } from "./examples";

/** Files that are browsed without passing through the editor. */
export interface OpenFiles extends Settings {
  title: string;
  files: File[];
  /** Where they are an example. */
  id?: string;
}

/** All the user's sheets, the latest first. It also holds those that storage refused, for as long as the page is open. */
export const sheets = signal<Work[]>(allStoredWork().sort((a, b) => b.saved - a.saved));
export const work = signal<Work>([...sheets.value, ...EXAMPLES].find(({ id }) => id === lastOpen()) ?? EXAMPLES[0]!);
export const files = signal<OpenFiles | undefined>(undefined);
/** Changes when something else is opened, and not on an edit. */
export const opening = signal(0);

function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function unusedTitle(wanted: string): string {
  const taken = new Set([...sheets.value, ...EXAMPLES].map(({ title }) => title));
  let title = wanted;
  for (let n = 2; taken.has(title); n++) title = `${wanted} ${n}`;
  return title;
}

function keep(sheet: Work): Work {
  const stamped = { ...sheet, saved: Math.max(Date.now(), sheet.saved + 1) };
  const stored = storeWork(stamped);
  if (stored) dismiss("storage");
  else
    notify(
      "storage",
      "This work is not saved: the browser's storage is full or turned off. Download the axioms to keep them.",
    );
  const kept = stored ? stamped : sheet;
  sheets.value = [kept, ...sheets.value.filter(({ id }) => id !== kept.id)];
  return kept;
}

export function openWork(next: Work): void {
  storeLastOpen(next.id);
  batch(() => {
    work.value = next;
    files.value = undefined;
    opening.value++;
  });
}

export function openSheet(sheet: Sheet): void {
  const same = sheets.value.find(
    ({ text, numbers, cases }) => text === sheet.text && numbers === sheet.numbers && cases === sheet.cases,
  );
  openWork(same ?? keep({ ...sheet, title: unusedTitle(sheet.title || "Untitled"), id: newId(), saved: 0 }));
}

export function browse(title: string, opened: File[], id?: string): void {
  batch(() => {
    files.value = { title, files: opened, id, ...DEFAULT_SETTINGS };
    opening.value++;
  });
}

export function closeFiles(): void {
  openWork(work.value);
}

export function edit(change: Partial<Sheet>): void {
  const { id, title, saved } = work.value;
  const changedInAnotherTab = (storedWork(id)?.saved ?? saved) !== saved;
  const copy = isExample(id) || changedInAnotherTab ? { id: newId(), title: unusedTitle(`${title} (edited)`) } : {};
  batch(() => {
    work.value = keep({ ...work.value, ...copy, ...change });
  });
  storeLastOpen(work.value.id);
}

export function currentSettings(): Settings {
  const { numbers, cases } = files.value ?? work.value;
  return { numbers, cases };
}

export function changeSettings(change: Partial<Settings>): void {
  if (files.value) files.value = { ...files.value, ...change };
  // Trying a switch on an example is not work worth a copy.
  else if (isExample(work.value.id)) work.value = { ...work.value, ...change };
  else edit(change);
}

export function deleteWork(): void {
  const deleted = work.value;
  removeWork(deleted.id);
  sheets.value = sheets.value.filter(({ id }) => id !== deleted.id);
  openWork(sheets.value[0] ?? EXAMPLES[0]!);
  notify("work", `Deleted “${deleted.title}”.`, { label: "Undo", run: () => openWork(keep(deleted)) });
}

// Another tab has changed the list. What storage refused from this tab is newer than what it holds under the same stamp.
addEventListener("storage", () => {
  const all = new Map(allStoredWork().map((sheet) => [sheet.id, sheet]));
  for (const sheet of sheets.value) if (sheet.saved === (all.get(sheet.id)?.saved ?? 0)) all.set(sheet.id, sheet);
  sheets.value = [...all.values()].sort((a, b) => b.saved - a.saved);
});
