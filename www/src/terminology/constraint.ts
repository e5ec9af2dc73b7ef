// The constraint in the ECL tab. It outlives the tab, so that following a link in its list does not lose it.
import { batch, effect, signal } from "@preact/signals";
import { opening } from "../workbench/desk";
import { tab } from "../workbench/selection";

export const draft = signal("");
/** Undefined once the draft is edited, so that no list stands under a constraint that it is not for. */
export const submitted = signal<string | undefined>(undefined);

export function draftConstraint(text: string): void {
  draft.value = text;
  submitted.value = undefined;
}

export function runConstraint(text: string): void {
  batch(() => {
    draft.value = text;
    submitted.value = text.trim() === "" ? undefined : text;
    tab.value = "ECL";
  });
}

effect(() => {
  opening.value;
  draftConstraint("");
});
