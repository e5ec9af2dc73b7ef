// Progress in the classroom: for each exercise, whether it was ever solved, and the answer as it was left.
import { readRecord, writeRecord } from "./storage";

export interface Progress {
  solved: boolean;
  answer: string;
}

export function storedProgress(id: string): Progress | undefined {
  return readRecord(`progress.${id}`, (fields) => ({ solved: fields.flag("solved"), answer: fields.text("answer") }));
}

export function storeProgress(id: string, progress: Progress): void {
  writeRecord(`progress.${id}`, progress);
}
