import assert from "node:assert/strict";
import { test } from "node:test";
import { launch, serve, skip } from "../support/browser.mjs";
import { ROOT } from "../support/cli.mjs";

test("the example terminology browser browses, opens a file and searches it", { skip }, async (t) => {
  const [browser, server] = await Promise.all([launch(), serve({ "/": ROOT })]);
  t.after(() => Promise.all([browser.close(), server.close()]));
  const page = await browser.newPage();
  const link = (list, name) => page.locator(list).getByRole("button", { name, exact: true });
  const open = (text) =>
    page.setInputFiles("#files", { name: "a.ofn", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.goto(`${server.url}examples/terminology-browser.html`);

  await link("#children", "Fracture").click();
  await link("#children", "LegFracture").click();
  await link("#children", "FemurFracture").waitFor();

  await open("SubClassOf(Cat");
  await page.getByText("a.ofn, line 1").waitFor();
  await open('SubClassOf(Cat Pet) AnnotationAssertion(rdfs:label Cat "<b>house</b> cat")');
  await link("#children", "Pet").waitFor();
  await page.getByLabel("Search").fill("hou");
  await link("#matches", "<b>house</b> cat").click();
  await link("#parents", "Pet").waitFor();
  assert.equal(await page.locator("#name").textContent(), "<b>house</b> cat");
});
