// What lies beyond EL: rules, properties, values, explanations and edits.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load, validate } from "elver";
import { assertWellFormed, follows } from "../support/proofs.mjs";

const OWL = "http://www.w3.org/2002/07/owl#";
const SWRLB = "http://www.w3.org/2003/11/swrlb#";

const FAMILY = `
hasChild InverseOf hasParent
hasParent SubPropertyOf hasAncestor
Transitive: hasAncestor
hasMother SubPropertyOf hasParent
Functional: hasMother
hasKid EquivalentTo inverse(hasParent)
ann hasChild bob
cal hasParent bob
bob hasMother ann
bob hasMother annie
`;

test("values follow inverses, chains and equality", async () => {
  const reasoner = await load(FAMILY);
  assert.deepEqual(reasoner.values("cal", "hasAncestor"), ["ann", "annie", "bob"]);
  assert.deepEqual(reasoner.values("annie", "hasChild"), ["bob"]);
  assert.deepEqual(reasoner.values("cal", "hasChild"), []);
  assert.deepEqual(reasoner.equivalents("ann"), ["annie"]);
  assert.throws(() => reasoner.values("cal", "hasUncle"), { code: "unknown-name" });
});

test("data values are those of every model, each once", async () => {
  const reasoner = await load(`
    age SubPropertyOf number
    a age 40
    a number 40.0
    a Type size some integer[> 4, < 6] and weight some integer[> 4, < 7] and name value "Al"
  `);
  assert.deepEqual(reasoner.values("a", "number"), ["40"]);
  assert.deepEqual(reasoner.values("a", "size"), ["5"]);
  assert.deepEqual(reasoner.values("a", "weight"), []);
  assert.deepEqual(reasoner.values("a", "name"), ['"Al"']);
});

test("properties have an inferred hierarchy", async () => {
  const reasoner = await load(
    `${FAMILY}\nage SubPropertyOf number\nage Range integer\nnever some Thing SubClassOf Nothing`,
  );
  assert.deepEqual(reasoner.parents("hasMother"), ["hasParent"]);
  assert.deepEqual(reasoner.ancestors("hasMother"), ["hasAncestor", "hasParent", `${OWL}topObjectProperty`]);
  assert.deepEqual(reasoner.equivalents("hasChild"), ["hasKid"]);
  assert.deepEqual(reasoner.descendants("hasAncestor", { self: true }), ["hasAncestor", "hasMother", "hasParent"]);
  assert.deepEqual(reasoner.children("owl:topObjectProperty"), ["hasAncestor", "hasChild", "hasKid"]);
  assert.deepEqual(reasoner.children("number"), ["age"]);
  assert.deepEqual(reasoner.parents("number"), [`${OWL}topDataProperty`]);
  reasoner.remove("hasMother SubPropertyOf hasParent");
  assert.deepEqual(reasoner.parents("hasMother"), [`${OWL}topObjectProperty`]);
});

for (const [builtIn, operands, result] of [
  ["add", [7, 2], "9"],
  ["subtract", [7, 9], "-2"],
  ["multiply", [7, 2], "14"],
  ["divide", [7, 2], "3.5"],
  ["divide", [7, 0], undefined],
  ["integerDivide", [-7, 2], "-3"],
  ["mod", [-7, 2], "-1"],
  ["pow", [7, 2], "49"],
  ["abs", [-7], "7"],
  ["unaryMinus", [7], "-7"],
]) {
  test(`a rule calculates ${builtIn}(${operands})`, async () => {
    const [first, ...rest] = operands.map((number) => `"${number}"^^xsd:integer`);
    const reasoner = await load(`DataPropertyAssertion(p a ${first}) DLSafeRule(
      Body(DataPropertyAtom(p Variable(x) Variable(v)) BuiltInAtom(<${SWRLB}${builtIn}> Variable(w) Variable(v) ${rest}))
      Head(DataPropertyAtom(q Variable(x) Variable(w))))`);
    assert.equal(reasoner.status().complete, true);
    assert.deepEqual(reasoner.values("a", "q"), result === undefined ? [] : [result]);
  });
}

test("a rule compares, and leaves alone what has no name", async () => {
  const reasoner = await load(`
    DataPropertyAssertion(age a "17"^^xsd:integer) DataPropertyAssertion(age b "18.0"^^xsd:decimal)
    SubClassOf(Voter DataHasValue(age "30"^^xsd:integer))
    DLSafeRule(Body(DataPropertyAtom(age Variable(x) Variable(v))
      BuiltInAtom(<${SWRLB}greaterThanOrEqual> Variable(v) "18"^^xsd:integer)) Head(ClassAtom(Adult Variable(x))))`);
  assert.deepEqual(reasoner.instances("Adult"), ["b"]);
  assert.equal(reasoner.subsumes("Adult", "Voter"), false);
});

