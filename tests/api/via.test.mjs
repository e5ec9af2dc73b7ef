import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { failure, THING } from "./support.mjs";

const via = ["partOf"];
const ANATOMY = `
Valve SubClassOf partOf some Ventricle
Ventricle SubClassOf Chamber and regionOf some Heart
regionOf SubPropertyOf partOf
Heart SubClassOf Organ and partOf some Body
Cor EquivalentTo Heart
`;

test("via follows subclasses and the given properties, by any path", async () => {
  const reasoner = await load(ANATOMY);
  assert.deepEqual(reasoner.parents("Ventricle", { via }), ["Chamber", "Cor", "Heart"]);
  assert.deepEqual(reasoner.children("Body", { via }), ["Cor", "Heart"]);
  assert.deepEqual(reasoner.ancestors("Heart", { via }), ["Body", "Organ", THING]);
  assert.deepEqual(reasoner.descendants("Heart", { via, self: true }), ["Cor", "Heart", "Valve", "Ventricle"]);
  assert.deepEqual(reasoner.descendants("Heart", { via: ["regionOf"] }), ["Ventricle"]);
  assert.deepEqual(reasoner.parents("Valve", { via: [] }), [THING]);
  assert.deepEqual(reasoner.children("owl:Thing", { via }), ["Body", "Chamber", "Organ"]);
});

test("via takes an expression, follows edits, and leaves no name behind", async () => {
  const reasoner = await load(ANATOMY);
  const entities = reasoner.entities();
  assert.deepEqual(reasoner.parents("Organ and partOf some Valve", { via }), ["Valve"]);
  assert.deepEqual(reasoner.descendants("Chamber and partOf some Organ", { via }), ["Valve", "Ventricle"]);
  assert.deepEqual(reasoner.parents("Body", { via }), [THING]);
  assert.deepEqual(reasoner.entities(), entities);
  reasoner.add("Body SubClassOf partOf some Crowd");
  assert.deepEqual(reasoner.parents("Body", { via }), ["Crowd"]);
});

test("classes on a cycle are each other's parents and children, and an empty class is below all", async () => {
  const reasoner = await load("A SubClassOf partOf some B\nB SubClassOf C and partOf some A\nN SubClassOf owl:Nothing");
  assert.deepEqual(reasoner.parents("A", { via }), ["B", "C"]);
  assert.deepEqual(reasoner.children("A", { via }), ["B"]);
  assert.deepEqual(reasoner.children("C", { via }), ["A", "B"]);
  assert.deepEqual([reasoner.parents("N", { via }), reasoner.children("N", { via })], [["A", "B"], []]);
});

test("via finds steps beyond EL, and fails where the budget does not reach", async () => {
  const axioms = "Valve SubClassOf partOf some (Left or Right)\nLeft SubClassOf Side\nRight SubClassOf Side";
  assert.deepEqual((await load(axioms)).parents("Valve", { via }), ["Side"]);
  const limited = await load("Left SubClassOf Side and partOf some Heart\nRight SubClassOf Side", { caseLimit: 0 });
  assert.throws(() => limited.parents("partOf some (Left or Right)", { via }), failure("undecided"));
});

test("an OBO relation goes by its shorthand, and what is no object property is refused", async () => {
  const reasoner = await load(`format-version: 1.2\nontology: x\n
[Term]\nid: X:1\nrelationship: part_of X:2\n\n[Term]\nid: X:2\n\n[Typedef]\nid: part_of\nname: part of\nxref: BFO:0000050\n`);
  assert.deepEqual(reasoner.parents("X:1", { via: ["part_of"] }), ["http://purl.obolibrary.org/obo/X_2"]);
  assert.throws(() => reasoner.parents("X:1", { via: ["has_part"] }), failure("unknown-name"));
  assert.throws(() => reasoner.parents("X:1", { via: ["X:2"] }), failure("wrong-kind"));
  assert.throws(() => reasoner.parents("X:1", { via: "part_of" }), failure("invalid-argument"));
});

test("a long chain of parts is walked without recursion", async () => {
  const links = Array.from({ length: 20_000 }, (_, n) => `SubClassOf(C${n} ObjectSomeValuesFrom(partOf C${n + 1}))`);
  const reasoner = await load(links.join("\n"));
  assert.equal(reasoner.descendants("C20000", { via }).length, 20_000);
  assert.deepEqual(reasoner.parents("C0", { via }), ["C1"]);
});

test("the properties' tree has roots", async () => {
  const reasoner = await load(`${ANATOMY}\nHeart SubClassOf mass value 300`);
  assert.deepEqual(reasoner.children("owl:topObjectProperty"), ["partOf"]);
  assert.deepEqual(reasoner.children("partOf"), ["regionOf"]);
  const counts = reasoner.describe(["owl:topObjectProperty", "owl:topDataProperty", "partOf", "regionOf"]);
  assert.deepEqual(
    counts.map((entity) => entity.childCount),
    [1, 1, 1, 0],
  );
});
