// Shapes whose answers are small, though a careless reasoner would take hours or run out of memory on the way to them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { diff, load } from "elver";

const N = 20_000;
const lines = (make, length = N) => Array.from({ length }, (_, i) => make(i)).join("\n");
const link = (i) => `ObjectSomeValuesFrom(partOf C${i})`;
const partOfChain = (length) =>
  `TransitiveObjectProperty(partOf)\n${lines((i) => `SubClassOf(C${i + 1} ${link(i)})`, length)}`;

test("a long chain of classes", async () => {
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i})`));
  assert.equal(reasoner.hierarchy().nodes.length, N + 2);
  assert.equal(reasoner.subsumes("C0", `C${N}`), true);
});

test("a long part-of chain with a class for the parts of each", async () => {
  const reasoner = await load(`${partOfChain(N)}\n${lines((i) => `EquivalentClasses(In${i} ${link(i)})`)}`);
  const parents = new Map(reasoner.hierarchy().nodes.map((node) => [node.iri, node.parents]));
  assert.deepEqual(parents.get(`C${N}`), [`In${N - 1}`]);
  assert.deepEqual(parents.get(`In${N - 1}`), [`In${N - 2}`]);
});

test("a long chain with a class for the parts of each", async () => {
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i}) EquivalentClasses(In${i} ${link(i)})`));
  const parents = new Map(reasoner.hierarchy().nodes.map((node) => [node.iri, node.parents]));
  for (let i = 1; i < N; i++) assert.deepEqual(parents.get(`In${i}`), [`In${i - 1}`]);
  reasoner.remove("SubClassOf(C1000 C999)");
  assert.equal(reasoner.subsumes("In1000", link(N)), true);
  assert.equal(reasoner.subsumes("In999", link(N)), false);
});

test("a long chain with a part and an individual at each level", async () => {
  const level = (i) => `SubClassOf(C${i + 1} C${i}) SubClassOf(C${i} ObjectSomeValuesFrom(has P${i}))`;
  const axioms = lines((i) => `${level(i)} ClassAssertion(C${i} a${i})`);
  const reasoner = await load(`${axioms} EquivalentClasses(Whole ObjectSomeValuesFrom(has P5000))`);
  assert.deepEqual(reasoner.children("Whole"), ["C5000"]);
  assert.equal(reasoner.instances("Whole").length, N - 5000);
  assert.deepEqual(reasoner.instances("C7", { direct: true }), ["a7"]);
});

test("the normal form at the end of a part-of chain keeps only the nearest whole", async () => {
  const length = 500;
  const parts = lines((i) => `EquivalentClasses(In${i} ${link(i)})`, length);
  const reasoner = await load(`${partOfChain(length)}\n${parts}`);
  assert.deepEqual(reasoner.normalForm(`C${length}`).ungrouped, [{ type: "partOf", value: `C${length - 1}` }]);
});

test("many equivalent classes", async () => {
  const reasoner = await load(`EquivalentClasses(${lines((i) => `C${i}`)})`);
  assert.equal(reasoner.hierarchy().nodes[1].equivalents.length, N - 1);
});

test("each class of a long chain is described", async () => {
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i})`));
  const entities = reasoner.describe(Array.from({ length: N }, (_, i) => `C${i + 1}`));
  assert.deepEqual(
    entities.map(({ parents, childCount }) => [parents, childCount]),
    entities.map((_, i) => [[{ iri: `C${i}`, stated: true }], i + 1 < N ? 1 : 0]),
  );
});

test("a long chain is cut and mended", async () => {
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i})`));
  reasoner.remove("SubClassOf(C2 C1)");
  assert.equal(reasoner.subsumes("C0", `C${N}`), false);
  reasoner.add("SubClassOf(C2 C1)");
  assert.equal(reasoner.subsumes("C0", `C${N}`), true);
});

test("a long part-of chain that ends in a clash has one root cause", async () => {
  const reasoner = await load(`${partOfChain(N)}\nSubClassOf(C0 owl:Nothing)`);
  const causes = reasoner.rootCauses();
  assert.deepEqual(causes[0], { iri: "C0", root: true, causes: [] });
  assert.equal(causes.filter(({ root, causes }) => !root && causes.join() === "C0").length, N);
});

test("root causes are found beside a long part-of chain that is sound", async () => {
  const reasoner = await load(`${partOfChain(N)}
SubClassOf(U C${N}) SubClassOf(U V) SubClassOf(V W) SubClassOf(W owl:Nothing)`);
  assert.deepEqual(
    reasoner.rootCauses().map(({ iri, causes }) => [iri, ...causes]),
    [["W"], ["U", "W"], ["V", "W"]],
  );
});

