// What is open on the workbench: a sheet of axioms, or files in front of it.
// A sheet's text lives in storage alone, so every tab shows the same. Nothing here overwrites text that the user did not just
// edit: an example is copied at its first edit, and a link or a small file becomes a new sheet.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Settings } from "../stored/settings";
import { newId } from "../stored/storage";
import {
  allStoredWork,
  changedElsewhere,
  lastOpen,
  moveWork,
  removeWork,
  type Sheet,
  storeLastOpen,
  storeWork,
  type Work,
  yieldWork,
} from "../stored/work";
import { notify } from "../ui/notices";
import { EXAMPLES, isExample } from "./examples";
import { BROWSED_EXAMPLE, type Browsed, shelf, unshelve } from "./shelf";

export const sheets = computed(() => allStoredWork("work"));
export const bin = computed(() => allStoredWork("bin"));

const findWork = (wanted: string | undefined) =>
  [...sheets.value, ...bin.value, ...EXAMPLES].find(({ id }) => id === wanted);
const findBrowsed = (wanted: string | undefined) => [...shelf.value, BROWSED_EXAMPLE].find(({ id }) => id === wanted);
const firstWork = () => sheets.value[0] ?? EXAMPLES[0]!;

const workId = signal((findWork(lastOpen()) ?? firstWork()).id);
/** The switches that have been tried on an example, which are not work worth a copy. */
const tried = signal<Partial<Settings>>({});

export const work = computed((): Work => ({ ...(findWork(workId.value) ?? firstWork()), ...tried.value }));
export const isDeleted = computed(
  () => !isExample(work.value.id) && !sheets.value.some(({ id }) => id === work.value.id),
);
export const files = signal(findBrowsed(lastOpen()));
export const openId = computed(() => (files.value ?? work.value).id);
/** Changes when something else is opened, and not on an edit. */
export const opening = signal(0);

function unusedTitle(wanted: string): string {
  const taken = new Set([...sheets.value, ...EXAMPLES].map(({ title }) => title));
  let title = wanted;
  for (let n = 2; taken.has(title); n++) title = `${wanted} ${n}`;
  return title;
}

function openWork(id: string): void {
  batch(() => {
    storeLastOpen(id);
    workId.value = id;
    tried.value = {};
    files.value = undefined;
    opening.value++;
  });
}

export function browse(browsed: Browsed): void {
  batch(() => {
    storeLastOpen(browsed.id);
    files.value = browsed;
    opening.value++;
  });
}

/** Opens a sheet, an example or files, if there still is such a thing. */
export function open(id: string): void {
  const browsed = findBrowsed(id);
  if (browsed) browse(browsed);
  else if (findWork(id)) openWork(id);
}

export function openSheet(sheet: Sheet): void {
  const same = sheets.value.find(
    ({ text, numbers, cases }) => text === sheet.text && numbers === sheet.numbers && cases === sheet.cases,
  );
  const id = same?.id ?? newId();
  batch(() => {
    if (!same) storeWork("work", { ...sheet, title: unusedTitle(sheet.title || "Untitled"), id, saved: 0 });
    openWork(id);
  });
}

export function closeFiles(): void {
  openWork(work.value.id);
}

export async function forgetFiles({ id, title }: Browsed): Promise<void> {
  closeFiles();
  await unshelve(id).then(
    () => notify("work", `“${title}” is no longer on this device. Your own files are untouched.`),
    (error: Error) => notify("file", `“${title}” could not be forgotten: ${error.message}`),
  );
}

export function edit(change: Partial<Sheet>): void {
  const current = work.value;
  const isCopied = isExample(current.id) || changedElsewhere(current);
  const copy = isCopied ? { id: newId(), title: unusedTitle(`${current.title} (edited)`) } : {};
  const edited = { ...current, ...copy, ...change };
  batch(() => {
    yieldWork(current.id);
    if (isDeleted.value && !isCopied) moveWork(edited, "bin", "work");
    else storeWork("work", edited);
    storeLastOpen(edited.id);
    workId.value = edited.id;
    tried.value = {};
  });
}

export function currentSettings(): Settings {
  const { numbers, cases } = files.value ?? work.value;
  return { numbers, cases };
}

export function changeSettings(change: Partial<Settings>): void {
  if (files.value) files.value = { ...files.value, ...change };
  else if (isExample(work.value.id)) tried.value = { ...tried.value, ...change };
  else edit(change);
}

export function restoreWork(id: string): void {
  batch(() => {
    const deleted = bin.value.find((sheet) => sheet.id === id);
    if (deleted) moveWork(deleted, "bin", "work");
    if (id !== openId.value) open(id);
  });
}

export function deleteWork(): void {
  const deleted = work.value;
  batch(() => {
    moveWork(deleted, "work", "bin");
    openWork(firstWork().id);
  });
  const undo = { label: "Undo", run: () => restoreWork(deleted.id) };
  notify("work", `Deleted “${deleted.title}”. It stays in the menu, under Deleted.`, undo);
}

export function eraseWork(): void {
  batch(() => {
    removeWork("bin", work.value.id);
    openWork(firstWork().id);
  });
}

// Another tab has erased the sheet, so what is on show is another document.
effect(() => {
  if (work.value.id === workId.value) return;
  workId.value = work.value.id;
  if (!files.peek()) opening.value = opening.peek() + 1;
});
