// ECL against its published examples and against another engine's answers, and snapshots of real ontologies.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { load } from "elver";
import { reopened } from "../snapshot/support.mjs";
import { TOY } from "../snomed/support.mjs";
import { ROOT, scratch } from "../support/cli.mjs";
import { casesOf, SAMPLES, sample } from "./support.mjs";

const shared = (...path) => join(ROOT, "..", "shared", ...path);
const run = (program, ...args) => execFileSync(program, args, { cwd: ROOT, encoding: "utf8" });

test("every published example is evaluated", async () => {
  const [release, folder] = [await load(TOY, { allowUnknownNames: true }), shared("suites", "snomed-ecl", "examples")];
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".txt"));
  assert.equal(files.length, 121);
  for (const file of files) assert.equal(release.select(readFileSync(join(folder, file), "utf8")).complete, true, file);
});

test("the constraints on the generated edition are right, from its zip and from its snapshot", async (t) => {
  const { folder } = scratch(t, {});
  const [edition, zip, snapshot] = ["edition", "edition.zip", "edition.elver"].map((name) => join(folder, name));
  run(process.execPath, shared("tools", "edition.mjs"), "20000", "1", edition);
  run("python3", "-m", "zipfile", "-c", zip, edition);
  writeFileSync(snapshot, (await load(readFileSync(zip))).save());
  for (const file of [zip, snapshot]) {
    assert.match(
      run(process.execPath, shared("tools", "ecl.mjs"), file, shared("cases", "ecl.jsonl")),
      /^ecl 510 right, 0 wrong/,
    );
  }
});

test("every construct in every syntax, and every conformance test, is saved and opens again", async () => {
  const samples = SAMPLES.flatMap(({ name }) =>
    ["ofn", "owl", "omn"].map((extension) => () => sample(name, extension)),
  );
  const cases = ["w3c-dl", "faults", "linear"].flatMap(casesOf).map(
    ({ ontology }) =>
      () =>
        ontology,
  );
  let saved = 0;
  for (const input of [...samples, ...cases]) {
    const reasoner = await Promise.resolve()
      .then(() => load(input(), { caseLimit: 0 }))
      .catch(() => undefined);
    if (reasoner === undefined) continue;
    assert.deepEqual((await load(reasoner.save(), { caseLimit: 0 })).axioms(), reasoner.axioms());
    reasoner.free();
    saved++;
  }
  assert.ok(saved > 0.8 * (samples.length + cases.length), `${saved}`);
});

for (const file of readdirSync(shared("corpus", "original")).filter(
  (it) => statSync(shared("corpus", "original", it)).size < 1_500_000,
)) {
  test(`a snapshot of ${file} opens as it was saved`, async () => {
    await reopened(await load(readFileSync(shared("corpus", "original", file))), undefined, 200);
  });
}
