// Shapes whose hierarchy is small, though the closure that a careless reasoner stores would not fit in memory.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";

const N = 20_000;
const lines = (make) => Array.from({ length: N }, (_, i) => make(i)).join("\n");

test("a long chain of classes", async () => {
  const reasoner = await load(lines((i) => `SubClassOf(C${i + 1} C${i})`));
  assert.equal(reasoner.hierarchy().nodes.length, N + 2);
  assert.equal(reasoner.subsumes("C0", `C${N}`), true);
});

test("a long part-of chain with a class for the parts of each", async () => {
  const link = (i) => `ObjectSomeValuesFrom(partOf C${i})`;
  const axioms = lines((i) => `SubClassOf(C${i + 1} ${link(i)}) EquivalentClasses(In${i} ${link(i)})`);
  const reasoner = await load(`TransitiveObjectProperty(partOf)\n${axioms}`);
  const parents = new Map(reasoner.hierarchy().nodes.map((node) => [node.iri, node.parents]));
  assert.deepEqual(parents.get(`C${N}`), [`In${N - 1}`]);
  assert.deepEqual(parents.get(`In${N - 1}`), [`In${N - 2}`]);
});

test("many equivalent classes", async () => {
  const reasoner = await load(`EquivalentClasses(${lines((i) => `C${i}`)})`);
  assert.equal(reasoner.hierarchy().nodes[1].equivalents.length, N - 1);
});
