import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { ids, outline, SCT, TOY } from "./support.mjs";

const toy = await load(TOY);
const inWords = (reasoner, text, options) =>
  outline(reasoner.normalForm(ids(text), options), (iri) => reasoner.label(iri));

for (const [behaviour, text, form, options] of [
  ["parents are the inferred ones", "[Broken thigh bone]", "Broken leg: {Kind of damage = Break, Site = Thigh bone}"],
  [
    "the stated form is as it is written",
    "[Broken thigh bone]",
    "Disorder: {Kind of damage = Break, Site = Thigh bone}",
    { stated: true },
  ],
  [
    "groups are inherited, and never merge",
    "[Skier's shin]",
    "Broken leg: {Kind of damage = Break, Site = Bone of the leg}, {Site = Shin bone}",
  ],
  ["a transitive attribute covers what lies further on", "[Thigh bone]", "Bone of the leg: Part of = Thigh"],
  [
    "a chain covers the parent's ingredient, and a number is written as in RF2",
    "[Calmarine sulfate 500 mg tablet]",
    "Medicine with calmarine: Form = Tablet, {Ingredient = Calmarine sulfate, Strength in milligrams = #500}",
  ],
  ["an attribute has only parents", "[Site]", "Attribute with a concept as value"],
  ["the root of the attributes has a class above it", "762705008", "Toy clinic concept"],
  ["the root has nothing", "[Toy clinic concept]", ""],
  [
    "an expression is placed and inherits",
    "[Broken bone] : { [Site] = [Radius], [Kind of damage] = [Open break] }",
    "Broken arm: {Kind of damage = Open break, Site = Radius}",
  ],
  [
    "an expression for a defined concept has that concept's form",
    "[Thigh bone] : [Side] = [Left]",
    "Thigh bone: Part of = Thigh, Side = Left",
  ],
  ["an expression for a primitive concept keeps that concept", "[Thigh bone] + [Bone]", "Thigh bone: Part of = Thigh"],
  [
    "<<< is below the concept that it would otherwise be",
    "<<< [Thigh bone] : [Side] = [Left]",
    "Left thigh bone: Part of = Thigh, Side = Left",
  ],
  [
    "an attribute is covered within its group",
    "[Disorder] : { [Site] = [Limb], [Site] = [Arm] }",
    "Disorder: {Site = Arm}",
  ],
  [
    "a nested value covers a named one",
    "[Bone disorder] : [Site] = ([Bone] + [Radius] : [Side] = [Right])",
    "Bone disorder: {Site = (Radius: Side = Right)}",
  ],
  [
    "a named value covers a nested one",
    "[Disorder] : [Site] = [Left thigh bone], [Site] = ([Bone] : [Side] = [Left])",
    "Bone disorder: {Site = Left thigh bone}",
  ],
  [
    "numbers are compared by value",
    "[Medicine] : [Strength in milligrams] = #2.50, [Strength in milligrams] = #2.5",
    "Medicine: {Strength in milligrams = #2.5}",
  ],
]) {
  test(behaviour, () => assert.equal(inWords(toy, text, options), form));
}

test("the expression is compositional grammar with terms, and says whether the concept is defined", () => {
  const { expression, defined } = toy.normalForm(ids("[Left thigh bone]"));
  assert.equal(
    expression,
    ids("[Thigh bone] |Thigh bone| : [Side] |Side| = [Left] |Left|, [Part of] |Part of| = [Thigh] |Thigh|"),
  );
  assert.deepEqual(
    [defined, toy.normalForm(ids("[Leg]")).defined, toy.normalForm(ids("<<< [Leg]")).defined],
    [true, false, false],
  );
});

test("every form reads back, and is the same from an OWL file", async () => {
  const fromOwl = await load(toy.write({ syntax: "functional" }));
  const names = toy.entities().filter((iri) => iri.startsWith(SCT));
  assert.ok(names.length > 60);
  for (const iri of names) {
    for (const stated of [false, true]) {
      const form = toy.normalForm(iri, { stated });
      assert.deepEqual(fromOwl.normalForm(iri, { stated }), form);
      const isRoot = form.parents.length === 0;
      assert.equal(
        toy.compare(form.expression, iri),
        form.defined || isRoot ? "equivalent" : "subsumes",
        form.expression,
      );
    }
  }
});

test("a text with quotes in it reads back", () => {
  const text = ids('[Medicine] : [Strength in milligrams] = "a \\"b\\" \\\\ | c"');
  const form = toy.normalForm(text);
  assert.equal(form.groups[0][0].value, '"a "b" \\ | c"');
  assert.equal(toy.compare(form.expression, text), "equivalent");
});

