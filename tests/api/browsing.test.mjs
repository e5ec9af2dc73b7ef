import assert from "node:assert/strict";
import { test } from "node:test";
import { classify, load } from "elver";
import { THING } from "./support.mjs";

const LABEL = "http://www.w3.org/2000/01/rdf-schema#label";
const OBO = "http://purl.obolibrary.org/obo/";
const [ORGAN, HEART, VALVE, BURN, OLD, PUMP, PART_OF] = [1, 2, 3, 4, 5, 6, 7].map((n) => `${OBO}EX_000000${n}`);
const ONTOLOGY = `Prefix(:=<${OBO}EX_000000>) Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
SubClassOf(:2 ObjectIntersectionOf(:1 ObjectSomeValuesFrom(:7 <urn:x:CirculatorySystem>)))
EquivalentClasses(:6 ObjectSomeValuesFrom(:7 <urn:x:CirculatorySystem>))
SubClassOf(:3 ObjectSomeValuesFrom(:7 :2))
SubObjectPropertyOf(:7 <urn:x:overlaps>) Declaration(Class(:4)) Declaration(Class(:5)) ClassAssertion(:2 <urn:x:myHeart>)
AnnotationAssertion(rdfs:label :4 "heartburn") AnnotationAssertion(rdfs:label :3 "valve of heart")
AnnotationAssertion(rdfs:label :2 "Cœur"@fr) AnnotationAssertion(rdfs:label :2 "Heart"@en)
AnnotationAssertion(oio:hasExactSynonym :4 "pyrosis") AnnotationAssertion(rdfs:comment :1 "a heart is one")
AnnotationAssertion(rdfs:label :5 "heart, obsolete") AnnotationAssertion(owl:deprecated :5 "true"^^xsd:boolean)
AnnotationAssertion(rdfs:label :7 "part of")`;
const reasoner = await load(ONTOLOGY);
const found = (...args) => reasoner.search(...args).map(({ iri }) => iri);

test("the label is the best one for the languages asked for", async () => {
  const refset = (id) => `en-x-sctlang-${id.match(/.{1,8}/g).join("-")}`;
  const text = `Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>) Declaration(Class(A)) Declaration(Class(B))
    AnnotationAssertion(rdfs:label A "Farbe"@de) AnnotationAssertion(rdfs:label A "colour"@en-GB)
    AnnotationAssertion(rdfs:label A "hue"@en) AnnotationAssertion(rdfs:label A "cor"@pt-BR)
    AnnotationAssertion(rdfs:label B "Edema (finding)"@en)
    AnnotationAssertion(skos:prefLabel B "Oedema"@${refset("900000000000508004")})
    AnnotationAssertion(skos:prefLabel B "Edema"@${refset("900000000000509007")})`;
  for (const [languages, ...expected] of [
    [undefined, "hue", "Edema"],
    [["en"], "hue", "Edema"],
    [["en-GB"], "colour", "Oedema"],
    [["en-AU"], "hue", "Edema"],
    [["sv", "DE-ch"], "Farbe", "Edema"],
    [["pt", "de"], "cor", "Edema"],
    [["123456789", "900000000000508004"], "colour", "Oedema"],
  ]) {
    const loaded = await load(text, { languages });
    assert.deepEqual([loaded.label("A"), loaded.label("B")], expected, String(languages));
    assert.deepEqual(
      loaded.hierarchy().nodes.map(({ label }) => label),
      [undefined, ...expected],
    );
  }
  assert.equal(reasoner.label(ORGAN), undefined);
});

test("describe tells stated parents from inferred ones", () => {
  assert.deepEqual(reasoner.describe(["'Heart'", "Liver"]), [
    {
      iri: HEART,
      id: "EX:0000002",
      kinds: ["class"],
      label: "Heart",
      synonyms: ["Cœur"],
      xrefs: [],
      deprecated: false,
      parents: [
        { iri: ORGAN, stated: true },
        { iri: PUMP, stated: false },
      ],
      equivalents: [],
      childCount: 0,
      annotations: [
        { property: LABEL, value: "Cœur", language: "fr" },
        { property: LABEL, value: "Heart", language: "en" },
      ],
    },
    null,
  ]);
});

