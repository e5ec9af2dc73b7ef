// OWL API reads what Elver writes: it rewrites each file in functional syntax, which must have the same axioms.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { convertWithReport } from "elver";
import { ROOT, scratch } from "../support/cli.mjs";
import { logicalAxioms, SAMPLES, sample } from "./support.mjs";

const PEERS = join(ROOT, "..", "shared", "tools", "peers.sh");
const EXTENSIONS = { functional: "ofn", owlxml: "owx", rdfxml: "owl", turtle: "ttl", manchester: "omn" };

// Java is slow to start, so the samples go together, each in a namespace of its own.
const documents = SAMPLES.filter(({ name }) => !name.startsWith("swrl")).map(({ name }) =>
  String(sample(name, "ofn")).replaceAll("http://www.example.com/", `http://www.example.com/${name}/`),
);
documents.push(readFileSync(join(ROOT, "..", "shared", "corpus", "original", "ro.owl.gz")));
documents.push('Child EquivalentTo Patient and hasAge some integer[< 6]\nann hasAge 3\nChild label "a \\"child\\""');

for (const [syntax, extension] of Object.entries(EXTENSIONS)) {
  test(`OWL API reads ${syntax}`, async (t) => {
    const { text } = await convertWithReport(documents, syntax);
    const files = scratch(t, { [`in.${extension}`]: text });
    const run = spawnSync(PEERS, ["convert", files.path(`in.${extension}`), files.path("out.ofn")], {
      encoding: "utf8",
    });
    assert.equal(run.status, 0, run.stderr);
    const bare = (axioms) => axioms.map((axiom) => axiom.replaceAll("urn:elver:name#", "")).sort();
    assert.deepEqual(bare(await logicalAxioms(files.read("out.ofn"))), bare(await logicalAxioms(text)));
  });
}
