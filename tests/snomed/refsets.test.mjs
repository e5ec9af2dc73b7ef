import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { failure } from "../api/support.mjs";
import { ids, member, SCT, TOY, table, toyWith } from "./support.mjs";

const release = await load(TOY);
const [MAP, LIST, SHIN] = ["Toy billing map", "Emergency pick list", "Open break of the shin bone"].map((name) =>
  ids(`[${name}]`),
);
const column = (rows, name) => rows.map((row) => row[name]);

test("members gives a reference set's active rows as its file has them", () => {
  const [header, ...lines] = TOY.find(({ name }) => name.includes("ExtendedMap"))
    .data.trim()
    .split("\n")
    .map((line) => line.split("\t"));
  const rows = lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
  assert.deepEqual(new Set(release.members(MAP)), new Set(rows));
  assert.deepEqual(column(release.members("'Toy billing map'", { referencedComponentId: SHIN }), "mapTarget"), [
    "BR2.2",
    "WO1",
  ]);
  assert.deepEqual(column(release.members(LIST, { active: "0" }), "referencedComponentId"), [ids("[Skier's shin]")]);
  assert.deepEqual(column(release.memberships(SHIN), "refsetId"), [LIST, MAP, MAP]);
  assert.deepEqual(release.members(`^ [mapTarget, mapGroup] ${MAP} {{ M mapGroup > #1 }}`), [
    { mapGroup: "2", mapTarget: "WO1" },
  ]);
  assert.deepEqual(release.members(ids("[Lung]")), []);
  assert.throws(() => release.members(MAP, { target: "WO1" }), failure("unknown-name", /mapTarget/));
  assert.throws(() => release.members("447562003"), failure("unknown-name"));
});

