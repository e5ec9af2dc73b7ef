import type { TableauStep } from "elver/worker";

/** Each rule's name in the tree, and what it says. */
export const RULES: Record<TableauStep["rule"], { name: string; says: string }> = {
  given: { name: "given", says: "The axioms say this of an individual." },
  question: { name: "assumed", says: "Assume this, and try to build a world around it." },
  and: { name: "⊓", says: "What is in C ⊓ D is in C, and in D." },
  or: { name: "⊔", says: "What is in C ⊔ D is in one of them. Each is tried on a branch of its own." },
  some: { name: "∃", says: "What is in ∃r.C needs an r-successor in C. It has none yet, so make a new one." },
  only: { name: "∀", says: "What is in ∀r.C has each of its r-successors in C." },
  unfold: { name: "unfold", says: "What is in the left side of an axiom is in its right side." },
  include: { name: "⊑", says: "This axiom speaks of everything, so it holds of each individual." },
  clash: { name: "clash", says: "Nothing is in a class and outside it, and nothing is in ⊥. This branch is closed." },
  block: {
    name: "blocked",
    says: "An ancestor has all the classes of this individual, so its successors can serve both.",
  },
  complete: { name: "open", says: "No rule applies, and there is no clash. This branch describes a world." },
};
