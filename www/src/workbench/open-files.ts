// Takes the files that were chosen or dropped, and decides whether they are edited or browsed.
import { count } from "../names";
import { DEFAULT_SETTINGS } from "../stored/settings";
import { dismiss, notify } from "../ui/notices";
import { browse, openSheet } from "./desk";
import { RELEASE_EXAMPLE, releaseFiles } from "./examples";

const MAX_EDITED_BYTES = 200_000;

/** The text of a file that is small and plainly UTF-8. Other encodings, gzip and zip are left to the reasoner's readers. */
async function editableText(file: File): Promise<string | undefined> {
  if (file.size > MAX_EDITED_BYTES) return undefined;
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    return text.includes("\0") ? undefined : text.replace(/\r\n?/g, "\n");
  } catch {
    return undefined;
  }
}

export async function openFiles(chosen: File[]): Promise<void> {
  const [first] = chosen;
  if (!first) return;
  dismiss("file");
  const text = chosen.length === 1 ? await editableText(first) : undefined;
  if (text !== undefined) openSheet({ title: first.name, text, ...DEFAULT_SETTINGS });
  else browse(chosen.length === 1 ? first.name : count(chosen.length, "file"), chosen);
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) return [await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...(await filesIn(inner)));
  }
}

/** Of a folder that holds an RF2 release, only the release's tables are wanted, not its read-me and notes. */
async function folderFiles(entry: FileSystemEntry): Promise<File[]> {
  const all = await filesIn(entry);
  const tables = all.filter(({ name }) => /^x?(sct2|der2)_/.test(name));
  return tables.length > 0 ? tables : all;
}

export function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The items are gone once the event is over, so all are taken before anything is awaited.
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? folderFiles(entry) : (item.getAsFile() ?? []);
  });
  return Promise.all(found).then((lists) => lists.flat());
}

export function reportUnopened(error: Error): void {
  notify("file", `That could not be opened: ${error.message}`);
}

export function openReleaseExample(): void {
  releaseFiles().then((tables) => browse(RELEASE_EXAMPLE.title, tables, RELEASE_EXAMPLE.id), reportUnopened);
}
