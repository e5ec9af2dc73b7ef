// The search for a Rust toolchain, on machines made of stand-in programs.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, scratch } from "./support/cli.mjs";

const TOOLCHAIN = pathToFileURL(join(ROOT, "target", "js", "scripts", "toolchain.js"));

const installer = (name, work) => `[ "$1" = --version ] && exit 0\necho ${name} >> log\n${work}`;
const RUSTC = "echo target-libraries";
const RUSTUP = installer("rustup", ": > target-libraries");
const OFFLINE_RUSTUP = installer("rustup", "exit 1");
const MICROMAMBA = installer(
  "micromamba",
  "/bin/mkdir -p .toolchain/bin; printf '#!/bin/sh\\necho .toolchain' > .toolchain/bin/rustc; /bin/chmod +x .toolchain/bin/rustc",
);

/** Sets up twice, and gives what was said the second time and which installers ran at all. */
function setUp(t, programs) {
  const scripts = Object.entries(programs).map(([name, script]) => [`bin/${name}`, `#!/bin/sh\n${script}\n`]);
  const { folder, path, read } = scratch(t, Object.fromEntries(scripts));
  for (const [file] of scripts) chmodSync(path(file), 0o755);
  const source = `import("${TOOLCHAIN}").then((m) => m.toolchain()).then((env) => env.PATH ?? "as it is", (e) => e.message).then(console.log)`;
  const run = () =>
    spawnSync(process.execPath, ["-e", source], { cwd: folder, env: { PATH: path("bin") }, encoding: "utf8" });
  run();
  return { said: run().stdout, ran: existsSync(path("log")) ? read("log").trim().split("\n") : [] };
}

describe("the set-up", { skip: process.platform === "win32" && "the stand-ins are shell scripts" }, () => {
  test("asks rustup first, and only once", (t) => {
    assert.deepEqual(setUp(t, { rustc: RUSTC, rustup: RUSTUP, micromamba: MICROMAMBA }), {
      said: "as it is\n",
      ran: ["rustup"],
    });
  });

  test("turns to conda-forge where rustup fails, and keeps what that gave", (t) => {
    const { said, ran } = setUp(t, { rustc: RUSTC, rustup: OFFLINE_RUSTUP, micromamba: MICROMAMBA });
    assert.match(said, /\.toolchain\/bin:/);
    assert.deepEqual(ran, ["rustup", "micromamba"]);
  });

  test("says what is missing where nothing can install it", (t) => {
    assert.match(setUp(t, { rustc: RUSTC, rustup: OFFLINE_RUSTUP }).said, /wasm32-unknown-unknown target is missing/);
    assert.match(setUp(t, {}).said, /Rust is missing/);
  });
});
