// Browsed files that are kept on the device. Their list is in localStorage, which other tabs follow; each one's snapshot, which
// is far too large for that, is in IndexedDB under the same id.
import { readSettings, type Settings } from "./settings";
import { keysAfter, readRecord, removeRecord, writeRecord } from "./storage";

export interface Kept extends Settings {
  id: string;
  title: string;
  /** The names and sizes of the files that it was made from. */
  origin: string;
  /** Of the snapshot, in bytes. */
  size: number;
  saved: number;
}

const STORE = "snapshots";

async function transact<T>(mode: IDBTransactionMode, job: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const opening = indexedDB.open("elver", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
  await new Promise((resolve, reject) => {
    opening.onsuccess = resolve;
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = opening.result.transaction(STORE, mode);
    const request = job(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => opening.result.close());
}

/** The latest first. */
export function allKept(): Kept[] {
  const read = (id: string) =>
    readRecord(`kept.${id}`, (fields) => ({
      id,
      title: fields.text("title"),
      origin: fields.text("origin"),
      size: fields.number("size"),
      saved: fields.number("saved"),
      ...readSettings(fields),
    }));
  return keysAfter("kept.")
    .flatMap((id) => read(id) ?? [])
    .sort((a, b) => b.saved - a.saved);
}

export async function storeKept({ id, ...record }: Omit<Kept, "size" | "saved">, snapshot: Uint8Array): Promise<void> {
  // As bytes, since WebKit refuses a Blob in a private window.
  await transact("readwrite", (store) => store.put(snapshot, id));
  if (writeRecord(`kept.${id}`, { ...record, size: snapshot.length, saved: Date.now() })) return;
  // Without its record, nobody could ask for the snapshot to be forgotten.
  await removeKept(id);
  throw new Error("the browser's storage is full or turned off");
}

export async function keptSnapshot(id: string): Promise<Uint8Array> {
  const snapshot = await transact<unknown>("readonly", (store) => store.get(id));
  if (snapshot instanceof Uint8Array) return snapshot;
  throw new Error("the copy on this device is gone; open the files again");
}

export async function removeKept(id: string): Promise<void> {
  await transact("readwrite", (store) => store.delete(id));
  removeRecord(`kept.${id}`);
}
