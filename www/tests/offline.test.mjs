// The service worker: a host that is gone, fails or is silent, and one that has a new build.
import assert from "node:assert/strict";
import { buildsHost } from "./builds.mjs";
import { eventually, file, pageTest } from "./support.mjs";

const OPTIONS = { at: null, serviceWorkers: "allow" };
const caches = (app) => app.page.evaluate(async () => (await window.caches.keys()).length);
const build = (app) => app.page.evaluate(() => document.querySelector("script").src.match(/-(\w+)\.js$/)[1]);

async function installed(app, host) {
  await app.page.goto(host.url);
  await eventually(() => app.page.evaluate(() => navigator.serviceWorker.controller !== null), true);
}

pageTest(
  "after one visit the page works while its host fails, is silent or is gone",
  async (app) => {
    const host = await buildsHost();
    try {
      await installed(app, host);
      for (const state of ["failing", "silent"]) {
        host.state = state;
        await app.page.reload();
        await app.write(`${state} SubClassOf Host`);
        await eventually(app.outline, ["Host", `  ${state}`]);
      }
    } finally {
      host.close();
    }
    await app.page.reload();
    await app.write("Eel SubClassOf Fish");
    assert.equal(await app.download("TSV"), "SubClassOf\tEel\tFish\n");
    await app.open(file("otter.obo", "format-version: 1.2\n\n[Term]\nid: X:1\nname: otter\n"));
    await eventually(app.outline, ["otter"]);
    assert.deepEqual(host.strays, []);
  },
  OPTIONS,
);

pageTest(
  "a new build shows at the next visit and then works offline, and a tab of the old one goes on",
  async (app, { context }) => {
    const host = await buildsHost();
    const other = new app.constructor(await context.newPage(), host.url);
    try {
      await installed(app, host);
      await app.write("Eel SubClassOf Fish");
      host.build = "second";
      await other.visit();
      assert.equal(await build(other), "second");
      await eventually(
        () =>
          other.page.evaluate(async () => {
            const { installing, waiting, active } = await navigator.serviceWorker.ready;
            return !installing && !waiting && active.state === "activated" && (await window.caches.keys()).length;
          }),
        2,
      );
      await app.write("Cod SubClassOf Fish");
      await eventually(app.outline, ["Fish", "  Cod"]);
      assert.equal(await build(app), "first");
    } finally {
      host.close();
    }
    await app.page.reload();
    await eventually(app.outline, ["Fish", "  Cod"]);
    assert.deepEqual([await build(app), await caches(app)], ["second", 2]);
  },
  OPTIONS,
);
