import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "elver";
import { found, integer, profilesOf } from "./support.mjs";

const chain = (links, result) => `SubObjectPropertyOf(ObjectPropertyChain(${links}) ${result})`;
const SNOMED_EL = "snomed snomed-legacy el el-numeric";
const facet = (datatype, bound) =>
  `SubClassOf(DataSomeValuesFrom(f DatatypeRestriction(${datatype} xsd:minInclusive ${bound})) A)`;

for (const [text, profiles] of [
  ["SubClassOf(A B)", `${SNOMED_EL} ql rl dl`],
  ["SubClassOf(A ObjectSomeValuesFrom(r B))", `${SNOMED_EL} ql dl`],
  ["SubClassOf(A ObjectSomeValuesFrom(r ObjectIntersectionOf(B C)))", `${SNOMED_EL} dl`],
  ["SubClassOf(ObjectSomeValuesFrom(r B) A)", `${SNOMED_EL} rl dl`],
  ["SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(r) owl:Thing) ObjectComplementOf(A))", "ql rl dl"],
  ["SubClassOf(ObjectComplementOf(A) B)", "dl"],
  ["SubClassOf(owl:Thing A)", `${SNOMED_EL} ql dl`],
  ["EquivalentClasses(A ObjectIntersectionOf(B ObjectHasValue(r a)))", "el el-numeric rl dl"],
  ["EquivalentClasses(A ObjectSomeValuesFrom(r owl:Thing))", `${SNOMED_EL} ql dl`],
  ["SubClassOf(ObjectUnionOf(A ObjectOneOf(a b)) ObjectAllValuesFrom(r ObjectMaxCardinality(1 s B)))", "rl dl"],
  ["SubClassOf(A ObjectMaxCardinality(2 r))", "dl"],
  ["ClassAssertion(ObjectIntersectionOf(A B) a)", "el el-numeric rl dl"],
  ["ClassAssertion(A _:x)", "rl dl"],
  ["SameIndividual(a _:x)", ""],
  ["ObjectPropertyAssertion(r _:x _:y) ObjectPropertyAssertion(r _:y _:x)", ""],
  ["DataPropertyRange(f owl:real)", "el el-numeric ql dl"],
  ["DataPropertyRange(f xsd:boolean)", "rl dl"],
  ["DataPropertyRange(f xsd:date)", ""],
  ["DatatypeDefinition(d xsd:token) DataPropertyRange(f d)", "el el-numeric ql rl dl"],
  ["SubDataPropertyOf(f owl:topDataProperty)", `${SNOMED_EL} ql dl`],
  ["FunctionalDataProperty(owl:topDataProperty)", ""],
  [facet("xsd:decimal", integer(1)), "el-numeric dl"],
  [facet("xsd:int", integer(1)), "dl"],
  [facet("xsd:dateTime", '"2024-01-01T00:00:00Z"^^xsd:dateTime'), "dl"],
  ["A SubClassOf (f, g) only [f < g]", ""],
  ["SubObjectPropertyOf(r s) SubDataPropertyOf(r f)", ""],
  ["SubObjectPropertyOf(r s) SubClassOf(r s)", `${SNOMED_EL} ql rl dl`],
  ["DLSafeRule(Body(ClassAtom(A Variable(x))) Head(ClassAtom(B Variable(x))))", ""],
  [`${chain("r s", "r")} ${chain("t r", "r")} ${chain("r r", "r")} SubObjectPropertyOf(s r)`, `${SNOMED_EL} rl dl`],
  [
    `${chain("r s", "t")} ObjectPropertyRange(t A) ObjectPropertyRange(u A) SubObjectPropertyOf(s u)`,
    "el el-numeric rl dl",
  ],
]) {
  test(`${text} is in ${profiles || "no profile"}`, async () => assert.equal(await profilesOf(text), profiles));
}

