// Holds the crate to the table in docs/architecture.md: a module imports only from those above it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "./support/cli.mjs";

const [table] = /^\| module \|[\s\S]*?\n\n/m.exec(readFileSync(join(ROOT, "docs/architecture.md"), "utf8"));
const layers = Array.from(table.matchAll(/^\| (`.*?) \|/gm), ([, names]) => names.match(/\w+/g)).flat();

const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter(
  (file) => file.endsWith(".rs") && file !== "lib.rs" && !/\b(tests|properties)\b/.test(file),
);
const moduleOf = (file) => /^\w+/.exec(file)[0];

test("the table lists each module of the crate", () => {
  assert.deepEqual(layers.toSorted(), [...new Set(files.map(moduleOf))].sort());
});

test("imports run one way", () => {
  const wrong = files.flatMap((file) => {
    const [source] = readFileSync(join(ROOT, "src", file), "utf8").split("#[cfg(test)]\nmod tests {");
    const names = Array.from(source.matchAll(/crate::(\w+|\{[^}]*\})/g), ([, path]) => path.match(/\w+/g)).flat();
    const later = names.filter((name) => layers.indexOf(name) > layers.indexOf(moduleOf(file)));
    return later.map((name) => `${file} imports ${name}`);
  });
  assert.deepEqual(wrong, []);
});