test("assertions that share an anonymous individual are about one thing", async () => {
  const reasoner = await load("a Type A\nb Type B\nc r a");
  assert.equal(reasoner.entails("ClassAssertion(A _:x) ClassAssertion(B _:y)"), true);
  assert.equal(reasoner.entails("ClassAssertion(A _:x) ClassAssertion(B _:x)"), false);
  assert.equal(reasoner.entails("ObjectPropertyAssertion(r _:x _:y) ClassAssertion(A _:y)"), true);
  assert.equal(reasoner.entails("ObjectPropertyAssertion(r _:x _:y) ObjectPropertyAssertion(r _:y _:x)"), null);
});

const PIZZA = `
Margherita SubClassOf Pizza and topping only (Tomato or Mozzarella)
Tomato SubClassOf Vegetable
Mozzarella SubClassOf Cheese
Vegetarian EquivalentTo Pizza and topping only (Vegetable or Cheese)
`;

test("a proof beyond EL has small steps, each of which follows from its grounds", async () => {
  const explanation = (await load(PIZZA)).explain("Margherita SubClassOf Vegetarian");
  const { justification, steps } = explanation;
  assertWellFormed(explanation);
  assert.equal(justification.length, 4);
  assert.equal(steps.length, 3);
  for (const { premises, axioms, conclusion } of steps) {
    const grounds = [...premises.map((at) => steps[at].conclusion), ...axioms.map((at) => justification[at].readable)];
    assert.equal(await follows(grounds, conclusion), true, conclusion);
  }
});

test("an expression that comes down to a name stands where the name does", async () => {
  const reasoner = await load(PIZZA);
  assert.deepEqual(reasoner.equivalents("not (not Vegetarian)"), ["Vegetarian"]);
  assert.deepEqual(reasoner.children("Vegetarian and Thing"), ["Margherita"]);
});

test("further justifications come on request", async () => {
  const reasoner = await load(
    "A SubClassOf B or C\nB SubClassOf D\nC SubClassOf D\nA SubClassOf E\nE SubClassOf D\nA SubClassOf D",
  );
  const lines = (max) => {
    const { justification, others } = reasoner.explain("A SubClassOf D", { max });
    return [justification, ...others].map((axioms) => axioms.map(({ line }) => line).join()).sort();
  };
  assert.deepEqual(lines(10), ["1,2,3", "4,5", "6"]);
  assert.equal(lines(2).length, 2);
  assert.equal(lines(undefined).length, 1);
});

test("an explanation has labels on request, where they read back", async () => {
  const reasoner = await load(`SubClassOf(C1 C2) SubClassOf(C2 C3) AnnotationAssertion(rdfs:label C1 "Bell's palsy")
    AnnotationAssertion(rdfs:label C2 "twin") AnnotationAssertion(rdfs:label C3 "twin")`);
  const { conclusion } = reasoner.explain("C1 SubClassOf C3", { names: "labels" }).steps.at(-1);
  assert.equal(conclusion, "'Bell\\'s palsy' SubClassOf C3");
  assert.equal(reasoner.entails(conclusion), true);
});

test("a counter-model is checked, or is marked as infinite", async () => {
  const finite = (await load(`${PIZZA}\nham Type Meat`)).explain("Vegetarian SubClassOf Margherita");
  assert.deepEqual([finite.answer, finite.notes], [false, []]);
  assert.ok(finite.model.every(({ individuals }) => individuals.length === 0));
  const endless = await load(`
    First SubClassOf Node and inverse(next) max 0 Thing
    Node SubClassOf next some Node and inverse(next) max 1 Thing`);
  const { model, notes } = endless.explain("First SubClassOf Nothing");
  assert.match(notes[0], /infinite/);
  assert.ok(model.some(({ repeats }) => repeats !== undefined));
});

test("root causes reach beyond EL", async () => {
  const reasoner = await load(`
    A SubClassOf r some X and r only (not X)
    B SubClassOf r min 2 X and r max 1 X
    C SubClassOf A or B
    D SubClassOf s some C`);
  const causes = reasoner.rootCauses().map(({ iri, causes }) => `${iri}: ${causes}`);
  assert.deepEqual(causes, ["A: ", "B: ", "C: A,B", "D: A,B"]);
});

test("an edit can leave EL, and come back", async () => {
  const reasoner = await load("Cat SubClassOf Mammal\nDog SubClassOf Mammal\nrex Type Pet");
  const answers = () => [reasoner.parents("Pet"), reasoner.instances("Mammal"), reasoner.status().complete];
  reasoner.add("Pet SubClassOf Cat or Dog");
  assert.deepEqual(answers(), [["Mammal"], ["rex"], true]);
  reasoner.add("rex Type not Mammal");
  assert.equal(reasoner.isConsistent(), false);
  reasoner.remove("Pet SubClassOf Cat or Dog");
  assert.deepEqual(answers(), [[`${OWL}Thing`], [], true]);
});

