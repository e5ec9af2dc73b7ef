// Marking and the review of an exercise, on every answer of answers.mjs. classroom.test.mjs has them in the page.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runnerImport } from "vite";
import { ANSWERS, CONTRADICTORY, LABELLED, PENGUINS } from "./answers.mjs";

const at = (path) => new URL(path, import.meta.url);
const read = (path) => JSON.parse(readFileSync(at(path), "utf8"));
/** The package is left to Node, as it is built. */
const external = {
  name: "external",
  enforce: "pre",
  resolveId: (id) => (id === "elver" ? { id: import.meta.resolve(id), external: true } : null),
};
const source = async (path) =>
  (await runnerImport(fileURLToPath(at(`../src/${path}`)), { plugins: [external] })).module;
const [{ readExercise }, { review }, { mark }] = await Promise.all(
  ["stored/exercise.ts", "classroom/marking/review.ts", "classroom/marking/mark.ts"].map(source),
);

function reviewed(json) {
  const exercise = readExercise(json);
  return review(exercise, { numbers: exercise.numbers, caseLimit: exercise.cases ? undefined : 0 });
}

async function assertMarks(json, { right, wrong }) {
  const { conditions, faults } = await reviewed(json);
  assert.deepEqual(faults, []);
  const misses = [];
  for (const [answer, pattern] of [...right.map((text) => [text]), ...wrong]) {
    const marked = await mark(conditions, answer);
    const fits = pattern ? marked.right !== true && pattern.test(marked.message) : marked.right === true;
    if (!fits) misses.push(`${answer} => ${marked.message}`);
  }
  assert.deepEqual(misses, []);
}

const COURSE = new Map(
  readdirSync(at("../exercises")).map((name) => [name.replace(/^\d+-|\.json$/g, ""), read(`../exercises/${name}`)]),
);
const OTTERS = read("frozen/exercise-1.json");

test("each exercise has its answers here, and each that is written has a model answer", () => {
  assert.deepEqual([...COURSE.keys()], Object.keys(ANSWERS));
  for (const [id, { kind, solution }] of COURSE) assert.equal(solution === undefined, kind === "predict", id);
});

for (const [id, json] of COURSE) {
  test(`${id} has no fault, and is marked by meaning`, () => assertMarks(json, ANSWERS[id]));
}

