import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { load } from "elver";
import { readInput } from "../../dist/input.js";
import { failure, tree } from "./support.mjs";

/** Runs a module in a Node of its own, with these flags, and gives what it prints. */
function run(flags, source) {
  const script = `import * as elver from ${JSON.stringify(import.meta.resolve("elver"))}; ${source}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", script]);
  assert.equal(status, 0, String(stderr));
  return String(stdout).trim().split("\n");
}

test("a freed reasoner says so, and leaves the others alone", async () => {
  const [first, second, third] = await Promise.all(["B", "C", "D"].map((parent) => load(`A SubClassOf ${parent}`)));
  first.free();
  first.free();
  second[Symbol.dispose]();
  assert.throws(() => first.status(), failure("freed"));
  assert.throws(() => second.parents("A"), failure("freed"));
  assert.deepEqual(third.parents("A"), ["D"]);
});

test("the memory of a freed or forgotten reasoner goes to the collector", () => {
  const printed = run(
    ["--expose-gc"],
    `const memories = [], instantiate = WebAssembly.instantiate;
     WebAssembly.instantiate = async (...args) => {
       const instance = await instantiate(...args);
       memories.push(new WeakRef(instance.exports.memory));
       return instance;
     };
     globalThis.kept = [await elver.load("A SubClassOf B"), await elver.load("A SubClassOf B")];
     kept[1].free();
     await elver.load("A SubClassOf B").then(() => {});
     await elver.classify("A SubClassOf B");
     for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done)).then(() => gc());
     console.log(memories.map((memory) => memory.deref() !== undefined).join());`,
  );
  assert.deepEqual(printed, ["true,false,false,false"]);
});

test("running out of memory loses that reasoner only", () => {
  const printed = run(
    ["--wasm-max-mem-pages=400"],
    `const huge = Array.from({ length: 600000 }, (_, n) => "SubClassOf(C" + n + " A)").join("\\n");
     await elver.load(huge).catch((error) => console.log(error.code));
     const [victim, bystander] = [await elver.load("A SubClassOf B"), await elver.load("A SubClassOf B")];
     for (const call of [() => victim.add(huge), () => victim.status()]) {
       try { call(); } catch (error) { console.log(error.code); }
     }
     console.log(bystander.subsumes("B", "A"), await elver.subsumes("A SubClassOf B", "B", "A"));`,
  );
  assert.deepEqual(printed, ["out-of-memory", "out-of-memory", "lost", "true true"]);
});

test("a panic is a crash that tells its message, and the next call works", async (context) => {
  const logged = context.mock.method(console, "error", () => {});
  // No input is known to cause one, so this goes beneath the API and names a relation that does not exist.
  const instance = await readInput(tree(100), {});
  instance.call((wasm) => wasm.classify(() => {}));
  assert.throws(
    () => instance.call((wasm) => wasm.related("C0", 99, false, false, [])),
    failure("crash", /out of bounds/),
  );
  assert.throws(() => instance.call((wasm) => wasm.status()), failure("lost", /crashed/));
  assert.equal(logged.mock.callCount(), 1);
  assert.equal((await load(tree(100))).subsumes("C0", "C99"), true);
});

test("thousands of questions and edits leave memory flat", async (context) => {
  const instantiate = context.mock.method(WebAssembly, "instantiate");
  const reasoner = await load(`${tree(500)} SubClassOf(C1 ObjectSomeValuesFrom(r C2))`, { allowUnknownNames: true });
  const { memory } = (await instantiate.mock.calls[0].result).exports;
  const rounds = (first, count) => {
    for (let n = first; n < first + count; n++) {
      assert.equal(reasoner.subsumes("r some C0", `C3 and r some (C${n % 500} and Unknown${n})`), true);
      assert.throws(() => reasoner.entails(`C1 SubClassOf Broken${n} and`));
      const axiom = `C${400 + (n % 20)} SubClassOf r some C${n % 10}`;
      assert.equal(reasoner.add(axiom).changed.length, 1);
      assert.equal(reasoner.remove(axiom).changed.length, 1);
    }
  };
  // Memory grows in large steps, so its size would hide a leak. The number of words that have been written does not.
  const used = () => 4 * new Uint32Array(memory.buffer).reduce((count, word) => count + Math.sign(word), 0);
  rounds(0, 2000);
  const before = used();
  rounds(2000, 4000);
  assert.ok(used() - before < 100_000, `${before} bytes became ${used()}`);
});