const M = 10_000;
const conjunction = `EquivalentClasses(All ObjectIntersectionOf(${lines((i) => `C${i}`, M)}))`;
for (const [shape, axioms, question, needed] of [
  ["chain", lines((i) => `SubClassOf(C${i + 1} C${i})`, M), `SubClassOf(C${M} C0)`, M],
  ["part-of chain", partOfChain(M), `SubClassOf(C${M} ${link(0)})`, M + 1],
  ["chain of equivalences", lines((i) => `EquivalentClasses(C${i + 1} C${i})`, M), `SubClassOf(C${M} C0)`, M],
  ["conjunction", `${conjunction}\n${lines((i) => `SubClassOf(Each C${i})`, M)}`, "SubClassOf(Each All)", M + 1],
]) {
  test(`a long ${shape} is explained by each of its axioms, and no other`, async () => {
    const reasoner = await load(`${axioms}\nSubClassOf(C1 Other)`);
    assert.equal(reasoner.explain(question).justification.length, needed);
  });
}

test("a long chain mirrored by intersections", async () => {
  const mirror = (i) => `EquivalentClasses(In${i} ObjectIntersectionOf(Organ ${link(i)}))`;
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i}) ${mirror(i)}`));
  const parents = new Map(reasoner.hierarchy().nodes.map((node) => [node.iri, node.parents]));
  for (let i = 1; i < N; i++) assert.deepEqual(parents.get(`In${i}`), [`In${i - 1}`]);
  reasoner.remove("SubClassOf(C15000 C14999)");
  assert.equal(reasoner.subsumes("In15000", `In${N - 1}`), true);
  assert.equal(reasoner.subsumes("In14999", `In${N - 1}`), false);
});

test("two long chains, with each class of one under a class of the other", async () => {
  const reasoner = await load(
    lines((i) => `SubClassOf(C${i + 1} C${i}) SubClassOf(D${i + 1} D${i}) SubClassOf(C${i} D${i})`),
  );
  const parents = new Map(reasoner.hierarchy().nodes.map((node) => [node.iri, node.parents]));
  for (let i = 1; i < N; i++) assert.deepEqual(parents.get(`C${i}`), [`C${i - 1}`, `D${i}`]);
  assert.equal(reasoner.subsumes("D9000", "C9000"), true);
  assert.equal(reasoner.subsumes("D9001", "C9000"), false);
});

test("the normal form at the end of a long part-of chain", async () => {
  const reasoner = await load(`${partOfChain(3000)}\n${lines((i) => `EquivalentClasses(In${i} ${link(i)})`, 3000)}`);
  const { parents, ungrouped } = reasoner.normalForm("C3000");
  assert.deepEqual([parents, ungrouped.map(({ value }) => value)], [["In2999"], ["C2999"]]);
});

test("many classes with a property whose range is one individual", async () => {
  const reasoner = await load(`
    ObjectPropertyRange(partOf ObjectOneOf(world)) SubClassOf(Place ObjectSomeValuesFrom(partOf Round))
    EquivalentClasses(Both ObjectSomeValuesFrom(partOf ObjectIntersectionOf(C7 Round)))
    ${lines((i) => `SubClassOf(In${i} ObjectIntersectionOf(Place ${link(i)}))`)}`);
  assert.deepEqual(reasoner.children("Both"), ["In7"]);
});

test("many classes and individuals whose ages are covered by bands", async () => {
  const ages = (from, to) => `hasAge some integer[>= ${from}, < ${to}]`;
  const reasoner = await load(`
Person SubClassOf ${ages(0, 120)}
${lines((i) => `Band${i} EquivalentTo Person and ${ages(i, i + 1)}\nBand${i} SubClassOf Aged`, 120)}
${lines((i) => `Odd and Band${i} SubClassOf Even`, 120)}
${lines((i) => `Rare and Band${i} SubClassOf Even`, 119)}
Odd SubClassOf Person
Rare SubClassOf Person
${lines((i) => `C${i} SubClassOf Person\np${i} Type C${i}`, 2000)}`);
  assert.equal(reasoner.status().complete, true);
  assert.equal(reasoner.instances("Aged").length, 2000);
  assert.deepEqual(reasoner.children("Even"), ["Odd"]);
});

test("an unsatisfiable class is described by its stated parents, however many classes are above it", async () => {
  const leaves = lines((i) => `SubClassOf(C${i} Eel)`, 100);
  const reasoner = await load(`DisjointClasses(Eel Bird) SubClassOf(Odd ObjectIntersectionOf(C7 Bird)) ${leaves}`);
  const [{ parents, childCount }] = reasoner.describe(["Odd"]);
  assert.deepEqual([parents.map(({ iri }) => iri), childCount], [["Bird", "C7"], 0]);
});

test("a long chain under a union, and a class that the union puts below its own subclass", async () => {
  const reasoner = await load(`${lines((i) => `SubClassOf(C${i + 1} C${i})`)}
