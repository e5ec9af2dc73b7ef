// localStorage, which may be full or forbidden. Each record has a key of its own, so that two tabs do not overwrite each other,
// and a record that cannot be read (a newer page's, say) is passed over and left in place.
import { Fields, parseJson, VERSION } from "./fields";

const PREFIX = "elver.";

export function readRecord<T>(key: string, read: (fields: Fields) => T): T | undefined {
  try {
    const text = localStorage.getItem(PREFIX + key);
    return text === null ? undefined : read(Fields.versioned(parseJson(text)));
  } catch {
    return undefined;
  }
}

/** Whether it was kept. */
export function writeRecord(key: string, record: object): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ version: VERSION, ...record }));
    return true;
  } catch {
    return false;
  }
}

export function removeRecord(key: string): void {
  try {
    localStorage.removeItem(PREFIX + key);
  } catch {
    // Where storage is forbidden, nothing was kept.
  }
}

/** What follows `start` in each key that begins with it. */
export function keysAfter(start: string): string[] {
  try {
    const whole = PREFIX + start;
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(whole) ? [key.slice(whole.length)] : []));
  } catch {
    return [];
  }
}
