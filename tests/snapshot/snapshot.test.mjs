import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { classify, convert, load, validate } from "elver";
import { failure, streamOf } from "../api/support.mjs";
import { ANATOMY } from "../query/support.mjs";
import { ids, SCT, TOY } from "../snomed/support.mjs";
import { readCases } from "../support/cases.mjs";
import { outcome, reopened } from "./support.mjs";

const release = await load(TOY);
const SNAPSHOT = release.save();
const beside = (path) => new URL(path, import.meta.url);

test("a release and an OBO file open as they were saved", async () => {
  await reopened(await load(ANATOMY));
  const restored = await reopened(release);
  for (const ask of [
    (it) => it.release(),
    (it) => it.members(ids("[Toy billing map]")),
    (it) => it.describe([ids("[Snapped femur]")]),
    (it) => it.parents(ids("[Disorder] : { [Site] = [Radius], [Kind of damage] = [Break] }")),
    (it) => it.compare(ids("[Bone] + [Germ]"), ids("[Toy clinic concept]")),
    (it) => it.validateExpression(ids("[Virus] : [Site] = [Virus]")),
    (it) => it.descendants(ids("[Bone] : [Side] = [Left]"), { self: true }),
    (it) => it.explain(ids("[Broken thigh bone] <<< [Broken leg]")),
  ]) {
    assert.deepEqual(ask(restored), ask(release));
  }
});

for (const file of readdirSync(beside("../reasoning/cases"))) {
  test(`snapshots of the cases of ${file} give the same answers`, async () => {
    const options = { allowUnknownNames: true };
    for (const { ontology, entailed = [], notEntailed = [] } of readCases(beside(`../reasoning/cases/${file}`)).slice(
      0,
      12,
    )) {
      const reasoner = await load(ontology, options);
      const restored = await reopened(reasoner, options);
      const classes = reasoner.entities("class").map((iri) => `<${iri}>`);
      const expressions = classes.slice(1, 5).map((name, at) => `ObjectIntersectionOf(${name} ${classes[at]})`);
      const asked = (it) => [
        expressions.map((c) => [
          outcome(() => it.parents(c)),
          outcome(() => it.equivalents(c)),
          outcome(() => it.subsumes(classes.at(-1), c)),
        ]),
        [...entailed, ...notEntailed].map((axiom) => outcome(() => it.entails(axiom))),
      ];
      assert.deepEqual(asked(restored), asked(reasoner), ontology);
    }
  });
}

test("opening a snapshot classifies nothing, and the same input gives the same bytes", async () => {
  const phases = new Set();
  await load(SNAPSHOT, { onProgress: ({ phase }) => phases.add(phase) });
  assert.ok(phases.has("read") && !phases.has("classify"));
  assert.deepEqual((await load(TOY)).save(), SNAPSHOT);
});

test("every function takes one, in any kind of input", async () => {
  const hierarchy = release.hierarchy();
  for (const input of [
    streamOf(SNAPSHOT, 7),
    new Blob([SNAPSHOT]),
    gzipSync(SNAPSHOT),
    { name: "sct2_a.txt", data: SNAPSHOT },
  ]) {
    assert.deepEqual(await classify(input), hierarchy);
  }
  assert.deepEqual(await validate(SNAPSHOT), await validate(TOY));
  assert.equal(await convert(SNAPSHOT, "turtle"), await convert(TOY, "turtle"));
});

test("it keeps its options unless others are given, and takes edits and further documents", async () => {
  const saved = (await load(TOY, { languages: ["en-GB"], prefixes: { s: SCT } })).save();
  assert.equal((await load(saved)).label(ids("s:[Esophagus]")), "Oesophagus");
  assert.equal((await load(saved, { languages: ["en-US"] })).label(ids("[Esophagus]")), "Esophagus");
  const [edited, axiom] = [await load(saved), ids("[Virus] <<< [Damage]")];
  edited.add(axiom);
  for (const reasoner of [edited, await load([saved, axiom])])
    assert.equal(reasoner.select(ids("< [Germ] AND < [Damage]")).total, 1);
  for (const input of [
    [axiom, saved],
    [saved, saved],
    [saved, ...TOY],
  ])
    await assert.rejects(load(input), failure("misplaced-snapshot"));
});

test("it keeps its kind of numbers, unless another is given", async () => {
  const saved = (await load("A SubClassOf p some [< 5]", { numbers: "natural" })).save();
  const hasFractions = async (options) => (await load(saved, options)).isSatisfiable("p some [> 1, < 2]");
  const options = [undefined, { numbers: "real" }, { numbers: "rational" }, { numbers: "integer" }];
  assert.deepEqual(await Promise.all(options.map(hasFractions)), [false, true, true, false]);
});

test("what was missing stays missing until it is given or ignored", async () => {
  const axioms = "Ontology(Import(<urn:more>) SubClassOf(Eel Fish))";
  const saved = (await load(axioms)).save();
  const answer = async (...args) => (await load(...args)).subsumes("Eel", "Fish");
  assert.deepEqual([await answer(saved), await answer(saved, { ignore: ["unmet-import"] })], [null, false]);
  assert.equal(await answer([saved, "Ontology(<urn:more>)"]), false);
  const ignoring = await load((await load(axioms, { ignore: ["unmet-import"] })).save());
  assert.deepEqual([ignoring.status().ignored, ignoring.status().complete], [["unmet-import"], true]);
  const open = (await load("A SubClassOf B or C\nB SubClassOf D\nC SubClassOf D", { caseLimit: 0 })).save();
  assert.deepEqual([(await classify(open, { caseLimit: 0 })).complete, (await classify(open)).complete], [false, true]);
});

