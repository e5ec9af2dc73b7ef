// The command line on real ontologies, against ELK's taxonomies in ../shared/corpus.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { elver, ROOT } from "../support/cli.mjs";

const FOLDER = join(ROOT, "..", "shared", "corpus", "el");
const files = readdirSync(FOLDER).filter((file) => file.endsWith(".ofn.gz"));
assert.ok(files.length > 0);

for (const file of files) {
  test(`the taxonomy of ${file} is ELK's, byte for byte`, () => {
    const expected = gunzipSync(readFileSync(join(FOLDER, file.replace(".ofn.", ".tsv."))));
    const { status, stdout, stderr } = elver(["classify", join(FOLDER, file), "--format", "tsv"], {
      encoding: "buffer",
    });
    assert.equal(status, expected.includes("owl#Nothing") ? 1 : 0, String(stderr));
    const [found, wanted] = [stdout, expected].map((bytes) => bytes.toString("latin1").split("\n"));
    const at = wanted.findIndex((line, index) => line !== found[index]);
    assert.ok(stdout.equals(expected), `line ${at + 1} is "${found[at]}", not "${wanted[at]}"`);
  });
}
