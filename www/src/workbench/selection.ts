// What the hierarchy and the inspector are looking at.
import { batch, effect, signal } from "@preact/signals";
import { files, opening } from "./desk";

export const TABS = ["Class", "Ask", "Check", "Step through"] as const;

export const tab = signal<(typeof TABS)[number]>("Class");
/** A new object at each choice, so that choosing the same class again still brings it into view. */
export const selection = signal<{ iri: string; reveal: boolean } | undefined>(undefined);

/** `reveal` asks the tree to open a path to the class; a choice made in the tree needs none. */
export function select(iri: string, reveal = true): void {
  batch(() => {
    selection.value = { iri, reveal };
    tab.value = "Class";
  });
}

effect(() => {
  if (opening.value === 0) return;
  selection.value = undefined;
  // Check and Step through read the input again, which for a large file nobody has asked for yet.
  if (files.peek()) tab.value = "Class";
});
