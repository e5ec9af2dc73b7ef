import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { ICD, RELEASE, SIMPLE } from "../fhir/release.mjs";
import { ids, SCT } from "../snomed/support.mjs";
import { scratch } from "../support/cli.mjs";

function release(t, more) {
  const folder = scratch(t, { ...Object.fromEntries(RELEASE.map(({ name, data }) => [`rf2/${name}`, data])), ...more });
  const run = (...args) => folder.run(...args.map(ids));
  const outcome = (...args) => {
    const { status, stdout } = run(...args);
    return [status, stdout];
  };
  return { ...folder, run, outcome };
}

test("select prints a list, a count, CSV or JSON, and places an error in the constraint", (t) => {
  const { run, outcome } = release(t);
  assert.deepEqual(outcome("select", "rf2", "< [Germ]"), [0, ids("[Bacterium]\tBacterium\n[Virus]\tVirus\n")]);
  assert.deepEqual(outcome("select", "rf2", "<< [Germ]", "--count"), [0, "3\n"]);
  assert.deepEqual(outcome("select", "rf2", "<< [Germ]", "--filter", "vir", "--format", "csv"), [
    0,
    ids(`id,label,iri\n[Virus],Virus,${SCT}[Virus]\n`),
  ]);
  const page = JSON.parse(
    run("select", "rf2", "<< [Germ]", "--order", "label", "--limit", "1", "--format", "json").stdout,
  );
  assert.deepEqual(page, { total: 3, iris: [SCT + ids("[Bacterium]")], complete: true });
  const broken = run("select", "rf2", "<< [Germ] AND");
  assert.equal(broken.status, 2);
  assert.match(broken.stderr, /--> <constraint>:1:\d+\n.*\n 1 \| << \d+ AND/);
});

test("every command opens a snapshot, and answers as from the release", (t) => {
  const { run, outcome } = release(t);
  assert.deepEqual(outcome("save", "rf2", "--output", "toy.snapshot"), [0, ""]);
  for (const [command, ...args] of [
    ["classify", "--format", "tsv"],
    ["validate", "--profile", "snomed"],
    ["validate", "--expression", "[Bone]:[Side]=[Left]"],
    ["subsumes", "[Bone]", "[Radius]"],
    ["explain", "[Radius] SubClassOf [Bone]", "--format", "json"],
    ["convert", "--format", "turtle"],
    ["select", `^ ${SIMPLE}`],
    ["matches", "<< [Bone]", "--code", "[Radius]"],
    ["search", "bro"],
    ["describe", "[Broken leg]"],
    ["members", ICD],
    ["descendants", "[Leg]", "--via", "[Part of]"],
  ]) {
    const saved = run(command, "toy.snapshot", ...args);
    assert.deepEqual(
      [saved.status, saved.stdout],
      [0, run(command, "rf2", ...args).stdout],
      `${command} ${saved.stderr}`,
    );
  }
  assert.deepEqual(outcome("diff", "rf2", "toy.snapshot"), [0, "no difference\n"]);
});

test("--keep saves or converts a part, and never over an input", (t) => {
  const { run, outcome, read, path } = release(t, { "a.ofn": "SubClassOf(A B)" });
  assert.equal(run("save", "rf2", "--keep", "<< [Germ]", "--output", "part.snapshot").status, 0);
  assert.equal(run("subsumes", "part.snapshot", "[Germ]", "[Virus]").status, 0);
  assert.equal(run("select", "part.snapshot", "*").status, 3);
  assert.equal(run("parents", "part.snapshot", "[Virus]").status, 0);
  assert.equal(run("diff", "rf2", "part.snapshot").status, 3);
  assert.equal(run("convert", "rf2", "--keep", "[Virus]", "--output", "part.ttl").status, 0);
  assert.deepEqual(outcome("parents", "part.ttl", "[Virus]"), [0, ids("[Germ]\tGerm\n")]);
  assert.doesNotMatch(read("part.ttl"), /Bacterium/);
  for (const command of ["save", "convert"]) {
    assert.match(run(command, "a.ofn", "--keep", "B", "--output", "a.ofn").stderr, /a\.ofn is an input/);
    assert.match(run(command, "a.ofn", "--keep", "<< Z", "--output", "b.ofn").stderr, /--> <keep>:1:4/);
  }
  assert.deepEqual([read("a.ofn"), existsSync(path("b.ofn"))], ["SubClassOf(A B)", false]);
});

test("matches reads codes as a spreadsheet saves them, and tells an unknown one from a no", (t) => {
  const codes = ids('\ufeff[Virus]\r\n\r\n"[Germ] |a, b|"\r\n [Bone] \r\n');
  const { outcome } = release(t, { "utf8.csv": codes, "utf16.txt": Buffer.from(codes, "utf16le") });
  for (const file of ["utf8.csv", "utf16.txt"]) {
    assert.deepEqual(outcome("matches", "rf2", "<< [Germ]", "--codes", file), [
      1,
      ids("[Virus]\tyes\n[Germ] |a, b|\tyes\n[Bone]\tno\n"),
    ]);
  }
  assert.deepEqual(outcome("matches", "rf2", "<< [Germ]", "--code", "=1", "--format", "csv"), [
    3,
    "code,matches\n'=1,not decided\n",
  ]);
});

test("search, members and a check of an expression", (t) => {
  const { run, outcome } = release(t);
  assert.deepEqual(outcome("search", "rf2", "thigh", "--within", "<< [Procedure]"), [
    0,
    ids("[Pinning of the thigh bone]\tPinning of the thigh bone\n"),
  ]);
  assert.deepEqual(outcome("search", "rf2", "zebra"), [1, ""]);
  const [header, ...rows] = run("members", "rf2", ICD, "--where", "mapTarget=X1.0", "--format", "csv")
    .stdout.trim()
    .split("\n");
  assert.deepEqual(
    rows.map((row) => row.split(",")[header.split(",").indexOf("referencedComponentId")]),
    [ids("[Broken leg]")],
  );
  const checked = run("validate", "rf2", "--expression", "[Disorder]:[Side]=[Left]");
  assert.deepEqual([checked.status, checked.stdout], [1, "invalid\n"]);
  assert.match(checked.stderr, /--> <expression>:1:/);
});
