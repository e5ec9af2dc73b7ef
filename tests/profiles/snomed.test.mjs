// Each line of the two SNOMED CT logic profiles: that of 2024, and the legacy one.
import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "elver";
import { found, integer } from "./support.mjs";

const ONE = integer(1);
const PROFILES = ["snomed", "snomed-legacy"];
const inAxiom = (expression) => `SubClassOf(A ${expression})`;
const constructOf = (text) => text.slice(0, text.indexOf("("));

const SUPPORTED = [
  ...["Class", "ObjectProperty", "DataProperty", "Datatype", "AnnotationProperty"].map((k) => `Declaration(${k}(x))`),
  ...["ObjectSomeValuesFrom(r B)", "ObjectIntersectionOf(B C)", `DataHasValue(f ${ONE})`].map(inAxiom),
  "SubClassOf(ObjectSomeValuesFrom(r B) A)",
  "EquivalentClasses(A B)",
  "SubObjectPropertyOf(r s)",
  "SubObjectPropertyOf(ObjectPropertyChain(r s) r)",
  "SubDataPropertyOf(f g)",
  "TransitiveObjectProperty(r)",
  "ReflexiveObjectProperty(r)",
  "SubClassOf(owl:Nothing owl:Thing) SubObjectPropertyOf(r owl:topObjectProperty)",
  'AnnotationAssertion(rdfs:label A "a"@en) AnnotationAssertion(owl:deprecated A "true"^^xsd:boolean)',
  "DatatypeDefinition(count xsd:integer)",
];

for (const axiom of SUPPORTED) {
  test(`both SNOMED CT profiles have ${axiom}`, async () => {
    for (const profile of PROFILES) assert.deepEqual((await validate(axiom, { profile })).diagnostics, []);
  });
}

const UNSUPPORTED_AXIOMS = [
  "SameIndividual(a b)",
  "DifferentIndividuals(a b)",
  "ClassAssertion(A a)",
  "ObjectPropertyAssertion(r a b)",
  `DataPropertyAssertion(f a ${ONE})`,
  "NegativeObjectPropertyAssertion(r a b)",
  `NegativeDataPropertyAssertion(f a ${ONE})`,
  "ObjectPropertyDomain(r A)",
  "ObjectPropertyRange(r A)",
  "DataPropertyDomain(f A)",
  "DataPropertyRange(f xsd:integer)",
  "DisjointUnion(A B C)",
  "DisjointObjectProperties(r s)",
  "DisjointDataProperties(f g)",
  "InverseObjectProperties(r s)",
  ...["Irreflexive", "Functional", "InverseFunctional", "Symmetric", "Asymmetric"].map((k) => `${k}ObjectProperty(r)`),
];
const UNSUPPORTED_CLASSES = [
  "DataSomeValuesFrom(f xsd:integer)",
  "ObjectHasValue(r a)",
  "ObjectHasSelf(r)",
  "ObjectOneOf(a)",
  "ObjectOneOf(a b)",
  "ObjectAllValuesFrom(r B)",
  "DataAllValuesFrom(f xsd:integer)",
  ...["Max", "Min", "Exact"].flatMap((k) => [`Object${k}Cardinality(1 r)`, `Data${k}Cardinality(1 f)`]),
  "ObjectUnionOf(B C)",
  "ObjectComplementOf(B)",
];
const UNSUPPORTED_RANGES = [
  "DataIntersectionOf(xsd:integer xsd:decimal)",
  "DataUnionOf(xsd:integer xsd:string)",
  "DataComplementOf(xsd:integer)",
  `DataOneOf(${ONE})`,
  `DataOneOf(${ONE} ${integer(2)})`,
  `DatatypeRestriction(xsd:integer xsd:minInclusive ${ONE})`,
];
const UNSUPPORTED = [
  ...UNSUPPORTED_AXIOMS.map((axiom) => [axiom, constructOf(axiom)]),
  ...UNSUPPORTED_CLASSES.map((expression) => [inAxiom(expression), constructOf(expression)]),
  ...UNSUPPORTED_RANGES.map((range) => [`DatatypeDefinition(d ${range})`, constructOf(range)]),
  [inAxiom("ObjectSomeValuesFrom(ObjectInverseOf(r) B)"), "ObjectInverseOf"],
  ["Declaration(NamedIndividual(a))", "NamedIndividual"],
  ['AnnotationAssertion(rdfs:label _:x "x")', "anonymous individual"],
];