test("no feedback on an empty answer holds a line of the model answer", async () => {
  for (const json of [...COURSE.values()].filter(({ solution }) => solution)) {
    const feedback = await mark((await reviewed(json)).conditions, "");
    assert.equal(feedback.right, false);
    assert.deepEqual(feedback.evidence.explanation.missing ?? [], [], json.title);
    const text = JSON.stringify(feedback);
    assert.ok(!/functional(?!")/i.test(text) && !json.solution.some((line) => text.includes(line)), json.title);
  }
});

test("the frozen exercises open with no fault", async () => {
  const answers = { right: ["eats some Fish ⊑ Hunter"], wrong: [["Otter ⊑ Hunter", /restates/]] };
  await assertMarks(OTTERS, answers);
  await assertMarks(read("frozen/exercise-1-solution.json"), {
    ...answers,
    wrong: [["eats some Eel ⊑ Hunter", /less/]],
  });
});

test("labels and prefixes mean the same in every part of an exercise", async () => {
  const right = ["ex:eats some ex:Eel SubClassOf 'fish eater'", "eats some Eel SubClassOf <http://example.org/C2>"];
  await assertMarks(LABELLED, {
    right,
    wrong: [
      [LABELLED.goals, /restates/],
      ["C1 SubClassOf ex:C2", /restates/],
      ['Mine label "sea otter"\nMine SubClassOf ex:C2', /does not follow/],
      ["eats only Eel SubClassOf C2", /outside OWL 2 EL/],
    ],
  });
  for (const without of ["'sea otter'", "ex:C1", "C1", "sea otter"]) {
    await assertMarks({ ...LABELLED, without }, { right, wrong: [["C1 and eats some Eel ⊑ C2", /mentioning/]] });
  }
  const start = ["Prefix: my: <http://example.org/my/>", "my:A SubClassOf my:B", "my:A DisjointWith my:B"];
  await assertMarks(
    { version: 1, kind: "repair", title: "Prefix", start, solution: "my:A SubClassOf my:B" },
    { right: [start.slice(0, 2).join("\n"), "A ⊑ B"], wrong: [["A DisjointWith B", /does not/]] },
  );
});

test("a repair from a contradiction may neither state its goal nor lose what was not at fault", async () => {
  await assertMarks(CONTRADICTORY, {
    right: [`Songbird SubClassOf Flier\n${PENGUINS}`, "Bird ⊑ Flier\nPenguin ⊓ Flier ⊑ ⊥\npingo : Penguin"],
    wrong: [
      [CONTRADICTORY.goals, /restates/],
      [`${CONTRADICTORY.goals}\n${PENGUINS}`, /restates/],
      ["Bird SubClassOf Flier", /could have stayed/],
      [CONTRADICTORY.start.join("\n"), /contradict/],
    ],
  });
  const { given, start } = CONTRADICTORY;
  const ungiven = { ...CONTRADICTORY, given: [], start: [...given, ...start] };
  await assertMarks(ungiven, {
    right: [`${given.join("\n")}\nSongbird SubClassOf Flier\n${PENGUINS}`],
    wrong: [[CONTRADICTORY.goals, /could have stayed/]],
  });
});

for (const [what, change, severity, pattern] of [
  ["a mistyped name in a goal", { goals: "Oter SubClassOf Hunter" }, "warning", /"goals" has `Oter`.*`Otter`/],
  ["a mistyped name in avoid", { avoid: "Vole SubClassOf Huntr" }, "error", /"avoid" has `Huntr`.*`Hunter`/],
  ["a mistyped name in without", { without: "Ottter" }, "error", /"without" has `Ottter`.*`Otter`/],
  ["a name in the letter case of the task's prose", { without: "otter" }, "error", /`otter`.*`Otter`/],
  ["an import", { given: [...OTTERS.given, "Import <http://example.org/more>"] }, "error", /imports/],
  ["a mistyped property in without", { without: "eatz" }, "error", /"without" has `eatz`.*`eats`/],
  ["a mistyped label in without", { ...LABELLED, without: "'sea oter'" }, "error", /`sea oter`.*'sea otter'/],
  ["a name of the wrong kind", { avoid: "Vole Type Hunter" }, "error", /`Vole` is a class/],
  ["an unknown name in avoid", { avoid: "Badger SubClassOf Hunter" }, "warning", /`Badger`/],
  ["an unknown name in without", { without: "Badger" }, "warning", /`Badger`/],
  ["an unknown name in a solution", { solution: "eats some Fish ⊑ Hunter ⊓ Swimmer" }, "error", /`Swimmer`/],
  [
    "given axioms that do not read",
    { given: ["A ⊑ B", "Otter SubClassOf"] },
    "error",
    /"given" does not read, in its line 2/,
  ],
  ["a goal that does not read", { goals: "Otter SubClassOf" }, "error", /"goals" does not read/],
  ["a goal that is a comment", { goals: "# later" }, "error", /no logical axiom/],
  ["an undeclared prefix", { avoid: "ex:Vole ⊑ Hunter" }, "error", /"avoid" does not read.*prefix/],
  ["two axioms as one to avoid", { avoid: "Vole SubClassOf Hunter, Fish" }, "error", /one axiom at a time/],
  ["something to avoid that is given", { avoid: "Eel SubClassOf Fish" }, "error", /No answer can pass.*Eel/],
  ["a goal that contradicts", { given: [...OTTERS.given, "Otter DisjointWith Hunter"] }, "error", /No answer/],
  ["given axioms outside the profile", { given: [...OTTERS.given, "Eel ⊑ ¬Vole"] }, "error", /outside OWL 2 EL/],
  ["a solution that fails", { solution: "eats some Reed ⊑ Hunter" }, "error", /"solution" does not pass/],
  ["a goal that holds already", { goals: "Otter SubClassOf eats some Fish" }, "warning", /empty answer passes/],
  ["goals that are their own answer", { given: [], avoid: [], without: [] }, "warning", /goals themselves pass/],
]) {
  test(`the author is told of ${what}`, async () => {
    const { conditions, faults } = await reviewed({ ...OTTERS, ...change });
    assert.match(`${faults[0]?.message} ${faults[0]?.help}`, pattern);
    assert.deepEqual([faults[0].severity, conditions === undefined], [severity, severity === "error"]);
  });
}

test("the author is told of a mistyped name in a question", async () => {
  const { faults } = await reviewed({ ...COURSE.get("first-subsumption"), question: "Elver SubClassOf Animl" });
  assert.match(faults[0].help, /Did you mean `Animal`/);
});