test("the language and OWL reference sets have rows too", () => {
  const [{ id }] = release.describe([SHIN])[0].descriptions;
  assert.deepEqual(release.members("900000000000508004", { referencedComponentId: id }), [
    { active: "1", refsetId: "900000000000508004", referencedComponentId: id, acceptabilityId: "900000000000548007" },
  ]);
  assert.match(release.members("733073007", { referencedComponentId: SHIN })[0].owlExpression, /^EquivalentClasses\(/);
});

test("a reference set of any pattern is read, and a later row replaces an earlier one", async () => {
  const notes = table("der2_siRefset_Notes", "refsetId referencedComponentId note rank", ({ note }) => [
    0,
    "100001",
    SHIN,
    note,
    1,
  ]);
  const first = notes([
    { id: member(1), note: "old" },
    { id: "by hand", note: "" },
    { id: member(2), note: "gone" },
  ]);
  const later = notes(
    [
      { id: member(1), note: "“new”" },
      { id: member(2), note: "gone", active: 0 },
    ],
    { type: "Delta", time: "20260101" },
  );
  const reasoner = await load([later, ...TOY, first]);
  const rows = reasoner.members("100001").map(({ id, note }) => [id, note]);
  assert.deepEqual(
    new Map(rows),
    new Map([
      [member(1), "“new”"],
      ["by hand", ""],
    ]),
  );
  assert.deepEqual(reasoner.select('^ 100001 {{ M note = "" }}').iris, [SCT + SHIN]);
  assert.deepEqual(reasoner.release(), { module: ids("[Toy clinic module]"), effectiveTime: "20260101" });
});

test("an alternate identifier names its concept, by the first word of its scheme's term", async () => {
  const header = "alternateIdentifier\teffectiveTime\tactive\tmoduleId\tidentifierSchemeId\treferencedComponentId";
  const data = ids(`${header}\n54-6\t20250101\t1\t[Toy clinic module]\t${LIST}\t[Virus]\n`);
  const reasoner = await load([...TOY, { name: "sct2_Identifier_Snapshot_TOY_20250101.txt", data }]);
  for (const name of ["EMERGENCY#54-6", '"emergency#54-6" |Virus|'])
    assert.deepEqual(reasoner.select(name).iris, [SCT + ids("[Virus]")]);
  assert.throws(() => reasoner.select("OTHER#54-6"), failure("unknown-name"));
});

test("an inactive concept has its replacements, and each concept its descriptions, module and date", async () => {
  const reasoner = await load(toyWith("Description", (text) => text.replace(/\t1(\t.*\tChest complaint\t)/, "\t0$1")));
  const [{ replacements, descriptions, module, effectiveTime, synonyms }] = reasoner.describe([
    ids("[Chest complaint]"),
  ]);
  const targets = ["Inflamed esophagus", "Inflamed lung"].map((name) => SCT + ids(`[${name}]`));
  assert.deepEqual(
    replacements,
    targets.map((target) => ({ association: "possibly_equivalent_to", target, refset: "900000000000523009" })),
  );
  assert.deepEqual([module, effectiveTime, synonyms], [ids("[Toy clinic module]"), "20250101", []]);
  assert.deepEqual(
    descriptions.map(({ term, type, language, active }) => [term, type, language, active]),
    [
      ["Chest complaint (disorder)", "fsn", "en", true],
      ["Chest complaint", "synonym", "en", false],
    ],
  );
  assert.deepEqual(descriptions[0].acceptability, {
    "900000000000509007": "preferred",
    "900000000000508004": "preferred",
  });
  assert.equal(reasoner.select("* {{ D active = 0 }}").iris.includes(SCT + ids("[Chest complaint]")), true);
});

for (const [expression, ...expected] of [
  ["[Disorder] : { [Site] = ([Radius] : [Side] = [Left]), [Kind of damage] = [Break] }"],
  ["[Medicine] : [Form] = [Tablet], { [Ingredient] = [Calmarine], [Strength in milligrams] = #0.5 }"],
  ["[Virus] + [Disorder] : [Site] = [Lung], [Site] = [Skin]"],
  ["[Virus] :\n [Site] = [Lung]", "error outside-domain 2:2"],
  ["[Disorder] : [Site] = [Virus]", "error outside-range 1:16"],
  ["[Disorder] : [Site] = ([Radius] : [Side] = [Tablet])", "error outside-range 1:46"],
  ["[Medicine] : [Strength in milligrams] = #0", "error outside-range 1:16"],
  ["[Disorder] : { [Site] = [Lung], [Site] = [Skin] }", "error wrong-cardinality 1:46"],
  ["[Radius] : [Side] = [Left], [Side] = [Right]", "error wrong-cardinality 1:44"],
  ["[Radius] : { [Side] = [Left] }", "warning wrong-cardinality 1:18"],
  ["[Snapped femur] : [Site] = [Lung]", "error inactive-concept 1:1"],
  ["[Disorder] : [Site]", "error syntax 1:27"],
]) {
  test(`the concept model on ${JSON.stringify(expression)}`, () => {
    const found = release.validateExpression(ids(expression));
    assert.deepEqual(
      found.map(({ severity, code, line, column }) => `${severity} ${code} ${line}:${column}`),
      expected,
    );
  });
}

test("a rule may be optional, may ask for an attribute, or may be only for concepts", async () => {
  const findings = async (rule, expression) => {
    const change = (text) => text.replace(/(\t89999999106\t\d+\t1\t).*/, `$1${rule.replaceAll(" ", "\t")}`);
    return (await load(toyWith("AttributeDomain", change)))
      .validateExpression(ids(expression))
      .map((it) => `${it.severity} ${it.code}`);
  };
  const sited = "[Procedure] : [Site] = [Lung]";
  assert.deepEqual(await findings("1..* 0..1 723598006 723595009", sited), ["warning wrong-cardinality"]);
  assert.deepEqual(await findings("1..* 0..1 723597001 723596005", "[Bone repair] : [Site] = [Lung]"), []);
  assert.deepEqual(await findings("0..* 0..1 723597001 723594008", "[Procedure] : [Action] = [Pinning]"), [
    "error outside-domain",
  ]);
  const bare = await load(TOY.filter(({ name }) => !name.includes("MRCM")));
  assert.throws(() => bare.validateExpression(ids(sited)), failure("no-concept-model"));
});
