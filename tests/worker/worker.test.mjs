import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { openAsBlob } from "node:fs";
import { afterEach, test } from "node:test";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import * as local from "elver";
import * as textbook from "elver/textbook";
import * as remote from "elver/worker";
import { ROOT, scratch } from "../support/cli.mjs";

const PETS = "SubClassOf(Cat Pet)\nSubClassOf(Pet Animal)\nClassAssertion(Cat tom)";
const LARGE = Array.from({ length: 60_000 }, (_, n) => `SubClassOf(Class${n + 1} Class${n >> 1})`).join("\n");
const ENTRY = new URL(import.meta.resolve("elver/worker-entry"));

afterEach(() => remote.configure({ wasm: undefined, worker: undefined }));

/** The workers started from now on. */
function watchWorkers() {
  const workers = [];
  remote.configure({ worker: () => workers[workers.push(new Worker(ENTRY)) - 1] });
  return workers;
}

/** Waits for a worker's end, which an idle one would not keep this process alive for. */
async function ended(worker) {
  worker.ref();
  if (worker.threadId !== -1) await once(worker, "exit");
}

test("the worker has every function of the package, and each gives the same result", async () => {
  const all = { ...local, ...textbook };
  assert.deepEqual(Object.keys(remote), Object.keys(all).sort());
  const calls = {
    classify: [],
    diff: [new Blob(["SubClassOf(Cat Animal)"])],
    validate: [{ profile: "ql" }],
    subsumes: ["Animal", "Cat"],
    convert: ["turtle"],
    convertWithReport: ["readable"],
    normalize: [],
    trace: [],
    derive: ["Cat SubClassOf Animal"],
    tableau: ["Cat"],
  };
  for (const [name, args] of Object.entries(calls)) {
    assert.deepEqual(await Reflect.get(remote, name)(PETS, ...args), await all[name](PETS, ...args), name);
  }
});

test("the reasoner has every method, as a promise", async () => {
  const [here, there] = await Promise.all([local.load(PETS), remote.load(PETS)]);
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(here)).filter((name) => name !== "constructor");
  assert.deepEqual(Object.keys(there), methods);
  assert.deepEqual(await there.explain("SubClassOf(Cat Animal)"), here.explain("SubClassOf(Cat Animal)"));
  assert.deepEqual(await there.ancestors("Cat", { self: true }), here.ancestors("Cat", { self: true }));
  await there.free();
});

test("methods run in the order of their calls, past a failure and up to free", async () => {
  const reasoner = await remote.load(PETS);
  const ask = () => reasoner.subsumes("Cat", "Pet");
  const calls = [
    ask(),
    reasoner.add("SubClassOf(Pet Cat)"),
    ask(),
    reasoner.parents("Unknown"),
    reasoner.remove("SubClassOf(Pet Cat)"),
    ask(),
    reasoner.free(),
    ask(),
    reasoner.free(),
  ];
  const outcomes = (await Promise.allSettled(calls)).map(
    ({ value, reason }) => reason?.code ?? value?.changed?.length ?? value,
  );
  assert.deepEqual(outcomes, [false, 1, true, "unknown-name", 1, false, undefined, "freed", undefined]);
});

test("every kind of data arrives, and the caller's buffers stay whole", async (t) => {
  const expected = await local.classify(LARGE);
  const bytes = new TextEncoder().encode(LARGE);
  const padded = Buffer.from(`junk${LARGE}junk`).subarray(4, -4);
  const file = await openAsBlob(scratch(t, { "a.gz": gzipSync(LARGE) }).path("a.gz"));
  for (const data of [
    bytes,
    bytes.buffer,
    padded,
    new Blob([bytes]),
    file,
    new Response(bytes),
    new Blob([bytes]).stream(),
  ]) {
    assert.deepEqual(await remote.classify([{ name: "large", data }, "Ontology(<urn:other>)"]), expected);
  }
  assert.equal(bytes.length, LARGE.length);
});

test("failures are the ElverErrors of the main entry", async () => {
  const broken = () => new ReadableStream({ pull: (controller) => controller.error(new Error("cut off")) });
  for (const input of [
    () => new File(["SubClassOf(A"], "a.ofn"),
    () => new Response("", { status: 404 }),
    broken,
    () => 7,
    () => [null],
  ]) {
    const { code, message, diagnostics } = await local.classify(input()).catch((error) => error);
    const error = await remote.classify(input()).catch((error) => error);
    assert.ok(error instanceof local.ElverError);
    assert.deepEqual([error.code, error.message, error.diagnostics], [code, message, diagnostics]);
  }
  await assert.rejects(remote.classify(PETS, { numbers: "complex" }), { code: "invalid-argument" });
  await assert.rejects(
    remote.subsumes(PETS, () => {}, "Cat"),
    { code: "invalid-argument" },
  );
});

