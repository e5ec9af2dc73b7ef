// proofs.txt has one case a paragraph: a title, the axioms, the question after `?`, and the proof.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "elver";
import { assertWellFormed, follows, proofLines } from "../support/proofs.mjs";

for (const paragraph of readFileSync(new URL("proofs.txt", import.meta.url), "utf8")
  .trim()
  .split("\n\n")) {
  const [title, ...lines] = paragraph.split("\n");
  const at = lines.findIndex((line) => line.startsWith("? "));
  const question = lines[at].slice(2);

  test(`proof: ${title.slice(2)}`, async () => {
    const reasoner = await load(lines.slice(0, at).join("\n"));
    const explanation = reasoner.explain(question);
    assert.deepEqual(proofLines(explanation), lines.slice(at + 1));
    assertWellFormed(explanation);
    if (reasoner.isConsistent() && reasoner.status().complete) {
      for (const { conclusion } of explanation.steps) assert.equal(reasoner.entails(conclusion), true, conclusion);
    }
    const axioms = explanation.justification.map((axiom) => axiom.functional);
    for (const spare of axioms.keys()) assert.notEqual(await follows(axioms.toSpliced(spare, 1), question), true);
    reasoner.free();
  });
}