SubClassOf(C0 ObjectUnionOf(A B)) SubClassOf(A Whole) SubClassOf(B Whole)
SubClassOf(Inner Outer) SubClassOf(Left Inner) SubClassOf(Right Inner) SubClassOf(Outer ObjectUnionOf(Left Right))
SubClassOf(Odd ObjectUnionOf(A B)) DisjointClasses(Odd Whole) SubClassOf(Odder Odd)`);
  assert.equal(reasoner.descendants("Whole").length, N + 3);
  assert.deepEqual(reasoner.parents(`C${N}`), [`C${N - 1}`]);
  assert.deepEqual([reasoner.equivalents("Outer"), reasoner.children("Outer")], [["Inner"], ["Left", "Right"]]);
  assert.deepEqual(reasoner.status().unsatisfiable, ["Odd", "Odder"]);
});

const inWorld = (length) => `ObjectPropertyRange(partOf ObjectOneOf(world))
${lines((i) => `SubClassOf(In${i} ${link(i)})`, length)}`;

test("a key applies where only a member of some class makes it", async () => {
  const id = (value) => `DataHasValue(id "${value}"^^xsd:integer)`;
  const reasoner = await load(`${inWorld(3000)}
HasKey(Thing1 () (id)) HasKey(Thing2 (owner) ()) ClassAssertion(ObjectIntersectionOf(Thing1 Thing2) world)
${lines((i) => `ClassAssertion(ObjectIntersectionOf(Thing1 ${id(i)}) p${i})`, 3000)}
HasKey(Planet () (rank)) DataPropertyAssertion(rank world "3") DataPropertyAssertion(rank earth "3")
ClassAssertion(ObjectIntersectionOf(Planet Round) earth) SubClassOf(C1 Planet)
ClassAssertion(Round p7) SubClassOf(C2 ${id(7)}) SubClassOf(C3 ${id(8)})
ClassAssertion(ObjectIntersectionOf(Thing2 Round) moon) ObjectPropertyAssertion(owner moon sun)
SubClassOf(C4 ObjectHasValue(owner sun))
EquivalentClasses(InRound ObjectSomeValuesFrom(partOf Round))`);
  assert.equal(reasoner.status().complete, true);
  assert.deepEqual(reasoner.children("InRound"), ["In1", "In2", "In4"]);
});

test("many classes that depend on having a member, beside the top property", async () => {
  const reasoner = await load(`${inWorld(N)}
SubClassOf(C7 Sun) EquivalentClasses(Lit ObjectSomeValuesFrom(owl:topObjectProperty Sun)) SubClassOf(Lit Warm)
EquivalentClasses(InWarm ObjectSomeValuesFrom(partOf Warm))`);
  assert.deepEqual(reasoner.children("InWarm"), ["In7"]);
});

test("rules with a property each, whose links and values come through other properties", async () => {
  const [x, y] = ["Variable(x)", "Variable(y)"];
  const rule = (atom, head) => `DLSafeRule(Body(ClassAtom(Person ${x}) ${atom}) Head(ClassAtom(${head} ${x})))`;
  const person = (i) => `ClassAssertion(Person p${i})
InverseObjectProperties(r${i} s${i}) SubObjectPropertyOf(t${i} s${i}) SubDataPropertyOf(e${i} d${i})
${rule(`ObjectPropertyAtom(r${i} ${x} ${y})`, "Linked")} ${rule(`DataPropertyAtom(d${i} ${x} ${y})`, "Valued")}
${i % 2 ? `ObjectPropertyAssertion(t${i} p0 p${i})` : `DataPropertyAssertion(e${i} p${i} "${i}")`}`;
  const reasoner = await load(lines(person, 200));
  const people = (rest) => Array.from({ length: 100 }, (_, i) => `p${2 * i + rest}`).sort();
  assert.deepEqual([reasoner.instances("Linked"), reasoner.instances("Valued")], [people(1), people(0)]);
});

test("one class with many attributes, of which half cover the others", async () => {
  const reasoner = await load(`SubObjectPropertyOf(in partOf)
