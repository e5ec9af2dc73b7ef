// The shape of a tableau and of a derivation. src/reasoner/lessons/tests.rs holds their answers against the reasoner.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { derive, tableau } from "elver/textbook";

const lines = ({ steps, assertions }) =>
  steps.map(({ rule, adds }) => [rule, ...adds.map((index) => assertions[index].readable)].join(" | "));

const denied = (assertion) => assertion.replace(/ : (.*)/, " : ¬($1)");

const LAKES = `Mouth ≡ Fresh ⊓ ∃feeds.Salt
river : Fresh
lake : Fresh ⊔ Salt
sea : Salt
feeds(river, lake)
feeds(lake, sea)
∃feeds.Salt ⊑ Water
feeds Range Water
Water ⊑ ∃feeds.Water ⊓ ¬Dry`;

test("an endless line of successors is blocked", async () => {
  const run = await tableau("Eel ⊑ ∃hasParent.Eel", "Eel");
  assert.deepEqual(lines(run), [
    "question | x0 : Eel",
    "unfold | x0 : ∃hasParent.Eel",
    "some | (x0, x1) : hasParent | x1 : Eel",
    "unfold | x1 : ∃hasParent.Eel",
    "block",
    "complete",
  ]);
  assert.deepEqual([run.kind, run.answer, run.steps[4].blocker], ["satisfiability", true, "x0"]);
});

test("branches are closed, open or untried", async () => {
  const { answer, branches } = await tableau("a : A ⊔ B ⊔ C\nA ⊑ ⊥", "a : C");
  assert.equal(answer, false);
  assert.deepEqual(branches, [
    { outcome: "open" },
    { parent: 0, choice: "a : A", outcome: "closed" },
    { parent: 0, choice: "a : B", outcome: "open" },
    { parent: 0, choice: "a : C", outcome: "untried" },
  ]);
});

test("each step uses only its own branch, and follows from what it cites", async () => {
  const rules = new Set();
  for (const question of ["river : Mouth ⊔ ∃feeds.Mouth", "river : Mouth", "Mouth ⊑ ∃feeds.∃feeds.¬Dry", ""]) {
    const { steps, branches, assertions, inclusions, axioms } = await tableau(LAKES, question);
    const isAbove = (upper, lower) => upper === lower || (lower > 0 && isAbove(upper, branches[lower].parent));
    for (const [at, { rule, branch, premises, adds, axiom, inclusion }] of steps.entries()) {
      rules.add(rule);
      const earlier = steps.slice(0, at).filter((step) => isAbove(step.branch, branch));
      assert.ok(premises.every((premise) => earlier.some((step) => step.adds.includes(premise))));
      if (["question", "block", "complete"].includes(rule)) continue;
      const [cited, added] = [premises, adds].map((indexes) => indexes.map((index) => assertions[index].readable));
      const text = [...cited, axioms[axiom]?.readable ?? ""].join("\n");
      const reasoner = await load(text, { allowUnknownNames: true });
      const choices = branches.filter(({ parent }) => parent === branches[branch].parent).map(({ choice }) => choice);
      if (rule === "clash") assert.equal(reasoner.isConsistent(), false, text);
      else if (rule === "or")
        assert.equal((await load([text, ...choices.map(denied)].join("\n"))).isConsistent(), false);
      else if (rule === "some") assert.ok((await load(added.join("\n"))).entails(cited[0]), text);
      else assert.ok(reasoner.entails([...added, inclusions[inclusion]?.readable ?? ""].join("\n")), text);
    }
    const leaves = [...branches.keys()].filter((index) => !branches.some(({ parent }) => parent === index));
    for (const leaf of leaves) {
      const end = steps.findLast(({ branch }) => branch === leaf)?.rule;
      assert.equal(end, { closed: "clash", open: "complete" }[branches[leaf].outcome]);
    }
  }
  assert.equal(rules.size, 11);
});