test("concepts that the ontology lacks stay in the form where they are allowed", async () => {
  const reasoner = await load(TOY, { allowUnknownNames: true });
  const form = reasoner.normalForm(ids("989999999100 + [Leg] : [Side] = [Left]"));
  assert.equal(outline(form), ids("[Leg] + 989999999100: [Side] = [Left]"));
});

test("a form follows edits", async () => {
  const [reasoner, axiom] = [await load(TOY), ids("[Bone disorder] <<< [Disorder] : [Caused by] = [Germ]")];
  const before = inWords(reasoner, "[Broken arm]");
  reasoner.add(axiom);
  assert.equal(
    inWords(reasoner, "[Broken arm]"),
    "Broken bone: {Caused by = Germ}, {Kind of damage = Break, Site = Bone of the arm}",
  );
  reasoner.remove(axiom);
  assert.equal(inWords(reasoner, "[Broken arm]"), before);
});

const some = (property, value) => `ObjectSomeValuesFrom(${property} ${value})`;

for (const [behaviour, ontology, name, form] of [
  [
    "a sub-property covers its parent",
    `SubObjectPropertyOf(s r) SubClassOf(A ${some("r", "X")}) SubClassOf(A ${some("s", "X")})`,
    "A",
    "s = X",
  ],
  [
    "a general inclusion gives a parent and no attribute",
    `SubClassOf(${some("r", "X")} B) SubClassOf(A ${some("r", "Y")}) SubClassOf(Y X)`,
    "A",
    "B: r = Y",
  ],
  [
    "a chain covers only its own result",
    `SubObjectPropertyOf(ObjectPropertyChain(t s) r) SubObjectPropertyOf(r q) SubClassOf(X ${some("s", "Y")}) SubClassOf(Y ${some("s", "Z")})
     SubClassOf(A ObjectIntersectionOf(${some("t", "X")} ${some("r", "Z")} ${some("q", "Y")}))`,
    "A",
    "q = Y, t = X",
  ],
  [
    "a cycle of parts ends",
    `TransitiveObjectProperty(r) SubClassOf(X ${some("r", "Y")}) SubClassOf(Y ${some("r", "X")}) SubClassOf(A ObjectIntersectionOf(${some("r", "X")} ${some("r", "Y")}))`,
    "A",
    "r = X",
  ],
  [
    "a value that holds the class itself ends",
    `SubClassOf(A ${some("r", "ObjectIntersectionOf(A B)")})`,
    "A",
    "r = (A + B)",
  ],
  ["a value covers a range", "A SubClassOf age some integer[< 6]\nB SubClassOf A and age value 3", "B", "A: age = #3"],
  ["an individual is a value", "SubClassOf(A ObjectHasValue(r rome))", "A", "r = rome"],
  [
    "a property has its direct parents",
    "SubObjectPropertyOf(s r) SubObjectPropertyOf(s q) SubObjectPropertyOf(r q)",
    "s",
    "r",
  ],
  [
    "an unsatisfiable class is below owl:Nothing",
    "SubClassOf(A owl:Nothing)",
    "A",
    "http://www.w3.org/2002/07/owl#Nothing",
  ],
]) {
  test(behaviour, async () => {
    const reasoner = await load(ontology);
    assert.equal(outline(reasoner.normalForm(name)), form);
    if (name !== "s") assert.equal(reasoner.subsumes(reasoner.normalForm(name).expression, name), true);
  });
}

test("a deep hierarchy and a wide definition are reduced", async () => {
  const count = 3000;
  const steps = Array.from(
    { length: count },
    (_, n) =>
      `SubClassOf(V${n + 1} V${n}) SubClassOf(A${n + 1} ObjectIntersectionOf(A${n} ${some("r", `V${n + 1}`)})) SubClassOf(Wide ${some("r", `W${n}`)})`,
  );
  const reasoner = await load(steps.join("\n"));
  assert.equal(outline(reasoner.normalForm(`A${count}`)), `A${count - 1}: r = V${count}`);
  assert.equal(reasoner.normalForm("Wide").ungrouped.length, count);
});

test("a name that only the question has is written in full, so that it reads back", async () => {
  const reasoner = await load("A SubClassOf B", { allowUnknownNames: true });
  assert.equal(reasoner.normalForm("<http://example.org/New>").expression, "<http://example.org/New>");
});
