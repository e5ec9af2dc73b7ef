import assert from "node:assert/strict";
import { test } from "node:test";
import { classify, load } from "elver";
import { axioms, concepts, ids, SCT, TOY } from "./support.mjs";

const toy = await load(TOY);
const fromOwl = await load(toy.write({ syntax: "functional" }));
const BROKEN_FEMUR = "[Disorder] : { [Site] = [Thigh bone], [Kind of damage] = [Break] }";
const TABLET = (strength) =>
  `[Medicine] : [Form] = [Tablet] { [Ingredient] = [Calmarine sulfate], [Strength in milligrams] = ${strength} }`;

for (const [behaviour, a, b, outcome] of [
  ["a code is equivalent to itself", "[Leg]", "[Leg] |any term|", "equivalent"],
  ["codes are compared by the inferred hierarchy", "[Broken leg]", "[Broken thigh bone]", "subsumes"],
  ["unrelated codes", "[Arm]", "[Leg]", "not-subsumed"],
  ["braces make one role group", BROKEN_FEMUR, "[Broken thigh bone]", "equivalent"],
  ["=== is the default", `=== ${BROKEN_FEMUR}`, BROKEN_FEMUR, "equivalent"],
  [
    "an attribute outside braces has a group to itself",
    "[Disorder] : [Site] = [Thigh bone], [Kind of damage] = [Break]",
    "[Broken thigh bone]",
    "subsumes",
  ],
  [
    "groups do not merge",
    "[Disorder] : { [Site] = [Skin], [Kind of damage] = [Break] }",
    "[Open break of the shin bone]",
    "not-subsumed",
  ],
  ["focus concepts are intersected", "[Inflamed lung] + [Infection]", "[Bacterial lung infection]", "subsumes"],
  ["a never-grouped attribute stays bare", "[Thigh bone] : [Side] = [Left]", "[Left thigh bone]", "equivalent"],
  ["it stays bare inside braces too", "[Thigh bone] : { [Side] = [Left] }", "[Left thigh bone]", "equivalent"],
  [
    "a value may be an expression",
    "[Disorder]:{[Site]=([Thigh bone]:[Side]=[Left]),[Kind of damage]=[Break]}",
    "[Broken left thigh bone]",
    "equivalent",
  ],
  ["an integer equals a decimal", TABLET("#500"), TABLET("#500.00"), "equivalent"],
  ["a number finds its concept", TABLET("#500"), "[Calmarine sulfate 500 mg tablet]", "equivalent"],
  ["other numbers differ", TABLET("#-0.5"), TABLET("#0.5"), "not-subsumed"],
  ["a text is not a number", TABLET('"500"'), TABLET("#500"), "not-subsumed"],
  ["<<< is below what it says", `<<< ${BROKEN_FEMUR}`, "[Broken thigh bone]", "subsumed-by"],
  ["<<< subsumes no concept", `<<< ${BROKEN_FEMUR}`, "[Broken left thigh bone]", "not-subsumed"],
  ["<<< is the same code however it is spaced", "<<< [Leg] |leg|", "<<<[Leg]", "equivalent"],
  ["an attribute is below its root", "[Site]", "762705008", "subsumed-by"],
  ["an attribute is below the root concept", "[Toy clinic concept]", "[Strength in milligrams]", "subsumes"],
  ["an attribute is equivalent to itself", "[Site]", "[Site]", "equivalent"],
  ["two attributes", "[Site]", "[Side]", "not-subsumed"],
]) {
  test(behaviour, () => {
    for (const reasoner of [toy, fromOwl]) assert.equal(reasoner.compare(ids(a), ids(b)), outcome);
  });
}

test("an expression is placed in the hierarchy", () => {
  const expression = ids("[Disorder] : { [Site] = [Shin bone], [Kind of damage] = [Break] }");
  assert.deepEqual(toy.parents(expression), [SCT + ids("[Broken leg]")]);
  assert.deepEqual(toy.children(expression), [SCT + ids("[Open break of the shin bone]")]);
  assert.deepEqual(toy.children(`<<< ${expression}`), []);
});

for (const [text, code, column, says] of [
  ["[Disorder] : [Site] = 989999999109", "mistyped-identifier", 30, /989999999109 is mistyped: its check digit/],
  ["429999999150", "mistyped-identifier", 1, /check digit/],
  ["[Disorder] : [Site] = 900000000000207008", "unknown-name", 30, /900000000000207008 is unknown/],
  ["[Leg] + [Leg trouble, not otherwise described]", "inactive-concept", 16, /579999999105 is inactive/],
  ["[Disorder] : [Leg] = [Leg]", "wrong-kind", 16, /is a class/],
  ["[Disorder] : [Site] = #5", "wrong-kind", 16, /object property/],
  ["[Disorder] : { [Site] = [Leg]", "syntax", 44, /expected `,` or `}`, but found the end/],
  ["[Disorder] |open", "syntax", 14, /never closed/],
  ["[Disorder] : [Site] [Leg]", "syntax", 28, /expected `=`/],
  ["[Disorder] : [Site] = 12", "syntax", 30, /6 to 18 digits/],
  ["[Medicine] : [Strength in milligrams] = #5mg", "ill-formed-literal", 31, /5mg/],
]) {
  test(`${text} is refused as ${code}`, () => {
    assert.throws(
      () => toy.parents(ids(text)),
      ({ diagnostics: [found] }) => {
        assert.deepEqual([found.code, found.column], [code, column]);
        assert.match(found.message, says);
        return true;
      },
    );
  });
}

