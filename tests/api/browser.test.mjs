import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { launch, serve, skip } from "../support/browser.mjs";
import { tree } from "./support.mjs";

test("a browser inflates gzip, notices damage, and can cancel on its main thread", { skip }, async (context) => {
  const server = await serve({ "/": fileURLToPath(new URL("../../dist", import.meta.url)) });
  context.after(server.close);
  const browser = await launch();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${server.url}error.js`);

  const outcomes = await page.evaluate(
    async (base64) => {
      const { load, subsumes } = await import("./index.js");
      const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(1000).fill(10)) });
      const code = (error) => error.code;
      return [
        await subsumes(new Response(packed), "C0", "C39999"),
        await subsumes(new Blob([packed]), "C39999", "C0"),
        await load(packed.subarray(0, -20)).catch(code),
        await load(endless, { signal: AbortSignal.timeout(100) }).catch(code),
      ];
    },
    gzipSync(tree(40_000)).toString("base64"),
  );
  assert.deepEqual(outcomes, [true, false, "unreadable-input", "aborted"]);
  assert.ok(!server.requests.includes("/wasm/full.wasm"));
});
