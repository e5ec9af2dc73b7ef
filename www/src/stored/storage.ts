// localStorage, which may be full or forbidden, and which other tabs change. Whatever reads a record here follows its changes.
// Each record has a key of its own, so that two tabs do not overwrite each other, and a record that cannot be read (a newer
// page's, say) is passed over and left in place.
import { computed, signal } from "@preact/signals";
import { Fields, parseJson, VERSION } from "./fields";

const PREFIX = "elver.";

/** What storage refused, each with the text that it was to replace. It stands in for that text while the page is open. */
const refused = new Map<string, { text: string; replaces: string | null }>();
const revision = signal(0);

function changed(): void {
  revision.value = revision.peek() + 1;
}

addEventListener("storage", changed);
// A page that Back brings out of the browser's cache has heard nothing meanwhile.
addEventListener("pageshow", changed);

/** Undefined where storage is full or forbidden. */
function attempt<T>(job: () => T): T | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}

function storedText(key: string): string | null {
  return attempt(() => localStorage.getItem(PREFIX + key)) ?? null;
}

/** Whether another tab has written a record of which this one holds a version that it could not write. */
export function isContested(key: string): boolean {
  return refused.has(key) && refused.get(key)?.replaces !== storedText(key);
}

function flush(): void {
  for (const [key, { text }] of refused) {
    if (isContested(key)) continue;
    attempt(() => {
      localStorage.setItem(PREFIX + key, text);
      refused.delete(key);
    });
  }
  changed();
}

/** The keys of the records that a reload would lose. */
export const unsaved = computed(() => {
  revision.value;
  return [...refused.keys()];
});

export function readRecord<T>(key: string, read: (fields: Fields) => T): T | undefined {
  revision.value;
  const text = refused.get(key)?.text ?? storedText(key);
  return text === null ? undefined : attempt(() => read(Fields.versioned(parseJson(text))));
}

/** Whether it was kept. If not, it is tried again with each later change. */
export function writeRecord(key: string, record: object): boolean {
  refused.set(key, { text: JSON.stringify({ version: VERSION, ...record }), replaces: storedText(key) });
  flush();
  return !refused.has(key);
}

/** Of a contested record, only this tab's version goes. */
export function removeRecord(key: string): void {
  if (!isContested(key)) attempt(() => localStorage.removeItem(PREFIX + key));
  refused.delete(key);
  flush();
}

/** What follows `start` in each key that begins with it. */
export function keysAfter(start: string): string[] {
  const stored = attempt(() => Object.keys(localStorage)) ?? [];
  const whole = PREFIX + start;
  const keys = new Set([...stored, ...unsaved.value.map((key) => PREFIX + key)]);
  return [...keys].flatMap((key) => (key.startsWith(whole) ? [key.slice(whole.length)] : []));
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}