test("a fork that no clash needs is left out", async () => {
  const idle = Array.from({ length: 30 }, (_, n) => `⊤ ⊑ A${n} ⊔ B${n}`).join("\n");
  const { answer, branches } = await tableau(`${idle}\nC ⊑ ∃r.∃r.⊥`, "C");
  assert.deepEqual([answer, branches], [false, [{ outcome: "closed" }]]);
});

test("a question's names are read as the reasoner reads them, and a new individual is never one of the input's", async () => {
  const text = 'Prefix: ex: <http://example.org/>\nex:A label "sea otter"\nex:A ⊑ ex:B\nx0 : ex:B';
  assert.equal((await tableau(text, "'sea otter' SubClassOf B")).answer, true);
  assert.equal(lines(await tableau(text, "ex:B"))[1], "question | x1 : B");
  for (const question of ["Otter", "A and Otter", "A ⊑ Otter"]) {
    await assert.rejects(tableau(text, question), { code: "unknown-name" });
  }
  await assert.rejects(tableau(text, "A ⊑"), { code: "syntax" });
  await assert.rejects(tableau(text, "A ⊑ B\nB ⊑ A"), { code: "several-axioms" });
  await assert.rejects(tableau(text, 5), { code: "invalid-argument" });
});

test("what is beyond ALC is refused, each axiom with its line", async () => {
  const beyond = ["A ⊑ ≥2 r", "Transitive: r", "A ⊑ ∃r⁻.B", "A ⊑ {a}", "A ⊑ age < 6", "a ≠ b", "A ⊑ r Self"];
  await assert.rejects(tableau(["A ⊑ B", ...beyond].join("\n")), ({ code, diagnostics }) => {
    assert.deepEqual([code, diagnostics.map(({ line }) => line)], ["beyond-alc", [2, 3, 4, 5, 6, 7, 8]]);
    return true;
  });
  await assert.rejects(tableau("A ⊑ ∃r.B", "A ⊑ ≥1 r"), { code: "beyond-alc", message: /the question.*counting/ });
});

test("an open branch is no answer where an import is missing, and a closed tableau still is", async () => {
  const text = "Import <http://example.org/more>\nA ⊑ B";
  assert.deepEqual([(await tableau(text, "B ⊑ A")).answer, (await tableau(text, "A ⊑ B")).answer], [null, true]);
});

test("a run past its bounds has no answer, and an input past its bound is refused", async () => {
  const levels = (length, axiom) => Array.from({ length }, (_, n) => axiom(n)).join("\n");
  for (const axiom of [
    (n) => `A${n} ⊑ ∃r.A${n + 1} ⊓ ∃s.A${n + 1}`,
    (n) => `A${n} ⊑ ∃r.A${n + 1} ⊓ ∃s.A${n + 1} ⊓ (B ⊔ C)`,
  ]) {
    const { answer, diagnostics, branches } = await tableau(levels(20, axiom), "A0");
    assert.deepEqual([answer, diagnostics[0].code, branches[0].outcome], [null, "step-limit", "unfinished"]);
  }
  await assert.rejects(tableau(levels(1001, (n) => `A${n} ⊑ A${n + 1}`)), { code: "too-large" });
});

test("a derivation names the sides of its question, and ends where it is answered", async () => {
  const text = "Elver ⊑ Eel ⊓ Young\nEel ⊑ Fish\nFish ⊑ ∃livesIn.Water";
  const { goal, steps, fresh, axioms } = await derive(text, "Elver ⊑ Young ⊓ Fish");
  assert.deepEqual([goal, steps.at(-1).conclusion], [{ readable: "Elver ⊑ X1", reached: true }, "Elver ⊑ X1"]);
  assert.deepEqual([fresh, axioms.at(-1).line], [[{ name: "X1", meaning: "Young ⊓ Fish" }], undefined]);
  assert.equal((await derive(text, "Fish ⊑ Eel")).goal.reached, false);
  for (const question of ["Eel", "Eel ⊑ Fish ⊔ Young", "Eel ≡ Fish"]) {
    await assert.rejects(derive(text, question), { code: "outside-textbook" });
  }
});
