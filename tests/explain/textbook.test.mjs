import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { normalize, trace } from "elver/textbook";

const EVERY_RULE = `A ≡ B ⊓ ∃r.(C ⊓ ∃age.[> 3]) ⊓ D
C ⊑ ∃s.E
r SubPropertyOf t
t o s o s SubPropertyOf u
E ⊑ ∃s.E ⊓ ∃weight.[= 2]
weight SubPropertyOf mass
F ⊑ ∃r.∃age.integer[> 1, < 2]`;

test("each normal form has the line of its axiom, and each fresh name its meaning", async () => {
  const { axioms, fresh } = await normalize("A ⊑ B\nB ⊓ ∃r.C ⊑ ∃s.∃age.[> 3]\n∃age.[> 1] ⊑ D");
  assert.deepEqual(
    axioms.map(({ form, readable, line }) => `${line} ${form} ${readable}`),
    [
      "1 NF1 A ⊑ B",
      "2 NF4 ∃r.C ⊑ X2",
      "2 NF2 B ⊓ X2 ⊑ X1",
      "2 NF5 X3 ⊑ ∃age.[> 3]",
      "2 NF3 X1 ⊑ ∃s.X3",
      "3 NF6 ∃age.[> 1] ⊑ D",
    ],
  );
  assert.deepEqual(
    fresh.map(({ name, meaning }) => `${name} ${meaning}`),
    ["X1 B ⊓ ∃r.C", "X2 ∃r.C", "X3 ∃age.[> 3]"],
  );
});

test("a fresh name is never one of the input's", async () => {
  const { fresh } = await normalize(
    "Prefix(:=<http://example.org/>) Ontology(SubClassOf(:X1 ObjectSomeValuesFrom(:r ObjectIntersectionOf(:X2 :B))))",
  );
  assert.deepEqual(
    fresh.map(({ name }) => name),
    ["X3"],
  );
});

test("the trace uses every rule, and each step follows from what it cites", async () => {
  const { axioms, steps } = await trace(EVERY_RULE);
  const rules = "CR1 CR2 CR3 CR4 CR5 DR1 DR2 DR3 IR1 IR2 RR1 RR2 RR3";
  assert.equal([...new Set(steps.map((step) => step.rule))].sort().join(" "), rules);
  const empty = await load("Ontology()", { allowUnknownNames: true });
  for (const [at, step] of steps.entries()) {
    assert.ok(step.premises.every((premise) => premise < at));
    const given = [...step.axioms.map((a) => axioms[a].functional), ...step.premises.map((p) => steps[p].conclusion)];
    const added = given.flatMap((axiom) => empty.add(axiom).changed);
    assert.equal(empty.entails(step.conclusion), true, `${step.conclusion} from ${given}`);
    for (const { functional } of added) empty.remove(functional);
  }
});

test("the same input gives the same output", async () => {
  assert.deepEqual(await trace(EVERY_RULE), await trace(EVERY_RULE));
});

test("an axiom without a normal form is reported, and leaves nothing behind", async () => {
  const { axioms, fresh, diagnostics } = await normalize(
    "A ⊑ B\nA SubClassOf C and r some (B and s only C)\nrocky Type A",
  );
  assert.deepEqual([axioms.length, fresh], [1, []]);
  assert.deepEqual(
    diagnostics.map(({ code, line }) => [code, line]),
    [
      ["outside-textbook", 2],
      ["outside-textbook", 3],
    ],
  );
});

test("input beyond the stated sizes is refused", async () => {
  const chain = (length) => Array.from({ length }, (_, n) => `C${n} ⊑ C${n + 1}`).join("\n");
  await assert.rejects(normalize(chain(2001)), { code: "too-large", message: /2000 axioms/ });
  assert.equal((await normalize(chain(500))).axioms.length, 500);
  await assert.rejects(trace(chain(500)), { code: "too-large", message: /100000 rule applications/ });
});