test("identifiers are checked in the other syntaxes too", () => {
  assert.throws(() => toy.parents(ids("[Site] some 429999999150")), { code: "mistyped-identifier" });
  assert.throws(() => toy.parents(ids("ObjectSomeValuesFrom(:[Site] :579999999105)")), { code: "inactive-concept" });
});

test("an identifier that the release defines is accepted whatever its check digit", async () => {
  const reasoner = await load([
    concepts(["429999999150", "429999999151"]),
    axioms(["SubClassOf(:429999999150 :429999999151)"]),
  ]);
  assert.equal(reasoner.compare("429999999150 |a|", "429999999151"), "subsumed-by");
});

test("deep nesting is refused, and the next question works", () => {
  const nested = (depth) => ids(`${"[Leg] : [Part of] = (".repeat(depth)}[Leg]${")".repeat(depth)}`);
  assert.throws(() => toy.parents(nested(5000)), { code: "too-deep" });
  assert.equal(toy.subsumes(toy.normalForm(nested(100)).expression, nested(100)), true);
});

test("a statement defines a concept, and can be asked and removed", async () => {
  const [reasoner, statement] = [
    await load(TOY),
    ids(`(989999999100 |Broken radius|) === ([Disorder] : { [Site] = [Radius], [Kind of damage] = [Break] })`),
  ];
  assert.equal(reasoner.add(statement).changed.length, 1);
  assert.deepEqual(reasoner.parents("989999999100"), [SCT + ids("[Broken arm]")]);
  assert.equal(reasoner.entails(ids("989999999100 <<< [Broken bone]")), true);
  assert.equal(reasoner.entails(ids("[Broken bone] <<< 989999999100")), false);
  reasoner.remove(statement);
  assert.deepEqual(reasoner.children(ids("[Broken arm]")), []);
});

test("adding an expression makes a class that is named after it", async () => {
  const [reasoner, expression] = [await load(TOY), ids("[Arm] : [Side] = [Right]")];
  reasoner.add(`${expression}\n<<< ${expression}`);
  const [own] = reasoner.children(ids("[Arm]"));
  assert.equal(own, ids("http://snomed.info/scg/[Arm]:[Side]=[Right]"));
  assert.equal(reasoner.compare(own, expression), "equivalent");
  assert.equal(reasoner.compare(reasoner.children(own)[0], expression), "subsumed-by");
  assert.deepEqual(reasoner.add(expression).changed, []);
});

test("an expression is not an axiom to ask about", () => {
  assert.throws(() => toy.entails(ids("[Arm] : [Side] = [Right]")), { code: "no-axiom" });
});

test("a new identifier is the same name in every syntax", async () => {
  for (const text of ["", "Prefix(:=<http://example.org/>)"]) {
    const reasoner = await load(text, { allowUnknownNames: true });
    for (const id of ["429999999105", "429999999150"])
      assert.equal(reasoner.subsumes(`${id} |a|`, `${id} and X`), true);
  }
});

test("add refuses a concept that the release lacks, and warns of a new one that looks mistyped", async () => {
  const reasoner = await load(TOY);
  assert.throws(() => reasoner.add(ids("[Leg] <<< 429999999150")), { code: "mistyped-identifier" });
  assert.throws(() => reasoner.add(ids("579999999105 <<< [Leg]")), { code: "inactive-concept" });
  assert.equal(reasoner.add(ids("429999999150 <<< [Leg]")).diagnostics[0].code, "mistyped-identifier");
});

test("a document of expressions is read after the release, wherever it is given", async () => {
  const text = ids("# Local codes\n989999999100 === [Thigh bone] : [Side] = [Left]\n[Arm] |arm|\n<<< [Leg]\n");
  const { nodes } = await classify([text, ...TOY]);
  assert.deepEqual(nodes.find(({ label }) => label === "Left thigh bone").equivalents, [`${SCT}989999999100`]);
  assert.equal(nodes.filter(({ iri }) => iri.includes("/scg/")).length, 1);
});

test("a document may be one expression of any shape", async () => {
  for (const text of ["[Leg]", "<<< [Leg] : [Side] = [Left]", "([Leg]) <<< ([Limb])", "[Leg]\n+ [Arm]\n|arm|"]) {
    assert.ok(
      (await classify(ids(text))).nodes.some(({ iri }) => iri === SCT + ids("[Leg]")),
      text,
    );
  }
});

test("with no concept model, an attribute is grouped as the axioms group it", async () => {
  const reasoner = await load(`Prefix(:=<${SCT}>)
    EquivalentClasses(:100001 ObjectIntersectionOf(:100002 ObjectSomeValuesFrom(:609096000 ObjectSomeValuesFrom(:127489000 :100003))))
    Declaration(ObjectProperty(:272741003))`);
  assert.equal(reasoner.compare("100002 : 127489000 = 100003", "100001"), "equivalent");
  assert.equal(reasoner.normalForm("100002 : { 272741003 = 100003 }").ungrouped.length, 1);
  const grouped = "SubClassOf(:100002 ObjectSomeValuesFrom(:609096000 ObjectSomeValuesFrom(:272741003 :100001)))";
  const isBare = () => reasoner.normalForm("100003 : 272741003 = 100003", { stated: true }).ungrouped.length === 1;
  reasoner.add(grouped);
  assert.equal(isBare(), false);
  reasoner.remove(grouped);
  assert.equal(isBare(), true);
});
