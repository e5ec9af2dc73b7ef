// Checks an explanation as a user of the package could: by loading its parts and asking again.
import assert from "node:assert/strict";
import { load } from "elver";

/** What a fresh reasoner over just these axioms answers. */
export async function follows(axioms, goal, options) {
  const reasoner = await load("Ontology()", { ...options, allowUnknownNames: true });
  try {
    if (axioms.length > 0) reasoner.add(axioms.join("\n"));
    return reasoner.isConsistent() === false || reasoner.entails(goal);
  } finally {
    reasoner.free();
  }
}

/** The steps are in order, all lead to the last, and use every axiom of the justification. */
export function assertWellFormed({ justification, steps }) {
  steps.forEach((step, at) => {
    assert.ok(step.premises.every((premise) => premise < at));
    assert.ok(at === steps.length - 1 || steps.some((later) => later.premises.includes(at)));
  });
  assert.deepEqual(new Set(steps.flatMap((step) => step.axioms)), new Set(justification.keys()));
}

/** A proof as lines of text: the conclusion, the rule, the premises by step and the axioms by line. */
export function proofLines({ justification, steps }) {
  return steps.map(({ rule, conclusion, premises, axioms, detail }, at) => {
    const grounds = [...premises.map((premise) => premise + 1), ...axioms.map((a) => `line ${justification[a].line}`)];
    return `${at + 1}. ${conclusion}   (${[rule, ...grounds].join(", ")}${detail ? `: ${detail}` : ""})`;
  });
}
