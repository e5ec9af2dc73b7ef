import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { ids, TOY } from "../snomed/support.mjs";
import { ANATOMY, OBO, seeded } from "./support.mjs";

const release = await load(TOY);
const found = (text, options) => release.search(text, options).map(({ label }) => label);
const marked = ({ matched, places }) => places.map((place) => matched.slice(...place));

test("a list within a constraint opens filled, by label, and has pages", () => {
  const within = ids("< [Germ] OR < [Limb]");
  assert.deepEqual(found("", { within }), ["Arm", "Bacterium", "Leg", "Virus"]);
  assert.deepEqual(found("", { within, offset: 1, limit: 2 }), ["Bacterium", "Leg"]);
  assert.deepEqual([found("le", { within }), found("")], [["Leg"], []]);
  assert.deepEqual(found("bone", { offset: 2, limit: 3 }), found("bone").slice(2, 5));
});

test("one typing error in a word is forgiven on request, and such matches come last", () => {
  for (const text of ["bactreium", "bacteirum", "bakterium", "bacerium", "baccterium"]) {
    assert.deepEqual([found(text), found(text, { fuzzy: true })[0]], [[], "Bacterium"], text);
  }
  assert.deepEqual(found("skin", { fuzzy: true }).slice(0, 3), ["Skin", "Skin wound", "Shin bone"]);
  assert.deepEqual([found("lag", { fuzzy: true }), found("bactreuim", { fuzzy: true })], [[], []]);
});

test("a match has its semantic tag, which a search can keep to", () => {
  assert.deepEqual(found("calm sul", { semanticTag: "substance" }), ["Calmarine sulfate"]);
  assert.equal(release.search("virus")[0].semanticTag, "organism");
});

test("inactive concepts, attributes and a pasted concept are found", () => {
  assert.deepEqual([found("snapped"), found("snapped", { deprecated: true, kind: "class" })], [[], ["Snapped femur"]]);
  assert.equal(release.search("snapped", { deprecated: true })[0].deprecated, true);
  assert.deepEqual(
    [found("caused"), found(ids("[Virus] |some other term|")), found(ids("[Virus]"))],
    [["Caused by"], ["Virus"], ["Virus"]],
  );
});

test("each call may have its own languages", () => {
  const [id, british] = [ids("[Esophagus]"), { languages: ["en-GB"] }];
  assert.deepEqual([release.label(id), release.label(id, british)], ["Esophagus", "Oesophagus"]);
  assert.equal(release.describe([id], british)[0].label, "Oesophagus");
  assert.equal(found("esophagus", british)[0], "Oesophagus");
  const first = (options) => release.select(`${id} OR ${ids("[Lung]")}`, { order: "label", ...options }).iris[0];
  assert.deepEqual(
    [first(), first(british)].map((iri) => release.label(iri)),
    ["Esophagus", "Lung"],
  );
});

test("the places that matched are stretches of the text as JavaScript counts", async () => {
  const reasoner = await load(`Declaration(Class(A)) Declaration(ObjectProperty(hasBodySite))
    AnnotationAssertion(rdfs:label A "🐟 Œdème of the Straße, Me\u0301nie\u0300re's")`);
  assert.deepEqual(marked(reasoner.search("me stras oed")[0]), ["Œd", "Straß", "Me\u0301"]);
  assert.deepEqual(marked(reasoner.search("strase", { fuzzy: true })[0]), ["Straße"]);
  assert.deepEqual(marked(reasoner.search("site bo")[0]), ["Bo", "Site"]);
});

test("an OBO term has its definition, synonyms and cross-references as fields, and is found by those", async () => {
  const reasoner = await load(ANATOMY);
  const [{ definition, synonyms, xrefs }] = reasoner.describe(["AN:0002"]);
  assert.deepEqual(
    [definition, synonyms, xrefs],
    ["The organ that pumps.", ["cor"], ["MESH:D0063", "Wikipedia:Organ_of_love"]],
  );
  for (const text of ["MESH:D0063", "d006", "Wikipedia:Organ_of_love"])
    assert.equal(reasoner.search(text)[0].iri, `${OBO}AN_0002`);
  assert.deepEqual(
    reasoner.search("organ").map(({ label }) => label),
    ["organ"],
  );
});

test("search finds what a scan of all labels finds, through edits and snapshots", async () => {
  for (let seed = 1; seed <= 15; seed++) {
    const { below, pick, some } = seeded(seed);
    const text = (most) => some(1 + below(most), () => some(1 + below(4), () => pick("abc")).join("")).join(" ");
    const labels = some(40, () => [`X${below(20)}`, text(below(9) ? 3 : 30)]);
    const axiom = ([name, label]) => `AnnotationAssertion(rdfs:label ${name} "${label}")`;
    let reasoner = await load([...some(20, (_, n) => `Declaration(Class(X${n}))`), ...labels.map(axiom)].join("\n"));
    for (let round = 0; round < 20; round++) {
      const query = below(5) ? text(2) : pick(labels)[1];
      const fits = ([, label]) => query.split(" ").every((word) => ` ${label}`.includes(` ${word}`));
      const expected = [...new Set(labels.filter(fits).map(([name]) => name))].sort();
      assert.deepEqual(
        reasoner
          .search(query, { limit: 99 })
          .map(({ iri }) => iri)
          .sort(),
        expected,
        query,
      );
      assert.equal(reasoner.select("*", { filter: query, limit: 0 }).total, expected.length);
      if (round % 7 === 6) reasoner = await load(reasoner.save());
      const [name, label] = round % 2 ? pick(labels) : [`X${below(20)}`, text(3)];
      reasoner[round % 2 ? "remove" : "add"](axiom([name, label]));
      labels.splice(
        0,
        99,
        ...labels.filter((it) => `${it}` !== `${[name, label]}`),
        ...(round % 2 ? [] : [[name, label]]),
      );
    }
  }
});
