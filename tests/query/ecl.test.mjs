import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { failure } from "../api/support.mjs";
import { ids, TOY, toyWith } from "../snomed/support.mjs";
import { outsideDl } from "../support/undecided.mjs";
import { ANATOMY, OBO } from "./support.mjs";

const release = await load(TOY);
/** Names in angle quotes stand for their identifiers, since ECL has a use for square brackets. */
const ecl = (text) => text.replace(/‹(.*?)›/g, (_, name) => ids(`[${name}]`));
const labels = (reasoner, constraint, options) =>
  reasoner.select(ecl(constraint), options).iris.map((iri) => reasoner.label(iri) ?? iri.replace(OBO, ""));

// The brief form, the long form where it differs, and the concepts.
const CASES = `
<! ‹Limb›; childOf ‹Limb›; Arm, Leg
<<! ‹Germ› |a term, with ) and /* in it|; childOrSelfOf ‹Germ›; Bacterium, Germ, Virus
>>! ‹Virus›; PARENTORSELFOF /* why not */ ‹Virus›; Germ, Virus
> ‹Virus›; ancestorOf ‹Virus›; Germ, Toy clinic concept
!!> (< ‹Damage›); top (descendantOf ‹Damage›); Break, Inflammation, Wound
!!< (<< ‹Substance›); bottom (descendantOrSelfOf ‹Substance›); Calmarine, Calmarine sulfate
(<< ‹Germ› OR ‹Left›) MINUS ‹Germ›; (<< ‹Germ› or ‹Left›) minus ‹Germ›; Bacterium, Left, Virus
< ‹Disorder› : ‹Caused by› = < ‹Germ›; <‹Disorder›:‹Caused by›=<‹Germ›; Bacterial lung infection
< ‹Procedure› : ‹Action› != ‹Repairing›; < ‹Procedure› : ‹Action› NOT = ‹Repairing›; Pinning of the thigh bone
< ‹Procedure› : [0..0] ‹Site› = ‹Bone›; < ‹Procedure› : [0 to 0] ‹Site› = ‹Bone›; Pinning of the thigh bone
* : [2..*] { * = * }; ANY : [2 to many] { any = any }; Open break of the shin bone, Skier's shin
< ‹Germ› : R ‹Caused by› = *; < ‹Germ› : reverseOf ‹Caused by› = *; Bacterium
<< ‹Infection› . ‹Caused by›; (<< ‹Infection›).‹Caused by›; Bacterium, Germ
* : ‹Strength in milligrams› > #250; * : { ‹Strength in milligrams› = #500.0 }; Calmarine sulfate 500 mg tablet
* : ‹Strength in milligrams› = *; * : ‹Strength in milligrams› <> #-1; Calmarine sulfate 250 mg tablet, Calmarine sulfate 500 mg tablet
< ‹Attribute with a concrete value›; < ‹Attribute with a concrete value› {{ C active = true }}; Strength in milligrams
^ ‹Emergency pick list› {{ C active = 0 }}; memberOf ‹Emergency pick list› {{Cactive=false}}; Snapped femur
^ ‹Emergency pick list› {{ M active = 0 }}; ^ ‹Emergency pick list› {{ m active != 1 }}; Skier's shin
^ ‹Toy billing map› {{ M mapTarget = wild:"wo*", mapGroup > #1 }}; ^ ‹Toy billing map› {{ M mapTarget = "BR2.2" }}; Open break of the shin bone
^ [targetComponentId] 900000000000523009 {{ M referencedComponentId = ‹Chest complaint› }}; memberOf [targetComponentId] 900000000000523009; Inflamed esophagus, Inflamed lung
‹Broken thigh bone› {{ + HISTORY-MIN }}; ‹Broken thigh bone› {{+history (900000000000527005)}}; Broken thigh bone, Snapped femur
‹Inflamed lung› {{ + HISTORY }}; ‹Inflamed lung› {{ + HISTORY_MAX }}; Chest complaint, Inflamed lung
‹Inflamed lung› {{ + HISTORY-MOD }}; ‹Inflamed lung›; Inflamed lung
* {{ term = "OES inf", dialect = en-gb (prefer) }}; * {{ D term = match:"oes inf", dialectId = 900000000000508004 (900000000000548007) }}; Inflamed esophagus
* {{ term = wild:"*(organism)", type = fsn }} {{ term != ("germ" "microbe") }}; * {{ term = ("virus" "bacterium"), type = fullySpecifiedName }} AND < ‹Germ›; Bacterium, Virus
<< ‹Medicine› {{ C definitionStatus = primitive }}; << ‹Medicine› {{ C definitionStatusId != 900000000000073002, moduleId = ‹Toy clinic module›, effectiveTime >= "20250101" }}; Medicine
* {{ C effectiveTime = "" }}; * {{ language = (sv da) }};`;

