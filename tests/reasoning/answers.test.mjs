// Runs answers.txt. Each "## name" opens an ontology, and each "? verdict: axiom" is a question on it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "elver";

const ANSWERS = { yes: true, no: false, undecided: null };

for (const section of readFileSync(new URL("answers.txt", import.meta.url), "utf8")
  .split(/^## /m)
  .slice(1)) {
  const [name, ...lines] = section.trim().split("\n");
  const asked = lines.filter((line) => line.startsWith("? ")).map((line) => /^\? (\w+): (.*)/.exec(line).slice(1));
  const options = JSON.parse(asked.find(([key]) => key === "options")?.[1] ?? "{}");
  const questions = asked.filter(([key]) => key !== "options");
  test(name, async () => {
    const axioms = lines.filter((line) => !line.startsWith("? ")).join("\n");
    const reasoner = await load(axioms, { allowUnknownNames: true, ...options });
    assert.ok(questions.length > 0);
    for (const [verdict, axiom] of questions) assert.equal(reasoner.entails(axiom), ANSWERS[verdict], axiom);
    reasoner.free();
  });
}
