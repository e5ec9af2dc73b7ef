// Answers about many individuals are found together, and rules go on from what has changed. Both against plain ways.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const [CLASSES, PROPERTIES, PEOPLE] = [times(4, (i) => `C${i}`), ["r", "s"], times(12, (i) => `p${i}`).sort()];
const DECLARATIONS = [
  ...CLASSES.map((name) => `Declaration(Class(${name}))`),
  ...PROPERTIES.map((name) => `Declaration(ObjectProperty(${name}))`),
  ...PEOPLE.map((name) => `Declaration(NamedIndividual(${name}))`),
];

function picker(seed) {
  let state = 1 + seed * 7919;
  return (items) => {
    state = (state * 48271) % 0x7fffffff;
    return items[(state >> 4) % items.length];
  };
}

test("instances and values are those that are proved one by one", async () => {
  let [members, manyValues] = [0, 0];
  for (let seed = 0; seed < 30; seed++) {
    const pick = picker(seed);
    const expression = () =>
      pick([
        `ObjectUnionOf(${pick(CLASSES)} ${pick(CLASSES)})`,
        `ObjectSomeValuesFrom(${pick(PROPERTIES)} ${pick(CLASSES)})`,
        `ObjectAllValuesFrom(ObjectInverseOf(${pick(PROPERTIES)}) ${pick(CLASSES)})`,
        pick(CLASSES),
      ]);
    const axioms = [
      "TransitiveObjectProperty(r) SubClassOf(C0 ObjectUnionOf(C1 C2))",
      ...times(5, () => `SubClassOf(${pick(CLASSES)} ${expression()})`),
      ...times(8, () => `ClassAssertion(${pick(["C0", expression()])} ${pick(PEOPLE)})`),
      ...times(36, () => `ObjectPropertyAssertion(${pick(PROPERTIES)} ${pick(["p0", pick(PEOPLE)])} ${pick(PEOPLE)})`),
    ];
    const reasoner = await load([...DECLARATIONS, ...axioms].join("\n"));
    const cannotLack = (person, c) =>
      !reasoner.isSatisfiable(`ObjectIntersectionOf(ObjectOneOf(${person}) ObjectComplementOf(${c}))`);
    for (const c of [...CLASSES, ...times(3, expression)]) {
      const expected = PEOPLE.filter((person) => cannotLack(person, c));
      assert.deepEqual(reasoner.instances(c), expected, `seed ${seed}, ${c}`);
      members += expected.length;
    }
    const values = PEOPLE.filter((person) => cannotLack("p0", `ObjectHasValue(r ${person})`));
    assert.deepEqual(reasoner.values("p0", "r"), values, `seed ${seed}`);
    manyValues += values.length > 8;
    reasoner.free();
  }
  assert.ok(members > 300 && manyValues > 5);
});

/** The facts, such as "r p1 p2", that rules over the variables 0, 1 and 2 lead to. */
function closure(facts, rules) {
  const known = new Set(facts.map((fact) => fact.join(" ")));
  const bindings = PEOPLE.flatMap((x) => PEOPLE.flatMap((y) => PEOPLE.map((z) => [x, y, z])));
  for (let before = 0; before < known.size; ) {
    before = known.size;
    for (const [head, ...body] of rules) {
      for (const binding of bindings) {
        const fact = ([name, ...variables]) => [name, ...variables.map((at) => binding[at])].join(" ");
        if (body.every((atom) => known.has(fact(atom)))) known.add(fact(head));
      }
    }
  }
  return known;
}

test("rules derive what trying every binding does", async () => {
  let derived = 0;
  for (let seed = 0; seed < 20; seed++) {
    const pick = picker(seed);
    const unary = (things) => [pick(CLASSES), pick(things)];
    const binary = (things) => [pick(PROPERTIES), pick(things), pick(things)];
    const facts = [...times(5, () => unary(PEOPLE)), ...times(14, () => binary(PEOPLE))];
    const rules = times(5, () => {
      const body = [[pick(PROPERTIES), 0, 1], pick([unary, unary, binary])([0, 1, 2])];
      return [pick([unary, binary])(body.flatMap(([, ...variables]) => variables)), ...body];
    });
    const kind = ({ length }) => (length === 2 ? "Class" : "ObjectProperty");
    const atom = (it) => `${kind(it)}Atom(${it.map((part, at) => (at ? `Variable(v${part})` : part)).join(" ")})`;
    const axioms = [
      ...facts.map((fact) => `${kind(fact)}Assertion(${fact.join(" ")})`),
      ...rules.map(([head, ...body]) => `DLSafeRule(Body(${body.map(atom).join(" ")}) Head(${atom(head)}))`),
    ];
    const [reasoner, known] = [await load([...DECLARATIONS, ...axioms].join("\n")), closure(facts, rules)];
    for (const c of CLASSES) {
      const expected = PEOPLE.filter((person) => known.has(`${c} ${person}`));
      assert.deepEqual(reasoner.instances(c), expected, `seed ${seed}, ${c}`);
    }
    for (const person of PEOPLE) {
      const expected = PEOPLE.filter((other) => known.has(`r ${person} ${other}`));
      assert.deepEqual(reasoner.values(person, "r"), expected, `seed ${seed}, ${person}`);
    }
    derived += known.size - facts.length;
    reasoner.free();
  }
  assert.ok(derived > 200);
});

test("a counter-model gives no individual the key that another is known to have", async () => {
  const reasoner = await load(`
    HasKey(Person () (id)) SubClassOf(Person DataSomeValuesFrom(id xsd:integer)) SubClassOf(Eel Fish)
    FunctionalDataProperty(id) ClassAssertion(Person ann) ClassAssertion(Person bob) ClassAssertion(Person cy)
    DataPropertyAssertion(id bob "0"^^xsd:integer) DataPropertyAssertion(id cy "1"^^xsd:integer)`);
  const values = reasoner.explain("SubClassOf(Fish Eel)").model.flatMap((element) => element.values);
  assert.equal(new Set(values.map(({ value }) => value)).size, 3);
});

test("a counter-model beyond EL gives individuals different values of a key", async () => {
  const reasoner = await load(`HasKey(C () (f)) InverseObjectProperties(s t)
    SubClassOf(C DataSomeValuesFrom(f xsd:integer)) SubClassOf(C ObjectMaxCardinality(2 t))
    ClassAssertion(C a) ClassAssertion(C b) ObjectPropertyAssertion(s a b)`);
  const { answer, model, notes } = reasoner.explain("SubClassOf(ObjectOneOf(a) ObjectHasValue(t b))");
  const values = model.filter(({ individuals }) => individuals.length > 0).map(({ values }) => values[0].value);
  assert.deepEqual([answer, values.length, new Set(values).size, notes ?? []], [false, 2, 2, []]);
});
