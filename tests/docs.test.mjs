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

function runScript(code) {
  const checked = code.replace(/^(\s*)(?:console\.log)?(\S.*); *\/\/ => (.+)$/gm, "$1__assert.deepEqual($2, $3);");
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

  test(`the links in ${page} lead to files`, () => {
    const prose = text.replace(/^```[\s\S]*?^```|`.*?`/gm, "");
    const targets = Array.from(prose.matchAll(/\]\((?![a-z]+:|#)([^)#\s]+)/g), (link) => link[1]);
    assert.deepEqual(
      targets.filter((target) => !existsSync(join(ROOT, dirname(page), target))),
      [],
    );
  });
}

test("each code in docs/diagnostics.md is one that the source gives", () => {
  const files = ["src", "pkg-config"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const sources = files.filter((file) => /\.(rs|ts)$/.test(file) && !file.includes("tests"));
  const source = sources.map((file) => readFileSync(join(ROOT, file), "utf8")).join("\n");
  const rows = readFileSync(join(ROOT, "docs/diagnostics.md"), "utf8").matchAll(/^\| `([^`]+)` \|/gm);
  const codes = Array.from(rows, (row) => row[1]);
  assert.ok(codes.length > 0);
  assert.deepEqual(
    codes.filter((code) => !source.includes(`"${code}"`)),
    [],
  );
});
