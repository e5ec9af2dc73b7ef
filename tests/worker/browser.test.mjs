import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { launch, serve, skip } from "../support/browser.mjs";
import { ROOT } from "../support/cli.mjs";

describe("the worker in Chromium", { skip }, () => {
  let browser;
  let server;
  before(async () => {
    [browser, server] = await Promise.all([launch(), serve({ "/": ROOT })]);
  });
  after(() => Promise.all([browser.close(), server.close()]));

  async function inPage(work) {
    const tab = await browser.newPage();
    await tab.goto(`${server.url}examples/age-bands.txt`);
    return tab.evaluate(work, await tab.evaluateHandle(() => import("/dist/worker/index.js")));
  }

  test("cancelling rejects, and leaves another reasoner intact", async () => {
    const outcome = await inPage(async ({ load }) => {
      const other = await load("SubClassOf(A B)");
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      const error = await load(new Blob(["SubClassOf(A B)\n".repeat(100_000)]), options).catch((error) => error);
      return [error.code, await other.subsumes("B", "A")];
    });
    assert.deepEqual(outcome, ["aborted", true]);
  });

  test("a worker that is ended without any event is noticed", async () => {
    const code = await inPage(async ({ configure, load }) => {
      const worker = new Worker("/dist/worker/entry.js", { type: "module" });
      configure({ worker: () => worker });
      const reasoner = await load("SubClassOf(A B)");
      worker.terminate();
      return reasoner.status().catch((error) => error.code);
    });
    assert.equal(code, "lost");
  });

  test("a worker whose script is missing is reported", async () => {
    const code = await inPage(({ configure, load }) => {
      configure({ worker: () => new Worker("/absent.js", { type: "module" }) });
      return load("").catch((error) => error.code);
    });
    assert.equal(code, "worker-unavailable");
  });
});
