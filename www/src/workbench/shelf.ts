// The ontologies that are browsed without passing through the editor: those given on this visit, and those kept on the device.
import { computed, signal } from "@preact/signals";
import type { Reasoner, Source } from "elver/worker";
import { allKept, keptSnapshot, removeKept, storeKept } from "../stored/kept";
import { DEFAULT_SETTINGS, type Settings } from "../stored/settings";
import { newId } from "../stored/storage";
import { notify } from "../ui/notices";
import { RELEASE_EXAMPLE, releaseFiles } from "./examples";
import { type Given, sourcesOf } from "./given";

export interface Browsed extends Settings {
  id: string;
  title: string;
  /** Absent where only the snapshot is at hand, and for the example. */
  given?: Given;
  /** Whether what was given is itself a snapshot. */
  givenSnapshot?: boolean;
}

export const BROWSED_EXAMPLE: Browsed = { id: RELEASE_EXAMPLE.id, title: RELEASE_EXAMPLE.title, ...DEFAULT_SETTINGS };

const visited = signal<Browsed[]>([]);
export const kept = computed(allKept);
/** The ids of those that are being written to the device. */
export const keeping = signal<string[]>([]);

export const shelf = computed((): Browsed[] => {
  const ids = new Set(visited.value.map(({ id }) => id));
  return [...visited.value, ...kept.value.filter(({ id }) => !ids.has(id))];
});

export function isSnapshot({ id, given }: Browsed): boolean {
  return !given && id !== BROWSED_EXAMPLE.id;
}

/** What a bare range is over was settled when a snapshot's axioms were read, and it does not say how. */
export function hasFixedNumbers(browsed: Browsed | undefined): boolean {
  return browsed !== undefined && (isSnapshot(browsed) || browsed.givenSnapshot === true);
}

function originOf({ files }: Given): string {
  return files.map(({ name, data }) => `${name} ${data.size}`).join("\n");
}

export async function browsedFrom(given: Given): Promise<Browsed> {
  const signature = await given.files[0]?.data
    .slice(1, 8)
    .text()
    .catch(() => "");
  return { id: newId(), title: given.title, given, givenSnapshot: signature === "ELVER\r\n", ...DEFAULT_SETTINGS };
}

/** Files that are given again take the place of their earlier selves. */
export function shelve(browsed: Browsed): void {
  const { given } = browsed;
  if (!given) return;
  visited.value = [browsed, ...visited.value.filter((other) => originOf(other.given!) !== originOf(given))];
}

export async function inputOf(browsed: Browsed): Promise<Source[]> {
  if (browsed.given) return sourcesOf(browsed.given);
  return isSnapshot(browsed) ? [{ name: browsed.title, data: await keptSnapshot(browsed.id) }] : releaseFiles();
}

export async function keep({ id, title, numbers, cases, given }: Browsed, reasoner: Reasoner): Promise<void> {
  if (!given) return;
  const origin = originOf(given);
  const isWanted = () => visited.peek().some((other) => other.id === id);
  keeping.value = [...keeping.value, id];
  try {
    const snapshot = await reasoner.save();
    if (!isWanted()) return;
    await storeKept({ id, title, origin, numbers, cases }, snapshot);
    for (const other of kept.value)
      if (other.id === id ? !isWanted() : other.origin === origin) await removeKept(other.id);
  } catch (error) {
    if (isWanted()) notify("file", `“${title}” could not be kept on this device: ${(error as Error).message}.`);
  } finally {
    keeping.value = keeping.value.toSpliced(keeping.value.indexOf(id), 1);
  }
}

export async function unshelve(id: string): Promise<void> {
  visited.value = visited.value.filter((other) => other.id !== id);
  if (kept.value.some((other) => other.id === id)) await removeKept(id);
}
