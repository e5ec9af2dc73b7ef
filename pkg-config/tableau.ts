// The shape of what `tableau` gives. This file has no code.

import type { Answer, Axiom, Diagnostic } from "./types.js";

/** A run of the ALC tableau. Numbers in it are indexes into its own lists. */
export interface Tableau {
  /** What was asked: an axiom, a class, or nothing. */
  kind: "entailment" | "satisfiability" | "consistency";
  /** Whether the axiom follows, the class can have a member, or the input has a model. For `null`, see `diagnostics`. */
  answer: Answer;
  /** The input's logical axioms. */
  axioms: Axiom[];
  /** The TBox as the rules use it, in negation normal form. Each left side is ⊤, a name, or a negated name. */
  inclusions: { readable: string; axiom: number }[];
  /** Those of all branches, in the order in which they were added. */
  assertions: TableauAssertion[];
  /** Depth first. */
  steps: TableauStep[];
  /** Depth first; the first is the trunk. */
  branches: TableauBranch[];
  diagnostics: Diagnostic[];
}

/** `individual : class`, or `(individual, to) : property`. */
export type TableauAssertion = { readable: string; individual: string } & (
  | { class: string }
  | { property: string; to: string }
);

export interface TableauStep {
  rule: "given" | "question" | "and" | "or" | "some" | "only" | "unfold" | "include" | "clash" | "block" | "complete";
  branch: number;
  /** Assertions of this branch, or of those above it. */
  premises: number[];
  /** The assertions that it adds. */
  adds: number[];
  /** For `given`, `unfold` and `include`. */
  axiom?: number;
  /** For `unfold` and `include`. */
  inclusion?: number;
  /** For `block`: the ancestor that has every class of the premise's individual. */
  blocker?: string;
}

export interface TableauBranch {
  /** The trunk has neither this nor a choice. */
  parent?: number;
  /** The alternative that it begins with. */
  choice?: string;
  /** A branch that forks is closed where all its branches are, and open where one is. */
  outcome: "closed" | "open" | "untried" | "unfinished";
}