test("a removed axiom leaves no trace", async () => {
  const reasoner = await load('Eel SubClassOf Fish\nSecret SubClassOf Eel and pin value "hunter2"');
  reasoner.search("secret");
  reasoner.remove('Secret SubClassOf Eel and pin value "hunter2"');
  assert.doesNotMatch(Buffer.from(reasoner.save()).toString("latin1"), /ecret|hunter/);
  assert.deepEqual((await reopened(reasoner)).entities(), ["Eel", "Fish"]);
});

test("a part holds its concepts with their module, terms and rows, and knows where it ends", async () => {
  const keep = ids("<< [Broken leg]");
  const bytes = release.save({ keep });
  assert.ok(bytes.length < SNAPSHOT.length * 0.8);
  const part = await reopened(await load(bytes, { allowUnknownNames: true }));
  const { scope, complete, diagnostics } = part.status();
  assert.deepEqual([scope, complete, diagnostics[0].code], [keep, false, "limited-scope"]);
  for (const constraint of [
    keep,
    `${keep} {{ + HISTORY }}`,
    `${keep} AND ^ [Emergency pick list]`,
    ">> [Broken leg]",
  ].map(ids)) {
    assert.deepEqual(part.select(constraint), release.select(constraint), constraint);
  }
  for (const constraint of ["*", "<< [Broken bone]", "^ [Emergency pick list]"])
    assert.equal(part.select(ids(constraint)).complete, false);
  assert.deepEqual(part.matches(ids("<< [Broken bone]"), ["[Broken leg]", "[Leg]", "[Broken arm]"].map(ids)), [
    true,
    false,
    null,
  ]);
  assert.deepEqual(part.memberships(ids("[Broken thigh bone]")), release.memberships(ids("[Broken thigh bone]")));
  assert.equal(part.subsumes(ids("[Broken leg]"), ids("[Broken bone]")), false);
  assert.throws(() => part.subsumes(ids("[Broken bone]"), ids("[Broken arm]")), failure("unknown-name", /this part/));
  part.add(ids("SubClassOf(:[Broken arm] :[Disorder])"));
  assert.equal(part.subsumes(ids("[Broken bone]"), ids("[Broken arm]")), null);
});

test("a part keeps what was replaced by its concepts, at any remove", async () => {
  const replaced = (old, by) => `[Term]\nid: X:${old}\nis_obsolete: true\nreplaced_by: X:${by}\n`;
  const terms = [replaced(1, 2), replaced(2, 3), replaced(4, 5), "[Term]\nid: X:3\n[Term]\nid: X:5\n"];
  const part = await load((await load(`format-version: 1.4\n${terms.join("")}`)).save({ keep: "X:3" }));
  assert.deepEqual(
    part.select("*").iris.map((iri) => iri.at(-1)),
    ["1", "2", "3"],
  );
});

test("write gives the same module as OWL", async () => {
  const keep = ids("<< [Broken leg]");
  const [module, part] = [await load(release.write({ keep })), await load(release.save({ keep }))];
  assert.deepEqual(module.hierarchy().nodes, part.hierarchy().nodes);
  assert.deepEqual(module.select(keep), release.select(keep));
  assert.deepEqual(module.describe([ids("[Virus]")]), [null]);
});

test("any changed byte, and any cut, is an error that says so", async () => {
  const small = (await load("Eel SubClassOf Fish")).save();
  for (let at = 6; at < small.length; at += at < 60 ? 1 : 13) {
    const changed = small.with(at, small[at] ^ 0x10);
    await assert.rejects(
      load(changed),
      failure(at >= 8 && at < 12 ? "newer-snapshot" : "damaged-snapshot"),
      `byte ${at}`,
    );
    await assert.rejects(load(small.subarray(0, at)), failure("damaged-snapshot"), `length ${at}`);
  }
  await assert.rejects(load(small.with(8, 2)), failure("newer-snapshot", /version 2.*upgrade Elver/));
  await assert.rejects(load(Buffer.concat([small, small])), failure("damaged-snapshot", /more bytes/));
  for (const encoding of ["utf8", "latin1"]) {
    await assert.rejects(load(Buffer.from(small).toString(encoding)), failure("damaged-snapshot", /treated as text/));
  }
});

test("the frozen snapshots of version 1 open whole", async () => {
  const frozen = await load(readFileSync(beside("frozen/release-1.elver")));
  const expected = JSON.parse(readFileSync(beside("frozen/release-1.json"), "utf8"));
  assert.deepEqual(
    expected.map(([call, ...args]) => [call, ...args.slice(0, -1), frozen[call](...args.slice(0, -1))]),
    expected,
  );
  const owl = await load(readFileSync(beside("frozen/constructs-1.elver")));
  assert.deepEqual(
    owl.axioms().map(({ functional }) => functional),
    readFileSync(beside("frozen/constructs-1.txt"), "utf8").trim().split("\n"),
  );
  assert.equal((await load(readFileSync(beside("frozen/part-1.elver")))).select("<< 459999999104").complete, true);
});
