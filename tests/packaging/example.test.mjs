import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { diff, load } from "elver";
import { TOY } from "../snomed/support.mjs";
import { launch, serve, skip } from "../support/browser.mjs";
import { ROOT } from "../support/cli.mjs";

test("the example's snapshot is the part of the example release that its comment says", async () => {
  const [, keep, path] = /--keep "(.*)" --output (.*)/.exec(
    readFileSync(join(ROOT, "examples", "pick-list.html"), "utf8"),
  );
  const { complete, ...lists } = await diff((await load(TOY)).save({ keep }), readFileSync(join(ROOT, path)));
  assert.deepEqual(Object.values(lists).flat(), []);
});

test("the example pick list opens filled from a snapshot, and pages, filters and picks", { skip }, async (t) => {
  const [browser, server] = await Promise.all([launch(), serve({ "/": ROOT })]);
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage({ locale: "en-GB" });
  const shows = (text) => page.locator("#status").getByText(text, { exact: true }).waitFor();
  const choices = () => page.locator("#choices option").allTextContents();
  await page.goto(`${server.url}examples/pick-list.html`);

  await shows("8 of 14");
  assert.equal((await choices())[0], "Bacterial lung infection");
  await page.getByRole("button", { name: "Show more" }).click();
  await shows("14 of 14");
  await page.getByLabel("Search").pressSequentially("infl oes");
  await shows("1 of 1");
  await page.getByLabel("Diagnosis").selectOption({ index: 0 });
  assert.equal(await page.locator("#code").textContent(), "549999999103 |Inflamed oesophagus|");
  await page.getByLabel("Kind").selectOption("Disorders of a bone");
  await shows("0 of 0");
  await page.getByLabel("Search").fill("");
  await shows("8 of 8");
  assert.ok(!server.requests.includes("/dist/wasm/full.wasm"));
});
