// Runs the samples in the README and in docs/, from the project's root, and follows their links.
//
// A `js` block is a module that must run to its end. In it, `expression; // => value` must hold.
// A `console` block is lines of `$ npx elver ...`, each followed by all that it prints.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { elver, ROOT } from "./support/cli.mjs";

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith(".md"),
);

const anchorsOf = (file) =>
  Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function runScript(code) {
  const checked = code.replace(/^(\s*)(\S.*); *\/\/ => (.+)$/gm, "$1__assert.deepEqual($2, $3);");
  assert.doesNotMatch(checked, /; *\/\/|\/\/ =>/, "a result that is shown in another form would go unchecked");
  const input = `import __assert from "node:assert/strict"; ${checked}`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: ROOT,
    input,
    encoding: "utf8",
  });
  assert.equal(status, 0, stderr);
}

function runSession(session) {
  for (const part of session.split(/^\$ /m).slice(1)) {
    const [command, ...printed] = part.split("\n");
    assert.match(command, /^npx elver /);
    const args = command
      .match(/"[^"]*"|\S+/g)
      .slice(2)
      .map((word) => word.replaceAll('"', ""));
    const { stdout, stderr } = elver(args, { cwd: ROOT });
    assert.equal((stderr + stdout).trimEnd(), printed.join("\n").trimEnd());
  }
}

for (const page of pages) {
  const text = readFileSync(join(ROOT, page), "utf8");
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(js|console)\n([\s\S]*?)^```$/gm)) {
    const line = text.slice(0, index).split("\n").length;
    test(`the sample at ${page}:${line} does what it says`, () => (language === "js" ? runScript : runSession)(code));
  }

  test(`the links in ${page} lead to files and headings`, () => {
    const prose = text.replace(/^```[\s\S]*?^```|`.*?`/gm, "");
    const broken = Array.from(prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g), (link) => link[1]).filter((target) => {
      const [path, anchor] = target.split("#");
      const file = join(ROOT, path === "" ? page : join(dirname(page), path));
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
    assert.deepEqual(broken, []);
  });
}

/** The hyphenated words that the source quotes, and that are no codes: flags, OBO tags, rules and other names. */
const NOT_CODES = `
  allow-incomplete allow-loss allow-unknown-names allow-unsatisfiable require-complete require-stated-equivalences
  allow-origin semantic-tag time-limit access-control-request-headers sec-fetch-dest sec-fetch-site
  data-version default-namespace format-version id-mapping logical-definition-view-relation owl-axioms
  not-found not-supported too-costly too-long
  bottom-property sub-property top-property unsatisfiable-filler
  cache-control no-cache content-type el-numeric horned-owl is-a kebab-case not-subsumed snomed-legacy subsumed-by utf-16be utf-16le`;

test("docs/diagnostics.md has each code that the source gives, and no other", () => {
  const files = ["src", "pkg-config"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  // The FHIR handler gives FHIR's codes, and none of its own.
  const source = files
    .filter((file) => /\.(rs|ts)$/.test(file) && !/tests|properties\W\w+\.rs|\Wfhir\W/.test(file))
    .map((file) => readFileSync(join(ROOT, file), "utf8").split(/^#\[cfg\(test\)\]\nmod \w+ \{/m)[0])
    .join("\n");
  const found = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1]);
  // A code may reach its diagnostic through a helper, so every hyphenated word is suspect.
  const quoted = new Set([
    ...found(source, /"([a-z][a-z\d]*(?:-[a-z\d]+)+)"/g),
    ...found(source, /(?:Diagnostic::\w+|ElverError)\(\s*(?:[\w:.]+,\s*)?"([a-z]+)"/g),
    ...found(source, /\bcode(?::| =) "([a-z]+)"/g),
  ]);
  const documented = found(readFileSync(join(ROOT, "docs/diagnostics.md"), "utf8"), /^\| `([^`]+)` \|/gm);
  const known = [...documented, ...NOT_CODES.trim().split(/\s+/)];
  assert.deepEqual(
    [...quoted].filter((word) => !known.includes(word)),
    [],
    "the docs lack these",
  );
  assert.deepEqual(
    known.filter((word) => !source.includes(`"${word}"`)),
    [],
    "the source lacks these",
  );
});
