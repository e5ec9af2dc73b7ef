// Explains a few questions of each shared case, and checks the explanation by asking again.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "elver";
import { assertWellFormed, follows } from "../support/proofs.mjs";

const CASES = new URL("../../../shared/cases/", import.meta.url);
const INCONSISTENCY = "SubClassOf(owl:Thing owl:Nothing)";

/** The axiom that a line of a case's taxonomy states. */
function questionOf(line) {
  const [construct, ...names] = line.split(" ");
  return `${construct}(${names.map((name) => (/^(:|owl:)/.test(name) ? name : `<${name}>`)).join(" ")})`;
}

async function checkProof(reasoner, explanation, question, prefixes) {
  assertWellFormed(explanation);
  const axioms = explanation.justification.map((axiom) => axiom.functional);
  assert.equal(await follows(axioms, question, { prefixes }), true);
  for (const spare of axioms.keys())
    assert.notEqual(await follows(axioms.toSpliced(spare, 1), question, { prefixes }), true);
  if (reasoner.isConsistent() === false) return;
  for (const { conclusion } of explanation.steps) assert.notEqual(reasoner.entails(conclusion), false, conclusion);
}

for (const file of readdirSync(CASES).filter((name) => name.endsWith(".jsonl"))) {
  test(`the questions of ${file} are explained`, async (t) => {
    const count = { proved: 0, inOneStep: 0, refuted: 0 };
    for (const line of readFileSync(new URL(file, CASES), "utf8").trim().split("\n")) {
      const { name, ontology, consistent, entailed = [], notEntailed = [], taxonomy = [] } = JSON.parse(line);
      const declared = ontology.matchAll(/Prefix\(\s*([\w-]*):\s*=\s*<([^>]*)>/g);
      const prefixes = Object.fromEntries(Array.from(declared, ([, prefix, namespace]) => [prefix, namespace]));
      const reasoner = await load(ontology, { allowUnknownNames: true });
      const proved = consistent ? [...entailed.slice(-3), ...taxonomy.slice(0, 1).map(questionOf)] : [INCONSISTENCY];
      for (const question of [...proved, ...notEntailed.slice(-2)]) {
        const explanation = reasoner.explain(question);
        try {
          if (explanation.answer === null) {
            assert.notEqual(explanation.diagnostics.length, 0);
          } else if (proved.includes(question)) {
            assert.equal(explanation.answer, true);
            await checkProof(reasoner, explanation, question, prefixes);
            count.proved++;
            count.inOneStep += explanation.steps[0].rule === "entailment";
          } else {
            assert.equal(explanation.answer, false);
            assert.ok(explanation.model.length > 0 && explanation.missing.length > 0);
            for (const axiom of explanation.missing) assert.notEqual(reasoner.entails(axiom), true, axiom);
            count.refuted++;
          }
        } catch (cause) {
          throw new Error(`${name}: ${question}`, { cause });
        }
      }
      reasoner.free();
    }
    t.diagnostic(JSON.stringify(count));
    assert.ok(count.inOneStep * 5 < count.proved, JSON.stringify(count));
  });
}
