import assert from "node:assert/strict";
import { test } from "node:test";
import { classify } from "elver";
import { toTsv } from "elver/tsv";

test("the rows are in the order of their UTF-8 bytes", async () => {
  const names = ["z", "é", "\ud7fb", "\ue000", "\uffee", "𝒜", "𠀀", "a𝒜", "a\uffee"].map((name) => `urn:${name}`);
  const hierarchy = await classify(names.map((name) => `SubClassOf(<${name}> <urn:top>)`).join("\n"));
  const rows = names.map((name) => Buffer.from(`SubClassOf\t${name}\turn:top\n`)).sort(Buffer.compare);
  assert.equal(toTsv(hierarchy), rows.join(""));
});

test("a name stays one cell of text", () => {
  const nodes = [{ iri: "=1+2", equivalents: [], parents: ["a\tb"] }];
  assert.equal(toTsv({ nodes, unsatisfiable: [] }), "SubClassOf\t'=1+2\ta\\u0009b\n");
});
