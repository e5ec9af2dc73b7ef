// Shapes whose answers are small, though a careless reasoner would take hours or run out of memory on the way to them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";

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