test("describe knows properties, individuals, owl:Thing and deprecation", () => {
  const [property, individual, thing, old] = reasoner.describe([PART_OF, "myHeart", THING, OLD]);
  assert.deepEqual([property.kinds, property.parents], [["objectProperty"], [{ iri: "urn:x:overlaps", stated: true }]]);
  assert.deepEqual([individual.kinds, individual.parents], [["individual"], [{ iri: HEART, stated: true }]]);
  assert.equal(thing.childCount, reasoner.children(THING).length);
  assert.equal(old.deprecated, true);
});

test("entities are listed by kind, and a punned name once", async () => {
  assert.deepEqual(reasoner.entities("objectProperty"), [PART_OF, "urn:x:overlaps"]);
  const punned = await load("ClassAssertion(Species Eel) SubClassOf(Eel owl:Thing)");
  assert.deepEqual(punned.entities(), ["Eel", "Species"]);
  assert.deepEqual(punned.describe(["Eel"])[0].kinds, ["class", "individual"]);
});

test("axioms come in their order with their positions", () => {
  const about = reasoner.axioms({ about: "'valve of heart'" });
  assert.deepEqual(
    about.map(({ line, column }) => [line, column]),
    [
      [4, 1],
      [6, 48],
    ],
  );
  assert.equal(about[0].functional, `SubClassOf(<${VALVE}> ObjectSomeValuesFrom(<${PART_OF}> <${HEART}>))`);
  assert.equal(reasoner.axioms().length, 16);
});

test("search puts the best match first", () => {
  assert.deepEqual(found("heart"), [HEART, BURN, VALVE, "urn:x:myHeart"]);
  assert.deepEqual(found("heart", { limit: 1 }), [HEART]);
  assert.deepEqual(found("HEA  val"), [VALVE]);
  assert.deepEqual([found("eart"), found(""), found(" ,"), found("heart", { limit: 0 })], [[], [], [], []]);
});

test("search covers other languages, synonyms and ids, and says what matched", () => {
  assert.deepEqual(reasoner.search("coeur"), [
    { iri: HEART, label: "Heart", deprecated: false, matched: "Cœur", places: [[0, 4]] },
  ]);
  assert.deepEqual(reasoner.search("pyro"), [
    { iri: BURN, label: "heartburn", deprecated: false, matched: "pyrosis", places: [[0, 4]] },
  ]);
  for (const id of ["EX:0000001", "ex_0000001", "0000001", ORGAN]) {
    assert.deepEqual(
      reasoner.search(id).map(({ iri, matched }) => [iri, matched]),
      [[ORGAN, "EX:0000001"]],
      id,
    );
  }
  for (const name of ["system", "circulatorysys"]) assert.deepEqual(found(name), ["urn:x:CirculatorySystem"]);
});

test("search keeps to a class, a kind, and what is not deprecated", () => {
  assert.deepEqual(found("heart", { under: ORGAN }), [HEART, "urn:x:myHeart"]);
  assert.deepEqual(found("of", { kind: "objectProperty" }), [PART_OF]);
  assert.deepEqual([found("obsolete"), found("obsolete", { deprecated: true })], [[], [OLD]]);
});

test("whatever is written reads back to the same hierarchy", async () => {
  const source = await load(`${ONTOLOGY} EquivalentClasses(:1 <urn:x:Viscus>) SubClassOf(<urn:x:Ghost> owl:Nothing)`);
  const shape = ({ nodes, unsatisfiable }) => [nodes.map(({ label, ...node }) => node), unsatisfiable];
  for (const syntax of ["functional", "readable"]) {
    for (const axioms of ["stated", "inferred", "both"]) {
      assert.deepEqual(shape(await classify(source.write({ syntax, axioms }))), shape(source.hierarchy()));
    }
  }
});

test("the inferred axioms do not repeat the stated ones", async () => {
  const source = await load(
    "SubClassOf(A B) EquivalentClasses(B C) ClassAssertion(A a) SubClassOf(D ObjectIntersectionOf(A C))",
  );
  const logical = source.write({ axioms: "both" }).match(/(SubClassOf|EquivalentClasses|ClassAssertion)\(/g);
  assert.equal(logical.length, 5);
});
