import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { diff, load } from "elver";
import { ROOT } from "../support/cli.mjs";
import { failure, THING } from "./support.mjs";

const SAME = { added: [], removed: [], deprecated: [], relabelled: [], parents: [], complete: true };
const NOTHING = "http://www.w3.org/2002/07/owl#Nothing";

test("restated axioms and another syntax are no difference", async () => {
  assert.deepEqual(
    await diff("A SubClassOf B\nB SubClassOf C", "SubClassOf(B C) SubClassOf(A C) SubClassOf(A B)"),
    SAME,
  );
});

test("inferred parents, new equivalences and unsatisfiable classes are differences", async () => {
  const base = "Elver EquivalentTo Eel and Young\nFry SubClassOf Eel\nA SubClassOf Eel\nB SubClassOf Eel\n";
  const after = `${base}Fry SubClassOf Young\nA EquivalentTo B\nNew SubClassOf Eel\nLost SubClassOf owl:Nothing`;
  assert.deepEqual(await diff(`${base}Old SubClassOf Lost`, after), {
    ...SAME,
    added: ["New"],
    removed: ["Old"],
    parents: [
      { iri: "Fry", gained: ["Elver"], lost: ["Eel"] },
      { iri: "Lost", gained: [NOTHING], lost: [THING] },
    ],
    equivalents: [
      { iri: "A", gained: ["B"], lost: [] },
      { iri: "B", gained: ["A"], lost: [] },
    ],
  });
});

test("labels go by the languages, and deprecation is told in both directions", async () => {
  const release = (french, more = "") =>
    `Declaration(Class(É)) AnnotationAssertion(rdfs:label É "eel"@en) AnnotationAssertion(rdfs:label É "${french}"@fr) ${more}`;
  const [before, after] = [
    release("anguile"),
    release("anguille", 'AnnotationAssertion(owl:deprecated É "true"^^xsd:boolean)'),
  ];
  assert.deepEqual(await diff(before, after), { ...SAME, deprecated: ["É"] });
  assert.deepEqual(await diff(after, before, { languages: ["fr"] }), {
    ...SAME,
    reactivated: ["É"],
    relabelled: ["É"],
  });
});

test("a concept that a release inactivates is deprecated, and not removed", async () => {
  const files = readdirSync(`${ROOT}/examples/rf2`).map((name) => readFileSync(`${ROOT}/examples/rf2/${name}`, "utf8"));
  const retired = files.map((text) => text.replace(/^(549999999103\t\d+\t)1/m, "$10"));
  assert.deepEqual(await diff(files, retired), { ...SAME, deprecated: ["http://snomed.info/id/549999999103"] });
});

test("an incomplete side is told, and an error says which side it is about", async () => {
  assert.equal((await diff("SubClassOf(A B)", "Ontology(Import(<urn:x>) SubClassOf(A B))")).complete, false);
  await assert.rejects(diff("SubClassOf(A B)", "SubClassOf(A"), failure("syntax", /^after: /));
  await assert.rejects(
    diff("SubClassOf(owl:Thing owl:Nothing)", "SubClassOf(A B)"),
    failure("inconsistent", /^before: /),
  );
  await assert.rejects(diff("SubClassOf(A B)"), failure("invalid-argument"));
});

test("equivalences are unstated unless axioms between names join them up", async () => {
  const reasoner = await load(`
A EquivalentTo B\nB EquivalentTo C
D SubClassOf E\nE SubClassOf D
F EquivalentTo r some A\nG EquivalentTo r some C\nH EquivalentTo G
M SubClassOf owl:Nothing\nN SubClassOf M`);
  assert.deepEqual(reasoner.unstatedEquivalences(), [
    ["D", "E"],
    ["F", "G", "H"],
  ]);
});

test("the header has the ontology's IRIs", async () => {
  assert.deepEqual((await load("Ontology(<urn:a> <urn:a:2>)")).header(), { iri: "urn:a", versionIri: "urn:a:2" });
  assert.deepEqual((await load("A SubClassOf B")).header(), {});
});
