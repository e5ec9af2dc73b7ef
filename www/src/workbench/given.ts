// The files that were chosen or dropped, as the reasoner is to get them.
import { downloadZip } from "client-zip";
import type { Source } from "elver/worker";
import { count } from "../names";

/** In a folder, the name is the path below it. */
export interface Named {
  name: string;
  data: File;
}

export interface Given {
  title: string;
  files: Named[];
  /** Whether they are a folder, which holds more than ontologies: a catalog, notes, pictures. */
  mixed: boolean;
}

const baseName = ({ data }: Named) => data.name;
const isTable = (file: Named) => /^x?(sct2|der2)_/.test(baseName(file));
const isCatalog = (file: Named) => /^catalog.*\.xml$/i.test(baseName(file));

/** It must tell one set of files from another in the menu. A release's tables end in its namespace and date. */
function titleOf([first, ...others]: Named[]): string {
  if (!first || others.length === 0) return first?.name ?? "";
  const endings = [first, ...others]
    .filter(isTable)
    .flatMap(({ name }) => /_([^_]*)_(\d{8})\.txt$/.exec(name)?.slice(1).join(" ") ?? []);
  if (endings.length > 0) return `Release ${[...new Set(endings)].sort().join(", ")}`;
  return `${first.name} and ${count(others.length, "other file")}`;
}

export function looseFiles(chosen: File[]): Given {
  const files = chosen.map((data) => ({ name: data.name, data }));
  return { title: titleOf(files), files, mixed: files.some(isCatalog) };
}

async function filesIn(entry: FileSystemEntry): Promise<Named[]> {
  if (entry.name.startsWith(".")) return [];
  if (entry.isFile) {
    const data = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [{ name: entry.fullPath.slice(1), data }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Named[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return found;
    for (const inner of entries) found.push(...(await filesIn(inner)));
  }
}

export async function dropped({ items }: DataTransfer): Promise<Given> {
  // The items are gone once the event is over, so all are taken before anything is awaited.
  const taken = [...items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const loose = looseFiles(taken.flatMap(({ entry, file }) => (entry?.isDirectory ? [] : (file ?? []))));
  const folders = taken.flatMap(({ entry }) => (entry?.isDirectory ? entry : []));
  if (folders.length === 0) return loose;
  const title = folders.map(({ name }) => name).join(", ");
  const inside = (await Promise.all(folders.map(filesIn))).flat();
  // Of a release, only the tables are wanted, and they are too large to pack for nothing.
  const tables = inside.filter(isTable).map(({ data }) => ({ name: data.name, data }));
  if (tables.length > 0) return { title, files: [...loose.files, ...tables], mixed: false };
  const start = folders.length === 1 && loose.files.length === 0 ? title.length + 1 : 0;
  const files = [...loose.files, ...inside.map(({ name, data }) => ({ name: name.slice(start), data }))];
  return { title, files, mixed: true };
}

/** A folder goes as a zip, in which the reasoner tells the ontologies from the rest and follows the catalog. */
export async function sourcesOf({ title, files, mixed }: Given): Promise<Source[]> {
  if (!mixed) return files;
  return [{ name: title, data: await downloadZip(files.map(({ name, data }) => ({ name, input: data }))).blob() }];
}

/** The file that the reasoner calls `source`. A member of an archive has none. */
export function fileCalled({ title, files, mixed }: Given, source: string | undefined): File | undefined {
  return files.find(({ name }) => source === (mixed ? `${title}/${name}` : name))?.data;
}