${lines((i) => `SubClassOf(Wide ${link(i)})`)}
${lines((i) => `SubClassOf(D${i} C${2 * i}) SubClassOf(Wide ObjectSomeValuesFrom(in D${i}))`, N / 2)}`);
  assert.equal(reasoner.select("Wide . partOf").total, N / 2);
  assert.deepEqual(reasoner.select("(Wide . partOf) AND (C6 OR C7)").iris, ["C7"]);
});

test("many equivalent classes with many children, selected and compared", async () => {
  const axioms = (count) =>
    `EquivalentClasses(${lines((i) => `C${i}`, count)}) ${lines((i) => `SubClassOf(D${i} C${i % 100})`)}`;
  const before = await load(axioms(N));
  assert.deepEqual([before.select("<! C999").total, before.select(">! D5").total], [N, N]);
  const { parents, equivalents } = await diff(axioms(N), axioms(N + 1));
  assert.deepEqual([parents.length, equivalents.length], [N, N]);
  assert.ok([...parents, ...equivalents].every(({ gained, lost }) => gained.join() === `C${N}` && !lost.length));
});

for (const [means, axioms] of [
  ["one axiom", `SameIndividual(${lines((i) => `p${i}`)})`],
  ["pairs", lines((i) => `SameIndividual(p${i + 1} p${i >> 1})`, N - 1)],
  ["a key", `HasKey(owl:Thing () (id)) ${lines((i) => `DataPropertyAssertion(id p${i} "7")`)}`],
  ["a functional property", `FunctionalObjectProperty(is) ${lines((i) => `ObjectPropertyAssertion(is hub p${i})`)}`],
]) {
  test(`many individuals that are the same by ${means} have all that each of them has`, async () => {
    const reasoner = await load(`${axioms}
${lines((i) => `ClassAssertion(C${i % 10} p${i})`)} EquivalentClasses(Both ObjectIntersectionOf(C3 C8))
ObjectPropertyAssertion(partOf part p5) EquivalentClasses(InBoth ObjectSomeValuesFrom(partOf Both))`);
    assert.deepEqual([reasoner.instances("Both").length, reasoner.instances("InBoth")], [N, ["part"]]);
    assert.equal(reasoner.entails(`SameIndividual(p1 p${N - 1})`), true);
    assert.equal(reasoner.entails("SameIndividual(p1 part)"), false);
    reasoner.add("DifferentIndividuals(p17 p4000)");
    assert.equal(reasoner.isConsistent(), false);
  });
}

test("thousands of individuals that a maximum puts in a class defined by `only`, all linked to the same two", async () => {
  const reasoner = await load(`EquivalentClasses(Vegan ObjectIntersectionOf(Meal ObjectAllValuesFrom(has Plant)))
    SubClassOf(Meal ObjectMaxCardinality(1 has)) ClassAssertion(Plant food0)
    ${lines((i) => `ClassAssertion(Meal m${i}) ObjectPropertyAssertion(has m${i} food${i % 2})`)}`);
  assert.equal(reasoner.instances("Vegan").length, N / 2);
});

test("many definitions by `only` follow their fillers, and take in a class that has no link", async () => {
  const define = (i) => `EquivalentClasses(P${i} ObjectIntersectionOf(Pizza ObjectAllValuesFrom(has T${i})))`;
  const reasoner = await load(lines((i) => `SubClassOf(T${i + 1} T${i >> 2}) ${define(i)}`, 5000));
  assert.deepEqual(reasoner.parents("P4999"), [`P${4998 >> 2}`]);
  assert.equal(reasoner.subsumes("P77", "ObjectIntersectionOf(Pizza ObjectMaxCardinality(0 has))"), true);
  assert.equal(reasoner.subsumes("P77", "ObjectIntersectionOf(Pizza ObjectSomeValuesFrom(has T77))"), false);
});

test("many definitions by `only` give nobody a link to one of too few individuals", async () => {
  const define = (i) => `EquivalentClasses(X${i} ObjectIntersectionOf(Person ObjectAllValuesFrom(holds C${i})))`;
  const reasoner = await load(`${lines(define, 10)} InverseFunctionalObjectProperty(holds)
    ObjectPropertyRange(holds ObjectOneOf(${lines((i) => `office${i}`, 12)}))
    ${lines((i) => `ClassAssertion(Person p${i})`, 20)} DifferentIndividuals(${lines((i) => `p${i}`, 20)})`);
  assert.equal(reasoner.isConsistent(), true);
});

test("many individuals that each need one of the last members of a long enumeration", async () => {
  const reasoner = await load(`EquivalentClasses(Country ObjectOneOf(${lines((i) => `c${i}`, 200)}))
    DisjointClasses(Europe Asia) ${lines((i) => `ClassAssertion(${i < 100 ? "Europe" : "Asia"} c${i})`, 200)}
    SubClassOf(Asian ObjectIntersectionOf(ObjectSomeValuesFrom(born Country) ObjectAllValuesFrom(born Asia)))
    ${lines((i) => `ClassAssertion(Asian p${i})`, 10_000)}`);
  assert.equal(reasoner.isConsistent(), true);
});
