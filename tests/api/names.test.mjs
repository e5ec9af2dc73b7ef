import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { failure } from "./support.mjs";

const EX = "http://example.org/fish#";
const GO = "http://purl.obolibrary.org/obo/GO_0000042";
const ONTOLOGY = `
Prefix(:=<${EX}>) Prefix(sea:=<http://example.org/sea/>) Prefix(obo:=<http://purl.obolibrary.org/obo/>)
Ontology(
SubClassOf(:Eel :Fish) SubClassOf(:Ray :Fish) SubClassOf(sea:Ray sea:Light) SubClassOf(obo:GO_0000042 :Process)
SubClassOf(:Eel ObjectSomeValuesFrom(:livesIn :River)) ClassAssertion(:Eel :rocky) SubClassOf(:Thing :Fish)
SubClassOf(<http://example.org/Bream_(freshwater)> :Fish)
AnnotationAssertion(rdfs:label obo:GO_0000042 "eel's migration"@en)
AnnotationAssertion(rdfs:label :livesIn "lives in") AnnotationAssertion(rdfs:label :River "stream")
AnnotationAssertion(rdfs:label :Ray "flat one") AnnotationAssertion(rdfs:label :Eel "flat one")
)`;
const reasoner = await load(ONTOLOGY, { prefixes: { "f:": EX } });
const meaning = (name) => reasoner.descendants(name, { self: true });

test("a name may be written in any of its forms", () => {
  for (const name of [
    GO,
    `<${GO}>`,
    "obo:GO_0000042",
    "GO_0000042",
    "GO:0000042",
    "'eel\\'s migration'",
    " GO:0000042\n",
  ]) {
    assert.deepEqual(meaning(name), [GO], name);
    assert.equal(reasoner.label(name), "eel's migration", name);
    assert.equal(reasoner.entails(`${name.trim()} SubClassOf Process`), true, name);
  }
  for (const name of [":River", "f:River", "River", "'stream'", "stream"])
    assert.deepEqual(meaning(name), [`${EX}River`]);
  assert.deepEqual(meaning("'lives in' some 'stream'"), [`${EX}Eel`]);
});

test("an ontology's own Thing hides OWL's", () => {
  assert.deepEqual(meaning("Thing"), [`${EX}Thing`]);
});

test("an ambiguous name lists its candidates", () => {
  assert.throws(
    () => meaning("Ray"),
    failure("ambiguous-name", /<http:\/\/example.org\/fish#Ray>, <http:\/\/example.org\/sea\/Ray>/),
  );
  assert.throws(() => reasoner.label("'flat one'"), failure("ambiguous-name", /#Eel>, .*#Ray>/));
  assert.throws(() => reasoner.add("Skate SubClassOf Ray"), failure("ambiguous-name"));
  assert.deepEqual(meaning(":Ray"), [`${EX}Ray`]);
});

test("a prefix that two documents declare means whichever name exists", async () => {
  const both = await load(["Prefix(:=<urn:a#>) SubClassOf(:A :Both)", "Prefix(:=<urn:b#>) SubClassOf(:B :Both)"]);
  assert.deepEqual(both.parents(":B"), ["urn:b#Both"]);
  assert.throws(() => both.parents(":Both"), failure("ambiguous-name"));
});

test("an unknown name is located, and comes with the nearest one", () => {
  for (const [name, nearest] of [
    ["Rivr", "`River`"],
    [":fish", "`Fish`"],
    ["GO:0000043", "`GO:0000042`"],
    ["'Stream'", "'stream'"],
    ["<http://example.org/other#Eel>", "`Eel`"],
  ]) {
    assert.throws(() => meaning(name), failure("unknown-name", new RegExp(`did you mean ${nearest}`)));
  }
  assert.throws(
    () => reasoner.entails("SubClassOf(Eel\n  Fsh)"),
    ({ diagnostics: [{ line, column, endColumn }] }) => line === 2 && column === 3 && endColumn === 6,
  );
  assert.throws(() => reasoner.label("Rivr"), failure("unknown-name"));
  assert.throws(() => reasoner.axioms({ about: "<urn:none>" }), failure("unknown-name"));
});

test("a name of another kind is called so", () => {
  assert.throws(() => reasoner.entails("SubClassOf(rocky Fish)"), failure("wrong-kind", /an individual, but a class/));
  assert.throws(() => reasoner.types("Eel"), failure("wrong-kind", /a class, but an individual/));
});

test("allowUnknownNames makes an unknown name a new one, for that question only", async () => {
  const lenient = await load(ONTOLOGY, { allowUnknownNames: true });
  assert.equal(lenient.subsumes("Fish", "Pike"), false);
  assert.equal(lenient.subsumes("Pike", "Pike and Eel"), true);
  assert.deepEqual(lenient.descendants("Pike", { self: true }), [`${EX}Pike`]);
  assert.deepEqual(lenient.describe(["Pike"]), [null]);
  assert.equal(lenient.label("Pike"), undefined);
});

test("every IRI, id and axiom that is returned reads back", () => {
  for (const iri of reasoner.entities()) {
    const [{ id, kinds }] = reasoner.describe([iri]);
    assert.equal(reasoner.describe([id])[0].iri, iri);
    if (kinds[0] === "class") assert.equal(reasoner.compare(id, iri), "equivalent");
  }
  for (const { functional, readable } of reasoner.axioms()) {
    assert.deepEqual([reasoner.entails(functional), reasoner.entails(readable)], [true, true], readable);
  }
});

test("a bare word means in a question what it meant in the document, whatever the namespace", async () => {
  for (const namespace of ["urn:fish:", "http://example.org/FISH_", "tag:example.org,2020:"]) {
    const loaded = await load("Eel SubClassOf Fish", { prefixes: { "": namespace } });
    assert.deepEqual(loaded.parents("Eel"), [`${namespace}Fish`]);
  }
});