for (const [code, axiom, context] of [
  ["non-simple-property", "SubClassOf(A ObjectHasSelf(s))", "TransitiveObjectProperty(r) SubObjectPropertyOf(r s)"],
  ["non-simple-property", "SubClassOf(A ObjectHasSelf(s))", `${chain("p q", "r")} EquivalentObjectProperties(s r)`],
  ["irregular-chain", chain("r t s", "t"), ""],
  ["irregular-chain", chain("t r t", "t"), ""],
  ["irregular-chain", chain("r s", "t"), "SubObjectPropertyOf(t u) SubObjectPropertyOf(u s)"],
  ["range-of-chain", chain("r s", "t"), "SubObjectPropertyOf(t u) ObjectPropertyRange(u A) ObjectPropertyRange(r A)"],
]) {
  test(`${axiom} is a located ${code} after "${context}"`, async () => {
    const errors = await found("error", `${context}\n${axiom}`, "el");
    assert.deepEqual(
      errors.map((error) => [error.code, error.line]),
      [[code, 2]],
    );
  });
}

test("chains that depend on each other are both irregular", async () => {
  const errors = await found("error", `${chain("r s", "r")}\n${chain("s r", "s")}`, "rl");
  assert.deepEqual(
    errors.map(({ line }) => line),
    [1, 2],
  );
});

test("one run reports every violation, with its place, its reason and a way out", async () => {
  const text = 'SubClassOf(A DataHasValue(f "1"^^xsd:int))\nSubClassOf(A ObjectUnionOf(B ObjectComplementOf(C)))';
  const errors = await found("error", text, "el");
  assert.deepEqual(
    errors.map(({ line, column, endColumn }) => text.split("\n")[line - 1].slice(column - 1, endColumn - 1)),
    ['"1"^^xsd:int', "ObjectUnionOf(B ObjectComplementOf(C))", "ObjectComplementOf(C)"],
  );
  assert.match(errors[0].message, /xsd:int\b.* is not in OWL 2 EL: .+/);
  assert.equal(errors[0].help, "use xsd:integer");
  assert.equal(errors[2].axiom, "A SubClassOf B or not C");
});

test("only the profile that was asked for gives errors, and the others list their first violations", async () => {
  const text = Array.from({ length: 150 }, (_, n) => `SubClassOf(A${n} ObjectSomeValuesFrom(r B))`).join("\n");
  const [any, el, rl] = await Promise.all([undefined, "el", "rl"].map((profile) => validate(text, { profile })));
  assert.deepEqual([any.valid, any.diagnostics, el.valid, el.diagnostics], [true, [], true, []]);
  assert.deepEqual([rl.valid, rl.diagnostics.length], [false, 150]);
  assert.deepEqual([any.violations.rl.count, any.violations.rl.first.length], [150, 100]);
  assert.deepEqual(any.violations.el, { count: 0, first: [] });
});

test("a text that does not read is reported, and is in no profile", async () => {
  const { valid, profiles, diagnostics } = await validate('\nSubClassOf(A DataHasValue(f "300"^^xsd:byte))');
  assert.deepEqual([valid, Object.values(profiles).includes(true), diagnostics[0].line], [false, false, 2]);
  assert.match(diagnostics[0].message, /300.*xsd:byte.*127/);
});

test("an undeclared name gets a warning with the nearest declared one, and breaks no profile", async () => {
  const text = `Declaration(Class(Heart)) Declaration(Class(Organ)) Declaration(ObjectProperty(Hearst))
SubClassOf(Haert Organ) SubClassOf(Haert owl:Nothing)
SubClassOf(Kidney Organ)`;
  const { valid, diagnostics } = await validate(text, { profile: "el" });
  assert.ok(valid);
  assert.deepEqual(
    diagnostics.map(({ code, line, column }) => [code, line, column]),
    [
      ["undeclared-name", 2, 12],
      ["undeclared-name", 3, 12],
    ],
  );
  assert.equal(diagnostics[0].help, "did you mean Heart?");
});

test("declarations count across documents, and a document without any is left alone", async () => {
  const declaring = "Declaration(Class(Heart)) SubClassOf(Heart Organ)";
  assert.deepEqual(await found("warning", [declaring, "Declaration(Class(Organ))", "SubClassOf(Haert Organ)"]), []);
});

test("a stray declaration does not make every other name suspect", async () => {
  const text = Array.from({ length: 20 }, (_, n) => `SubClassOf(A${n} B)`).join("\n");
  const warnings = await found("warning", `Declaration(Class(Heart))\n${text}\nSubClassOf(Haert B)`);
  assert.deepEqual(
    warnings.map(({ help }) => help),
    ["did you mean Heart?"],
  );
});
