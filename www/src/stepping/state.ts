// What Step through is showing. It outlives the tab, so that looking at a class loses neither the question nor the place.
import { computed, signal } from "@preact/signals";
import type { Calculus } from "../stored/exercise";
import { opening } from "../workbench/desk";

interface Stepping {
  calculus: Calculus;
  /** What the question's field holds. */
  draft: string;
  question: string;
  /** The step that each calculus is at. */
  at: Record<Calculus, number>;
}

const BLANK: Stepping = { calculus: "el", draft: "", question: "", at: { el: 0, tableau: 0 } };
const last = signal({ ...BLANK, opening: opening.peek() });

/** It starts afresh when something else is opened. */
export const stepping = computed<Stepping>(() => (last.value.opening === opening.value ? last.value : BLANK));

export function change(part: Partial<Stepping>): void {
  last.value = { ...stepping.value, ...part, opening: opening.value };
}

export function ask(draft: string): void {
  change({ draft, question: draft.trim(), at: BLANK.at });
}

export function go(step: number): void {
  const { calculus, at } = stepping.value;
  change({ at: { ...at, [calculus]: step } });
}