test("progress and imports reach the caller's callbacks", async () => {
  const phases = new Set();
  const answer = await remote.subsumes(
    "Ontology(<urn:main> Import(<urn:pets>) SubClassOf(Kitten Cat))",
    "Animal",
    "Kitten",
    {
      onProgress: ({ phase }) => phases.add(phase),
      resolveImport: async (iri) => new Response(`Ontology(<${iri}> ${PETS})`),
    },
  );
  assert.equal(answer, true);
  assert.deepEqual([...phases], ["read", "index", "classify"]);
});

test("what a callback throws fails the call", async () => {
  const fail = () => {
    throw new RangeError("mine");
  };
  await assert.rejects(remote.classify(PETS, { onProgress: fail }), RangeError);
  await assert.rejects(remote.classify("Ontology(Import(<urn:x>))", { resolveImport: fail }), {
    code: "unreadable-input",
    message: /mine/,
  });
});

for (const phase of ["read", "classify"]) {
  test(`cancelling in the ${phase} phase ends that worker and no other`, async () => {
    const other = await remote.load(PETS);
    const workers = watchWorkers();
    const controller = new AbortController();
    let afterwards = 0;
    const onProgress = (progress) => {
      if (controller.signal.aborted) afterwards++;
      if (progress.phase === phase) controller.abort("enough");
    };
    await assert.rejects(remote.load(LARGE, { signal: controller.signal, onProgress }), {
      code: "aborted",
      cause: "enough",
    });
    await ended(workers[0]);
    assert.equal(afterwards, 0);
    assert.equal(await other.subsumes("Animal", "Cat"), true);
  });
}

test("cancelling does not wait for a stalled stream, and cancels it", async () => {
  const controller = new AbortController();
  let cancelled = false;
  const stream = new ReadableStream(
    { pull: () => controller.abort(), cancel: () => (cancelled = true) },
    { highWaterMark: 0 },
  );
  await assert.rejects(remote.classify(stream, { signal: controller.signal }), { code: "aborted" });
  assert.ok(cancelled);
});

test("a signal counts from before the call until loading ends", async () => {
  const workers = watchWorkers();
  await assert.rejects(remote.load(PETS, { signal: AbortSignal.abort() }), { code: "aborted" });
  assert.equal(workers.length, 0);
  const controller = new AbortController();
  const reasoner = await remote.load(PETS, { signal: controller.signal });
  controller.abort();
  assert.equal(await reasoner.isConsistent(), true);
  await reasoner.free();
  await ended(workers[0]);
});

test("a dead worker's reasoner says that it is lost, and the next load works", async () => {
  const workers = watchWorkers();
  const reasoner = await remote.load(PETS);
  await workers[0].terminate();
  await assert.rejects(reasoner.status(), { code: "lost" });
  assert.equal(await remote.subsumes(PETS, "Animal", "Cat"), true);
});

test("a worker that cannot start, and wasm that cannot be found, are told apart", async () => {
  remote.configure({ wasm: () => new Response("", { status: 404 }) });
  await assert.rejects(remote.load(PETS), { code: "wasm-unavailable" });
  remote.configure({ worker: () => new Worker(new URL("absent.js", import.meta.url)) });
  await assert.rejects(remote.load(PETS), { code: "worker-unavailable" });
});

function runModule(source, ...flags) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "-e", source], {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 60_000,
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

test("Node waits for a pending answer, but not for an idle reasoner", () => {
  const source = `import { load } from "elver/worker";
    globalThis.kept = await load("SubClassOf(A B)");
    kept.subsumes("B", "A").then(console.log);`;
  assert.equal(runModule(source), "true\n");
});

test("the worker of a forgotten reasoner is ended", () => {
  const source = `import { configure, load } from "elver/worker";
    import { Worker } from "node:worker_threads";
    const collector = setInterval(gc, 20);
    configure({ worker: () => new Worker(new URL("${ENTRY}"), { execArgv: [] }).on("exit", () => clearInterval(collector)) });
    load("SubClassOf(A B)").then(() => console.log("loaded"));`;
  assert.equal(runModule(source, "--expose-gc"), "loaded\n");
});
