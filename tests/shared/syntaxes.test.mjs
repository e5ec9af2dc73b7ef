// The syntaxes of other tools, against the samples, the published ontologies and the draft in ../shared.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { convertWithReport, load } from "elver";
import { ROOT } from "../support/cli.mjs";
import { logicalAxioms, SAMPLES, sample } from "./support.mjs";

const shared = (...path) => join(ROOT, "..", "shared", ...path);

for (const { name, logicalAxioms: count, sameAsFunctional } of SAMPLES) {
  test(`${name} has the same logical axioms in each syntax`, async () => {
    const expected = await logicalAxioms(sample(name, "ofn"));
    if (count !== null) assert.equal(expected.length, count);
    for (const extension of ["owx", "owl", "ttl", "omn"]) {
      const found = await logicalAxioms(sample(name, extension));
      if (sameAsFunctional.includes(extension)) assert.deepEqual(found, expected, extension);
    }
  });
}

for (const file of readdirSync(shared("suites", "syntaxes", "obo"))) {
  test(`${file} is read whole`, async () => {
    const { diagnostics } = await convertWithReport(readFileSync(shared("suites", "syntaxes", "obo", file)), "ofn");
    assert.deepEqual(diagnostics, []);
  });
}

for (const file of readdirSync(shared("corpus", "original"))) {
  test(`${file} entails the taxonomy of its EL copy`, async () => {
    const reasoner = await load(readFileSync(shared("corpus", "original", file)));
    const taxonomy = gunzipSync(readFileSync(shared("corpus", "el", `${file.split(".")[0]}.tsv.gz`)));
    for (const line of taxonomy.toString().trimEnd().split("\n")) {
      const [construct, first, second] = line.split("\t");
      assert.equal(reasoner.entails(`${construct}(<${first}> <${second}>)`), true, line);
    }
    reasoner.free();
  });
}

const draft = readFileSync(shared("specs", "owl2-linear-equations.txt"), "utf8").split("\n");
const FUNCTIONAL = "FunctionalDataProperty(melting_point) FunctionalDataProperty(boiling_point)";

// The RDF/XML example lists the properties the other way round, so it says the opposite.
for (const [start, isNormal] of [
  ["<Ontology ", true],
  ["<!DOCTYPE rdf:RDF", false],
]) {
  test(`the draft's example that starts ${start} loads as it is printed`, async () => {
    const reasoner = await load(draft.find((line) => line.startsWith(start)));
    assert.deepEqual(
      reasoner.status().diagnostics.filter(({ severity }) => severity !== "info"),
      [],
    );
    assert.equal(reasoner.entails("ClassAssertion(NormalSubstance water)"), false);
    reasoner.add(FUNCTIONAL);
    assert.equal(reasoner.entails("ClassAssertion(NormalSubstance water)"), isNormal);
  });
}