test("past the budget, what is proved stands and only the hard class is open", async () => {
  const [pigeons, holes] = [12, 11].map((length) => Array.from({ length }, (_, i) => i));
  const placed = pigeons.map((p) => `Full SubClassOf ${holes.map((h) => `P${p}H${h}`).join(" or ")}`);
  const apart = holes.map((h) => `DisjointClasses(${pigeons.map((p) => `P${p}H${h}`).join(" ")})`);
  const reasoner = await load(`${[...placed, ...apart].join("\n")}\nFull SubClassOf Loft\n${PIZZA}`, { caseLimit: 10 });
  assert.equal(reasoner.subsumes("Loft", "Full"), true);
  assert.equal(reasoner.subsumes("Vegetarian", "Margherita"), true);
  assert.equal(reasoner.subsumes("Margherita", "Vegetarian"), false);
  assert.equal(reasoner.isSatisfiable("Full"), null);
  assert.match(reasoner.status().diagnostics[0].message, /the answer for Full needs a longer search/);
});

test("outside OWL 2 DL, only what the offending axiom could change is open", async () => {
  const text = `${PIZZA}Transitive: partOf\nWheel SubClassOf partOf exactly 1 Car`;
  const reasoner = await load(text);
  assert.equal(reasoner.subsumes("Margherita", "Vegetarian"), false);
  assert.equal(reasoner.subsumes("Car", "Wheel"), null);
  const { valid, diagnostics } = await validate(text, { profile: "dl" });
  assert.deepEqual([valid, diagnostics[0].code, diagnostics[0].line], [false, "non-simple-property", 7]);
  assert.equal((await validate(PIZZA, { profile: "dl" })).valid, true);
});

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

test("the members of a long enumeration give it a place", async () => {
  const members = lines(20_000, (at) => `a${at}`);
  const types = lines(20_000, (at) => `ClassAssertion(Language a${at})`);
  const reasoner = await load(`EquivalentClasses(Listed ObjectOneOf(${members}))\n${types}`);
  assert.equal(reasoner.status().complete, true);
  assert.deepEqual(reasoner.parents("Listed"), ["Language"]);
});

test("a rule for siblings is decided for thousands who are not said to be different", async () => {
  const [x, y, z] = ["x", "y", "z"].map((name) => `Variable(${name})`);
  const body = `ObjectPropertyAtom(parent ${x} ${z}) ObjectPropertyAtom(parent ${y} ${z}) DifferentIndividualsAtom(${x} ${y})`;
  const reasoner = await load(`
    DLSafeRule(Body(${body}) Head(ObjectPropertyAtom(sibling ${x} ${y})))
    DifferentIndividuals(p1 p2)
    ${lines(2000, (at) => `ObjectPropertyAssertion(parent p${at + 1} p${at >> 1})`)}`);
  assert.equal(reasoner.isConsistent(), true);
  assert.deepEqual(reasoner.values("p1", "sibling"), ["p2"]);
  assert.deepEqual(reasoner.values("p3", "sibling"), []);
});

test("a class that counts links is decided for an individual with thousands", async () => {
  const reasoner = await load(`
    EquivalentClasses(Big ObjectMinCardinality(3 has Part)) SubClassOf(Part ObjectUnionOf(Left Right))
    DifferentIndividuals(a0 a1 a2)
    ${lines(3, (at) => `ObjectPropertyAssertion(has counted a${at}) ClassAssertion(Part a${at})`)}
    ${lines(20_000, (at) => `ObjectPropertyAssertion(has open b${at}) ClassAssertion(Part b${at})`)}`);
  assert.deepEqual(reasoner.instances("Big"), ["counted"]);
});

test("an inconsistency counts although the search over the individuals was cut short", async () => {
  const input = `
    ClassAssertion(ObjectMinCardinality(100000 t) crowded)
    SubClassOf(owl:Thing ObjectSomeValuesFrom(r ObjectSomeValuesFrom(r ObjectSomeValuesFrom(r ObjectUnionOf(A B)))))
    SubClassOf(ObjectUnionOf(A B) ObjectIntersectionOf(ObjectMinCardinality(3 s) ObjectMaxCardinality(2 s)))`;
  const { consistent, complete, nodes } = (await load(input, { caseLimit: 1 })).hierarchy();
  assert.deepEqual({ consistent, complete, nodes }, { consistent: false, complete: true, nodes: [] });
});
