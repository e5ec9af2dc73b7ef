import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { configure, load } from "elver/worker";
import { failure } from "../api/support.mjs";

/** A reasoner, and the texts of the calls that have reached its worker. */
async function watched(t) {
  const sent = [];
  configure({
    worker() {
      const worker = new Worker(new URL(import.meta.resolve("elver/worker-entry")));
      const post = worker.postMessage.bind(worker);
      worker.postMessage = (message) => {
        if (message.call === "ask") sent.push(message.args[1][0]);
        post(message);
      };
      return worker;
    },
  });
  const reasoner = await load("Cat SubClassOf Pet\nCattle SubClassOf Stock");
  t.after(() => reasoner.free());
  return { reasoner, sent };
}

test("searches that are overtaken never reach the worker, and the reasoner lives on", async (t) => {
  const { reasoner, sent } = await watched(t);
  let controller;
  const calls = ["c", "ca", "cat", "catt"].map((text) => {
    controller?.abort();
    controller = new AbortController();
    return reasoner.search(text, { signal: controller.signal });
  });
  const outcomes = (await Promise.allSettled(calls)).map(({ value, reason }) => reason?.code ?? value[0].iri);
  assert.deepEqual(outcomes, ["aborted", "aborted", "aborted", "Cattle"]);
  assert.deepEqual(sent, ["c", "catt"]);
  assert.deepEqual(await reasoner.parents("Cat"), ["Pet"]);
  assert.equal(getEventListeners(controller.signal, "abort").length, 0);
});

test("calls behind one that waits keep their order, and their arguments as they were", async (t) => {
  const { reasoner } = await watched(t);
  const [{ signal }, names] = [new AbortController(), ["Cat"]];
  const calls = [
    reasoner.add("Dog SubClassOf Pet"),
    reasoner.search("dog", { signal }),
    reasoner.remove("Dog SubClassOf Pet"),
    reasoner.describe(names),
    reasoner.search("dog", { signal }),
    reasoner.free(),
  ];
  names[0] = "Pet";
  const [, found, , [entity], gone] = await Promise.all(calls);
  assert.deepEqual([found.length, entity.iri, gone.length], [1, "Cat", 0]);
});

test("select can be cancelled too, and a snapshot comes out of the worker whole", async (t) => {
  const { reasoner } = await watched(t);
  const controller = new AbortController();
  const [saved, stale] = [reasoner.save(), reasoner.select("*", { signal: controller.signal })];
  controller.abort();
  await assert.rejects(stale, failure("aborted"));
  assert.equal((await reasoner.select("<< Pet", { signal: new AbortController().signal })).total, 2);
  const opened = await load(await saved);
  assert.deepEqual(await opened.matches("< Pet", ["Cat", "Cattle"]), [true, false]);
  await opened.free();
});

test("a signal that is aborted already, or is none, fails only its own call", async (t) => {
  const { reasoner, sent } = await watched(t);
  await assert.rejects(reasoner.search("cat", { signal: AbortSignal.abort("typed on") }), { cause: "typed on" });
  await assert.rejects(reasoner.search("cat", { signal: true }), failure("invalid-argument", /an AbortSignal/));
  assert.deepEqual(sent, []);
  assert.equal((await reasoner.search("cat", { signal: undefined })).length, 2);
});