for (const [brief, long, expected] of CASES.trim()
  .split("\n")
  .map((line) => line.split(/; ?/))) {
  test(brief, () => {
    for (const constraint of [brief, long]) assert.equal(labels(release, constraint).sort().join(", "), expected);
    assert.equal(release.select(ecl(brief)).complete, true);
  });
}

for (const [constraint, code, column, help] of [
  ["<< ‹Germ› and not ‹Virus›", "syntax", 21, /MINUS/],
  ["‹Germ› AND ‹Virus› OR ‹Left›", "syntax", 31, /brackets/],
  ["* : * = *, * = * OR * = *", "syntax", 18, /brackets/],
  ["* : ‹Site› some ‹Leg›", "syntax", 17, /r = << B/],
  ["* : ‹Site› < ‹Leg›", "syntax", 19, /#5/],
  ["* : [2..1] * = *", "syntax", 5, /swap/],
  ["* {{ definitionStatus = defined }}", "syntax", 6, /\{\{ C/],
  ['* {{ C effectiveTime = "2025" }}', "syntax", 24, /20250131/],
  ["* {{ dialect = en-xx }}", "unknown-name", 16, /dialectId/],
  ["‹Germ› |Germ", "syntax", 14, /closing/],
  ["", "syntax", 1, /looks like/],
  ["<< 399999999104", "mistyped-identifier", 4, /digit/],
  ['^ ‹Toy billing map› {{ M target = "x" }}', "unknown-name", 21, /mapTarget/],
  ["* : { R * = * }", "unsupported-constraint", 7, /braces/],
  ["* : R * = #1", "unsupported-constraint", 5, /leave `R` out/],
  ["* {{ M active = 1 }}", "unsupported-constraint", 3, /\^/],
  ["^ [mapTarget] ‹Toy billing map›", "unsupported-constraint", 1, /members/],
  ["* . ‹Strength in milligrams›", "unsupported-constraint", 5, /normalForm/],
  [`${"(".repeat(101)}*`, "too-deep", 101, /fewer/],
]) {
  test(`${constraint.slice(0, 50) || "nothing"} is refused, with its place and a way out`, () => {
    assert.throws(
      () => release.select(ecl(constraint)),
      ({ diagnostics: [first] }) => {
        assert.deepEqual([first.code, first.line, first.column], [code, 1, column]);
        return help.test(first.help);
      },
    );
  });
}

test("a constraint past the limits of length or of work is refused", async () => {
  assert.throws(() => release.select(`* /* ${"x".repeat(2 ** 20)} */`), failure("too-large"));
  const wide = await load(Array.from({ length: 5000 }, (_, n) => `SubClassOf(C${n} A)`).join("\n"));
  assert.throws(() => wide.select(`* : ${Array(5000).fill("* = *").join(", ")}`), failure("too-large", /work/));
});

test("a list comes in pages with its total, by IRI, by label or by rank", () => {
  const [constraint, page] = ["<< ‹Broken bone›", { offset: 1, limit: 2 }];
  assert.deepEqual(labels(release, constraint, page), ["Broken leg", "Broken arm"]);
  assert.deepEqual(labels(release, constraint, { ...page, order: "label" }), ["Broken bone", "Broken left thigh bone"]);
  assert.deepEqual(labels(release, constraint, { filter: "thigh" }), ["Broken thigh bone", "Broken left thigh bone"]);
  assert.deepEqual(labels(release, constraint, { filter: "thigh", order: "label", limit: 1 }), [
    "Broken left thigh bone",
  ]);
  const total = (filter) => release.select(ecl(constraint), { filter, limit: 0 }).total;
  assert.deepEqual([total(undefined), total(" "), total("thigh"), total("lung")], [7, 7, 2, 0]);
});

test("matches takes codes and expressions, and gives null for what it cannot read", () => {
  const broken = "‹Disorder› : { ‹Site› = ‹Radius›, ‹Kind of damage› = ‹Break› }";
  const names = ["‹Broken arm›", "'Lung'", broken, "‹Snapped femur›", "999", "", "1 : : 2", "\0"].map(ecl);
  const unknown = [null, null, null, null];
  assert.deepEqual(release.matches(ecl("< ‹Broken bone›"), names), [true, false, true, false, ...unknown]);
  assert.deepEqual(release.matches(ecl("* : { ‹Site› = ‹Radius› }"), names), [false, false, true, false, ...unknown]);
  assert.deepEqual(release.matches(ecl("‹Left thigh bone›"), [ecl("‹Thigh bone› : ‹Side› = ‹Left›")]), [true]);
  const nested = ecl("‹Disorder› : ‹Site› = (‹Radius› : ‹Side› = ‹Left›)");
  const sided = (side) => release.matches(ecl(`* : ‹Site› = (< ‹Bone› : ‹Side› = ‹${side}›)`), [nested]);
  assert.deepEqual([sided("Left"), sided("Right")], [[true], [false]]);
  assert.throws(() => release.matches("<<", []), failure("syntax"));
});

test("constraints follow edits", async () => {
  const reasoner = await load(TOY);
  const [constraint, axiom] = ["* : ‹Caused by› = ‹Virus›", ecl("‹Skin wound› <<< ‹Disorder› : ‹Caused by› = ‹Virus›")];
  assert.deepEqual(labels(reasoner, constraint), []);
  reasoner.add(axiom);
  assert.deepEqual(labels(reasoner, constraint), ["Skin wound", "Open break of the shin bone"]);
  reasoner.remove(axiom);
  assert.deepEqual(labels(reasoner, constraint), []);
});

test("an OBO ontology is asked by ids, labels and IRIs, with subsets and replacements", async () => {
  const reasoner = await load(ANATOMY);
  for (const [constraint, expected] of [
    ["<<AN:0001", "organ, heart"],
    [`<<<${OBO}AN_0001> MINUS ${OBO}AN_0001`, "heart"],
    ["<'heart valve':part_of=<<AN:0001", "mitral valve"],
    ["* : 'part of' = AN:0090", "heart valve, mitral valve"],
    ["AN:0004.part_of", "heart"],
    ["AN#0002", "heart"],
    ["<! owl:Thing", "organ, heart valve"],
    ["^ slim", "heart, mitral valve"],
    ["<< organ {{ + HISTORY-MIN }}", "organ, heart, obsolete ticker, AN_0090"],
    ["organ {{ + HISTORY }}", "organ, obsolete innards"],
    ['* {{ term = "pumps", type = def }} {{ term = "cor", type = syn }}', "heart"],
    ['* {{ term = "obs" }} {{ C active = 1 }}', ""],
  ]) {
    assert.equal(labels(reasoner, constraint).join(", "), expected, constraint);
  }
});

test("names that are keywords are names where only a name can stand", async () => {
  const reasoner = await load("A SubClassOf Top and r some Any and top value 3\nB EquivalentTo A");
  for (const constraint of ["<Top:r=Any", "* : r != Top", "* : top < #4", "top (< Top) AND << A", "<< B"]) {
    assert.deepEqual(reasoner.select(constraint).iris, ["A", "B"], constraint);
  }
  assert.deepEqual(reasoner.select("* : R r = A").iris, ["Any"]);
});

test("a term is found whatever its case, and without an accent unless that makes another letter", async () => {
  const reasoner = await load(`Declaration(Class(A)) Declaration(Class(B)) Declaration(Class(C))
    AnnotationAssertion(rdfs:label A "Sjögren's 0.5"@en) AnnotationAssertion(rdfs:label B "SJÖGREN"@sv)
    AnnotationAssertion(rdfs:label C "Sjogren a*b") SubClassOf(A DataHasValue(code "Ab c"))`);
  const found = (term) => reasoner.select(`* {{ term = ${term} }}`).iris.join("");
  assert.deepEqual(['"sjog"', '"sjög"', "“sjo\u0308g”", '"5"', '"0.5"'].map(found), ["AC", "AB", "AB", "", "A"]);
  assert.deepEqual(['wild:"*n"', 'wild:"*\\*b"', 'wild:"s*n*"', 'wild:"sj"'].map(found), ["B", "C", "ABC", ""]);
  const valued = (value) => reasoner.select(`* : code = ${value}`).total;
  assert.deepEqual(['"Ab c"', '"Ab"', 'match:"c a"', 'wild:"ab*"'].map(valued), [1, 0, 1, 1]);
});

test("where the hierarchy may be incomplete, members are certain and nothing is subtracted or counted", async () => {
  const reasoner = await load(`SubClassOf(B A) SubClassOf(B ObjectSomeValuesFrom(r C)) ${outsideDl("C")}`);
  assert.deepEqual(reasoner.select("< A : r = *"), { total: 1, iris: ["B"], complete: false });
  assert.deepEqual(reasoner.select("<< A MINUS A"), { total: 1, iris: ["B"], complete: false });
  assert.deepEqual(reasoner.matches("< A", ["B", "C"]), [true, null]);
  for (const constraint of ["C MINUS < A", "* : r != < A", "* : [0..1] r = *", "!!< (<< A)", "!!> (<< A)"]) {
    assert.throws(() => reasoner.select(constraint), failure("undecided"), constraint);
    assert.deepEqual(reasoner.matches(constraint, ["B"]), [null]);
  }
});

test("a child or a parent is not vouched for while a class may lie between", async () => {
  const [own, imported] = ["Import <urn:x>\nA SubClassOf B", "Ontology <urn:x>\nA SubClassOf M\nM SubClassOf B"];
  const answers = async (input) => {
    const reasoner = await load(input);
    return [...reasoner.matches("<! B", ["A"]), ...reasoner.matches(">! A", ["B"]), ...reasoner.matches("<< B", ["A"])];
  };
  assert.deepEqual(await answers(own), [null, null, true]);
  assert.deepEqual(await answers([own, imported]), [false, false, true]);
  assert.deepEqual(await answers("A SubClassOf B"), [true, true, true]);
});

test("an identifier of nothing but zeros is unknown", () => {
  assert.throws(() => release.select("^ 0000000000"), failure("unknown-name"));
  assert.throws(() => release.members("000000"), failure("unknown-name"));
  assert.throws(() => release.memberships("000000"), failure("unknown-name"));
});

test("a broken file of members costs the reference sets their completeness, and nothing else", async () => {
  const reasoner = await load(toyWith("Refset_Simple", (text) => `${text}broken\n`));
  const { complete, diagnostics } = reasoner.status();
  assert.deepEqual([complete, diagnostics[0].severity, diagnostics[0].line], [true, "warning", 8]);
  assert.deepEqual(reasoner.select(ecl("^ ‹Emergency pick list›")), { total: 0, iris: [], complete: false });
  assert.throws(() => reasoner.members(ecl("‹Emergency pick list›")), failure("undecided"));
});

test("a constraint given to another method is pointed to select", () => {
  for (const text of [
    "<< ‹Germ›",
    "‹Germ› MINUS ‹Virus›",
    "^ ‹Emergency pick list›",
    "‹Disorder› : ‹Site› = << ‹Leg›",
  ]) {
    assert.throws(() => release.descendants(ecl(text)), /ECL constraint.*`select`/, text);
    assert.throws(() => release.search("a", { under: ecl(text) }), /`within`/, text);
  }
  assert.throws(() => release.descendants("Germs and Virus"), /did you mean/);
  assert.match(release.explain(ecl("‹Virus› SubClassOf ‹Germ› and not ‹Bacterium›")).notes.join(), /MINUS/);
});