for (const [axiom, construct] of UNSUPPORTED) {
  test(`neither SNOMED CT profile has ${axiom}`, async () => {
    for (const profile of PROFILES) {
      const errors = await found("error", `SubClassOf(A B)\n${axiom}`, profile);
      assert.deepEqual(
        errors.map(({ code, line, message }) => [code, line, message.includes(construct)]),
        [["profile-construct", 2, true]],
      );
    }
  });
}

for (const axiom of [
  "DisjointClasses(A B)",
  "EquivalentObjectProperties(r s)",
  "EquivalentDataProperties(f g)",
  "FunctionalDataProperty(f)",
]) {
  test(`${axiom} is accepted, with a warning where the profile contradicts itself`, async () => {
    for (const profile of ["snomed", undefined]) {
      const { valid, diagnostics } = await validate(axiom, { profile });
      assert.ok(valid);
      assert.deepEqual(
        diagnostics.map(({ severity, code, line }) => [severity, code, line]),
        [["warning", "snomed-contradiction", 1]],
      );
      assert.match(diagnostics[0].message, /3\.1.*3\.2/);
    }
    assert.deepEqual((await validate(axiom, { profile: "snomed-legacy" })).diagnostics, []);
  });
}

const verdicts = async (text) => {
  const { profiles, diagnostics } = await validate(text);
  assert.deepEqual(diagnostics, []);
  return PROFILES.map((profile) => profiles[profile]);
};

test("only the profile of 2024 excludes keys", async () => {
  assert.deepEqual(await verdicts("HasKey(A (r) (f))"), [false, true]);
});

test("the restriction on ranges against chains is not applied", async () => {
  const text = "SubObjectPropertyOf(ObjectPropertyChain(r s) t) ObjectPropertyRange(t A)";
  for (const profile of PROFILES) {
    assert.deepEqual(
      (await found("error", text, profile)).map(({ code }) => code),
      ["profile-construct"],
    );
  }
});

const DATATYPES = [
  [[true, true], "xsd:decimal xsd:integer xsd:string xsd:dateTime"],
  [[false, true], "rdf:PlainLiteral rdf:XMLLiteral rdfs:Literal owl:real owl:rational xsd:nonNegativeInteger"],
  [[false, true], "xsd:normalizedString xsd:token xsd:Name xsd:NCName xsd:NMTOKEN xsd:hexBinary xsd:base64Binary"],
  [[false, true], "xsd:anyURI xsd:dateTimeStamp"],
  [[false, false], "xsd:double xsd:float xsd:nonPositiveInteger xsd:positiveInteger xsd:negativeInteger xsd:long"],
  [[false, false], "xsd:int xsd:short xsd:byte xsd:unsignedLong xsd:unsignedInt xsd:unsignedShort xsd:unsignedByte"],
  [[false, false], "xsd:language xsd:boolean"],
];

for (const [expected, names] of DATATYPES) {
  for (const name of names.split(" ")) {
    test(`${name} is in ${PROFILES.filter((_, index) => expected[index]).join(" and ") || "neither"}`, async () => {
      assert.deepEqual(await verdicts(`DatatypeDefinition(d ${name})`), expected);
    });
  }
}

test("a value's datatype counts, and a language tag makes it a plain literal", async () => {
  assert.deepEqual(await verdicts(inAxiom('DataHasValue(f "1/2"^^owl:rational)')), [false, true]);
  assert.deepEqual(await verdicts(inAxiom('DataHasValue(f "a"@en)')), [false, true]);
  assert.deepEqual(await verdicts(inAxiom('DataHasValue(f "1"^^xsd:int)')), [false, false]);
});
