// Decides whether the files that were chosen or dropped are edited or browsed.
import { DEFAULT_SETTINGS } from "../stored/settings";
import { dismiss, notify } from "../ui/notices";
import { browse, openSheet } from "./desk";
import type { Given } from "./given";
import { browsedFrom } from "./shelf";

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

export async function openFiles(given: Given): Promise<void> {
  const [first] = given.files;
  if (!first) return given.mixed ? notify("file", `There are no files in ${given.title}.`) : undefined;
  dismiss("file");
  const text = given.files.length === 1 ? await editableText(first.data) : undefined;
  if (text !== undefined) openSheet({ title: first.data.name, text, ...DEFAULT_SETTINGS });
  else browse(await browsedFrom(given));
}

export function reportUnopened(error: Error): void {
  notify("file", `That could not be opened: ${error.message}`);
}
