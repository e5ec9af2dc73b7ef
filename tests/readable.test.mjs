// The readable syntax from text to answers: above all, the examples show what their comments say.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { classify, load, subsumes } from "elver";

const example = (name) => readFileSync(new URL(`../examples/${name}.txt`, import.meta.url));

test("a three-year-old on 500 mg tablets breaks a rule about under 6 and over 250", async () => {
  const { unsatisfiable, complete } = await classify(`
Panadol SubClassOf contains some (Paracetamol and mgPerTablet value 500)
Child EquivalentTo Patient and hasAge some integer[< 6]
partOf o partOf SubPropertyOf partOf
Patient ⊓ ∃hasAge.[< 6] ⊓ ∃hasPrescription.∃contains.(Paracetamol ⊓ ∃mgPerTablet.[> 250]) ⊑ ⊥
X ≡ Patient ⊓ ∃hasAge.[= 3] ⊓ ∃hasPrescription.Panadol`);
  assert.deepEqual([unsatisfiable, complete], [["X"], true]);
  assert.deepEqual((await classify(example("paediatric-dosing"))).unsatisfiable, ["ToddlerOnPanadol"]);
});

test("each tablet finds its band, however its strength is written", async () => {
  const reasoner = await load(example("drug-strengths"));
  assert.deepEqual(reasoner.children("MediumStrengthStatin"), [
    "Atorvastatin40",
    "HalfOfAtorvastatin80",
    "ImportedAtorvastatin",
  ]);
  assert.equal(reasoner.equivalents("Atorvastatin40").length, 2);
  assert.deepEqual(reasoner.parents("Atorvastatin80"), ["HighStrengthStatin"]);
});

test("a datatype's definition can be asked about in other words", async () => {
  const reasoner = await load("Count EquivalentTo integer[> 0]");
  assert.equal(reasoner.entails("Count EquivalentTo positiveInteger"), true);
  assert.equal(reasoner.entails("Count EquivalentTo integer"), false);
  assert.throws(() => reasoner.add("Count EquivalentTo integer"), { code: "duplicate-definition" });
});

test("a fracture's site follows the part-of chain", async () => {
  const reasoner = await load(example("fracture"));
  assert.equal(reasoner.subsumes("InjuryOfLeg", "FractureOfNeckOfFemur"), true);
  reasoner.remove("hasSite o partOf SubPropertyOf hasSite");
  assert.equal(reasoner.subsumes("InjuryOfLeg", "FractureOfNeckOfFemur"), false);
});

test("the unsafe range needs cases over the naturals, and follows from nothing over the rationals", async () => {
  const ask = (options) => subsumes(example("unsafe-range"), "HomeVisit", "Infant", options);
  assert.equal(await ask({ numbers: "natural" }), true);
  assert.equal(await ask({ numbers: "natural", caseLimit: 0 }), null);
  assert.equal(await ask({ numbers: "rational" }), false);
});
