// What the hierarchy and the inspector are looking at.
import { batch, computed, effect, signal } from "@preact/signals";
import type { Kind } from "elver/worker";
import { files, openId, opening } from "./desk";
import { isExample } from "./examples";

const TABS = ["Class", "Ask", "ECL", "Check", "Step through", "Compare"] as const;
export const TREES = ["Classes", "Properties", "Individuals"] as const;

export type Tab = (typeof TABS)[number];

export const tab = signal<Tab>("Class");
/** An example has no other release. */
export const tabs = computed(() =>
  TABS.filter((name) => name !== "Compare" || files.value || !isExample(openId.value)),
);
export const tree = signal<(typeof TREES)[number]>("Classes");

export function treeOf(kind: Kind): (typeof TREES)[number] | undefined {
  if (kind === "objectProperty" || kind === "dataProperty") return "Properties";
  return kind === "class" ? "Classes" : kind === "individual" ? "Individuals" : undefined;
}

const choice = signal<{ iri: string; reveal: boolean; opening: number } | undefined>(undefined);
/** A new object at each choice, so that choosing the same class again still brings it into view. */
export const selection = computed(() => (choice.value?.opening === opening.value ? choice.value : undefined));

/** `reveal` asks the tree to open a path to the class; a choice made in the tree needs none. */
export function select(iri: string, reveal = true): void {
  batch(() => {
    choice.value = { iri, reveal, opening: opening.value };
    tab.value = "Class";
  });
}

export function deselect(): void {
  choice.value = undefined;
}

effect(() => {
  if (opening.value === 0) return;
  tree.value = "Classes";
  // Check and Step through read the input again, which for a large file nobody has asked for yet.
  if (files.peek() || !tabs.peek().includes(tab.peek())) tab.value = "Class";
});
