import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { outsideDl } from "../support/undecided.mjs";
import { failure } from "./support.mjs";

const EX = "http://example.org/fish#";
const ONTOLOGY = `Prefix(:=<${EX}>)
SubClassOf(Annotation(rdfs:comment "checked") :Eel ObjectIntersectionOf(:Fish :Long))
SubClassOf(:Fish :Animal)
SubClassOf(:Fish :Animal)
AnnotationAssertion(rdfs:label :Eel "river eel")`;

const everything = (reasoner) => [reasoner.hierarchy(), reasoner.axioms(), reasoner.entities(), reasoner.search("e")];

test("add resolves known names, makes unknown ones, and says what changed", async () => {
  const reasoner = await load(ONTOLOGY);
  const { changed, diagnostics } = reasoner.add("Elver SubClassOf 'river eel'");
  assert.deepEqual(diagnostics, []);
  assert.deepEqual(
    changed.map(({ functional, source, line }) => [functional, source, line]),
    [[`SubClassOf(<${EX}Elver> <${EX}Eel>)`, "(added)", 1]],
  );
  assert.equal(reasoner.subsumes("Animal", "Elver"), true);
});

test("add ignores what is there already, or twice in its text", async () => {
  const reasoner = await load(ONTOLOGY);
  assert.deepEqual(reasoner.add("Eel SubClassOf Long and Fish").changed, []);
  assert.equal(reasoner.add("Fish SubClassOf Animal\nRay SubClassOf Fish\nRay SubClassOf Fish").changed.length, 1);
  assert.equal(reasoner.axioms().length, 5);
});

test("remove ignores operand order and annotations, and takes every copy", async () => {
  const reasoner = await load(ONTOLOGY);
  const { changed } = reasoner.remove("Eel SubClassOf Long and Fish\nFish SubClassOf Animal");
  assert.deepEqual(
    changed.map(({ line }) => line),
    [2, 3, 4],
  );
  assert.deepEqual(reasoner.entities(), []);
  assert.throws(() => reasoner.parents("Fish"), failure("unknown-name"));
});

test("a failed edit changes nothing", async () => {
  const reasoner = await load(ONTOLOGY);
  const before = everything(reasoner);
  assert.throws(() => reasoner.add("Prefix(x:=<urn:x:>) SubClassOf(x:Extra Fish) SubClassOf(Eel"), failure("syntax"));
  assert.throws(
    () => reasoner.remove("Fish SubClassOf Animal\nEel SubClassOf Animal"),
    failure("absent-axiom", /line 2.*Eel/),
  );
  assert.throws(() => reasoner.remove("Eel SubClassOf Fish"), failure("absent-axiom"));
  assert.throws(() => reasoner.remove("SubClassOf(Fish Animal) DLSafeRule(Body() Head())"), failure("absent-axiom"));
  assert.deepEqual(everything(reasoner), before);
});

test("labels, names and search follow the edits", async () => {
  const reasoner = await load(ONTOLOGY);
  const before = everything(reasoner);
  const more = 'SubClassOf(Elver Eel) AnnotationAssertion(rdfs:label Elver "young eel")';
  for (let round = 0; round < 2; round++) {
    reasoner.add(more);
    assert.deepEqual(
      reasoner.search("young").map(({ iri, label }) => [iri, label]),
      [[`${EX}Elver`, "young eel"]],
    );
    assert.deepEqual(reasoner.parents("'young eel'"), [`${EX}Eel`]);
    reasoner.remove(more);
    assert.deepEqual(everything(reasoner), before);
    assert.deepEqual(reasoner.describe(["Elver", "'young eel'"]), [null, null]);
  }
});

test("an edit can make the ontology inconsistent, and another mend it", async () => {
  const reasoner = await load(`${ONTOLOGY} ClassAssertion(:Eel :rocky)`);
  reasoner.add("Long DisjointWith Animal");
  assert.throws(() => reasoner.subsumes("Fish", "Eel"), failure("inconsistent"));
  reasoner.remove("Animal DisjointWith Long");
  assert.equal(reasoner.subsumes("Eel", "Fish"), false);
});

test("an edit that cannot be used in full warns, and leaves answers undecided", async () => {
  for (const text of [
    outsideDl("Fish"),
    "Ontology(Import(<urn:more>))",
    'ClassAssertion(Fish a) DLSafeRule(Body(BuiltInAtom(<urn:x:unknown> "1")) Head())',
  ]) {
    const reasoner = await load(ONTOLOGY);
    assert.deepEqual(
      reasoner.add(text).diagnostics.map(({ severity }) => severity),
      ["warning"],
      text,
    );
    assert.deepEqual([reasoner.status().complete, reasoner.subsumes("Long", "Fish")], [false, null], text);
  }
});

test("after any run of edits, all that can be browsed is as in a fresh load", async () => {
  let seed = 1;
  const pick = (count) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % count;
  };
  const name = () => `C${pick(6)}`;
  const shapes = [
    () => `SubClassOf(${name()} ${name()})`,
    () => `SubClassOf(${name()} ObjectSomeValuesFrom(r ${name()}))`,
    () => `SubClassOf(ObjectSomeValuesFrom(r ${name()}) ${name()})`,
    () => `ClassAssertion(${name()} i${pick(2)})`,
    () => `Declaration(Class(${name()}))`,
    () => `AnnotationAssertion(rdfs:label ${name()} "word ${pick(3)}"@${["en", "de"][pick(2)]})`,
  ];
  const view = (reasoner) => ({
    hierarchy: reasoner.hierarchy().nodes.map(({ label, ...node }) => ({ ...node, labelled: label !== undefined })),
    axioms: reasoner
      .axioms()
      .map(({ functional }) => functional)
      .sort(),
    entities: reasoner
      .describe(reasoner.entities())
      .map(({ label, annotations, ...rest }) => [rest, annotations.length]),
    found: reasoner
      .search("word")
      .map(({ iri }) => iri)
      .sort(),
  });
  const [reasoner, stated] = [await load(""), []];
  for (let step = 0; step < 200; step++) {
    if (pick(12) < stated.length) {
      reasoner.remove(stated.splice(pick(stated.length), 1)[0]);
    } else {
      const axiom = shapes[pick(shapes.length)]();
      assert.equal(reasoner.add(axiom).changed.length, stated.includes(axiom) ? 0 : 1);
      if (!stated.includes(axiom)) stated.push(axiom);
    }
    assert.deepEqual(view(reasoner), view(await load(stated.join("\n"))), stated.join("\n"));
  }
});
