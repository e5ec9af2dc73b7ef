// Saved work and share links. The files in frozen/ are version 1 of each stored form: they must open for ever, so never edit them.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { eventually, file, fromRoot, frozen, pageTest, says } from "./support.mjs";

const MINE = "Otter SubClassOf Mammal";
const packed = (text) => deflateSync(text).toString("base64url");
const storage = (app) => app.page.evaluate(() => ({ ...localStorage }));
const ownTitles = (app) => app.menu.locator('optgroup[label="Your work"] option').allTextContents();

async function restore(app, records) {
  await app.page.evaluate((records) => Object.assign(localStorage, records) && undefined, records);
  await app.page.reload();
}

pageTest("work survives a reload, and choosing an example does not lose it", async (app) => {
  await app.write(MINE);
  await app.field("Title").fill("Otters");
  await app.page.reload();
  await eventually(app.text, MINE);
  await app.menu.selectOption({ label: "Age bands" });
  await app.write("Eel SubClassOf Fish");
  await app.page.reload();
  await eventually(() => ownTitles(app), ["Age bands (edited)", "Otters"]);
  await app.menu.selectOption({ label: "Otters" });
  await eventually(app.text, MINE);
});

pageTest("deleted work can be brought back", async (app) => {
  await app.button("New").click();
  await app.write(MINE);
  await app.button("Delete this work").click();
  await eventually(() => ownTitles(app), []);
  await app.button("Undo").click();
  await app.page.reload();
  await eventually(app.text, MINE);
});

pageTest(
  "a link carries the axioms and settings in its fragment, and opens beside the reader's own work",
  async (app) => {
    await app.write("Glasål ⊑ Fisk");
    await app.tab("Check");
    await app.page.getByRole("radio", { name: "ℕ" }).check();
    const [address, data] = (await app.shareLink()).split("#axioms=1.");
    assert.equal(address, app.url);
    const { text, numbers } = JSON.parse(inflateSync(Buffer.from(data, "base64url")));
    assert.deepEqual([text, numbers], ["Glasål ⊑ Fisk", "natural"]);

    await app.write(MINE);
    await app.visit(`#axioms=1.${data}`);
    await eventually(app.outline, ["Fisk", "  Glasål"]);
    await app.write("Glasål ⊑ Ål");
    await app.page.reload();
    await eventually(app.text, "Glasål ⊑ Ål");
    await app.menu.selectOption({ index: 1 });
    await eventually(app.text, MINE);
  },
);

pageTest("a damaged or outsized link says so, and leaves saved work alone", async (app) => {
  await app.write(MINE);
  const before = await storage(app);
  const sound = packed(JSON.stringify({ text: "Eel SubClassOf Fish" }));
  const links = [
    [`#axioms=1.${sound.slice(0, -6)}`, /damaged/],
    [`#axioms=1.${sound.slice(0, 12)}AAAA${sound.slice(16)}`, /damaged/],
    ["#axioms=1.%%%", /damaged/],
    ["#axioms=", /damaged/],
    ["#axio", /damaged/],
    [`#axioms=2.${sound}`, /version 2/],
    [`#axioms=1.${packed('{"text":7}')}`, /"text" must be text/],
    [`#axioms=1.${packed(" ".repeat(50_000_000))}`, /too large/],
    [`#axioms=1.${"A".repeat(300_000)}`, /too large/],
    [`#exercise=1.${packed('{"version":1}')}`, /"kind" is missing/],
  ];
  for (const [index, [fragment, cause]] of links.entries()) {
    // Both ways in: a fresh load, and a change of fragment.
    if (index % 4 === 0) await app.page.goto("about:blank");
    await app.visit(fragment);
    await says(app.alert, cause);
    await app.button("Dismiss").click();
    assert.equal(await app.text(), MINE);
  }
  assert.deepEqual(await storage(app), before);
});

pageTest("work that is too large for a link says so", async (app) => {
  await app.open(file("noise.txt", `# ${randomBytes(149_900).toString("base64")}`));
  await app.field("Title").waitFor();
  await app.button("Share").click();
  await says(app.alert, /too large for a link/);
});

pageTest("version 1 of saved work and of progress opens", async (app) => {
  await restore(app, JSON.parse(frozen("storage-1.json")));
  await eventually(app.outline, ["Infant", "Tiny"]);
  assert.equal(await app.field("Title").inputValue(), "Infants");
  await app.page.getByText("over ℕ, without cases").waitFor();
  await app.visit("#classroom/missing-link");
  await says(app.field("Your answer"), "Shrimp SubClassOf Animal");
  await app.page.getByText(/^1 of \d+ solved/).waitFor();
});

pageTest("version 1 of a kept file and of a deleted sheet opens", async (app) => {
  const put = (bytes) =>
    new Promise((resolve) => {
      const opening = indexedDB.open("elver", 1);
      opening.onupgradeneeded = () => opening.result.createObjectStore("snapshots").put(new Uint8Array(bytes), "17-44");
      opening.onsuccess = () => resolve(opening.result.close());
    });
  await app.page.evaluate(put, [...readFileSync(fromRoot("tests/snapshot/frozen/release-1.elver"))]);
  await restore(app, JSON.parse(frozen("kept-1.json")));
  await app.search("broken leg");
  await says(app.section("Parents"), /Broken bone/);
  await app.menu.selectOption({ label: "Eels" });
  await app.button("Restore").click();
  await eventually(app.outline, ["Fish", "  Eel"]);
});

pageTest("version 1 of both links opens", async (app) => {
  await app.visit(frozen("axioms-link-1.txt"));
  await eventually(app.outline, ["Tiny", "  Infant inferred"]);
  await app.visit(frozen("exercise-link-1.txt"));
  await app.page.getByRole("heading", { name: "Otters" }).waitFor();
});

pageTest("records that are damaged or newer are passed over and left in place", async (app) => {
  const records = {
    "elver.work.a": "{",
    "elver.work.b": '{"version":2,"text":"A"}',
    "elver.open": '{"version":1,"id":"b"}',
  };
  await restore(app, records);
  await app.write(MINE);
  const after = await storage(app);
  assert.deepEqual([after["elver.work.a"], after["elver.work.b"]], [records["elver.work.a"], records["elver.work.b"]]);
});
