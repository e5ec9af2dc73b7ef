// Runs cases/*.jsonl. Each line is an ontology, whether it is `consistent`, and any of `entailed`, `notEntailed` and
// `taxonomy`. The answers are HermiT's. The questions of reports.jsonl are model-written.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { load } from "elver";

const FOLDER = new URL("cases/", import.meta.url);

/** The cases in which an answer may be `null`, and the hierarchy incomplete. None may be wrong. */
const UNDECIDED = new Set(["trap-range-of-a-chain"]);

const short = (text) =>
  text.replaceAll("http://example.org/case#", ":").replaceAll("http://www.w3.org/2002/07/owl#", "owl:");

function taxonomy({ nodes, unsatisfiable }) {
  const lines = unsatisfiable.map((iri) => `EquivalentClasses owl:Nothing ${short(iri)}`);
  for (const { iri, equivalents, parents } of nodes) {
    lines.push(...equivalents.map((member) => `EquivalentClasses ${short(iri)} ${short(member)}`));
    const named = parents.map(short).filter((parent) => parent !== "owl:Thing");
    lines.push(...named.map((parent) => `SubClassOf ${short(iri)} ${parent}`));
  }
  return lines.sort();
}

/** So many more classes that names are looked up in batches, and the concepts get new ids before saturation. */
const PADDING = Array.from({ length: 160_000 }, (_, i) => `Declaration(Class(<urn:padding:${i}>))`).join("\n");

async function check(row, padding = []) {
  const exact = !UNDECIDED.has(row.name);
  const expect = (answer, expected, question) => {
    if (exact || answer !== null) assert.equal(answer, expected, question);
  };
  const reasoner = await load([...padding, row.ontology], { allowUnknownNames: true });
  expect(reasoner.isConsistent(), row.consistent, "consistency");
  for (const axiom of row.entailed ?? []) expect(reasoner.entails(axiom), true, axiom);
  for (const axiom of row.notEntailed ?? []) expect(reasoner.entails(axiom), false, axiom);
  if (row.taxonomy) {
    const hierarchy = reasoner.hierarchy();
    if (exact) assert.ok(hierarchy.complete, "the hierarchy is incomplete");
    const lines = taxonomy(hierarchy).filter((line) => !line.includes("urn:padding:"));
    if (hierarchy.complete) assert.deepEqual(lines, row.taxonomy.map(short).sort());
  }
  reasoner.free();
}

for (const file of readdirSync(FOLDER)) {
  describe(`Elver agrees with HermiT on ${file}`, () => {
    const rows = readFileSync(new URL(file, FOLDER), "utf8").trim().split("\n").map(JSON.parse);
    for (const row of rows) test(row.name, () => check(row));
    for (const row of rows.slice(0, 2)) test(`${row.name}, in a large ontology`, () => check(row, [PADDING]));
  });
}
