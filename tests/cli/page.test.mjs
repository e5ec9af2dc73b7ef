import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/cli.mjs";

const MAIN = join(ROOT, "dist/cli/main.js");
const run = (...args) => spawnSync(process.execPath, [MAIN, "page", ...args], { encoding: "utf8" });

test("page serves the built page and nothing beside it, and refuses a port that is taken", async (t) => {
  const child = spawn(process.execPath, [MAIN, "page", "--port", "0"]);
  t.after(() => child.kill());
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(child.stdout, "data"));
  const html = await (await fetch(`${url}?from=mail`)).text();
  const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(html)[1], url));
  assert.deepEqual([script.status, script.headers.get("content-type")], [200, "text/javascript"]);
  await script.body.cancel();
  for (const path of ["/../index.js", "/%2e%2e/index.js", "/assets", "/%"]) {
    const [response] = await once(get({ host: "127.0.0.1", port, path }), "response");
    assert.equal(response.resume().statusCode, 404, path);
  }
  const second = run("--port", port);
  assert.equal(second.status, 2);
  assert.match(second.stderr, /choose another with --port/);
});

test("page refuses a file, and a port that is none", () => {
  for (const args of [["a.ofn"], ["--port", "70000"], ["--port", "x"]])
    assert.equal(run(...args).status, 2, args.join(" "));
});
