// Nothing is lost: to another tab, to the bin, to a full storage, or to Back.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { App, eventually, file, pageTest, says } from "./support.mjs";

const MINE = "Otter SubClassOf Mammal";
const titles = (app, group) => app.menu.locator(`optgroup[label="${group}"] option`).allTextContents();
const stored = (app) => app.page.evaluate(() => JSON.stringify({ ...localStorage }));

async function secondTab(app, context, fragment) {
  const other = new App(await context.newPage(), app.url);
  await other.visit(fragment);
  return other;
}

function fillStorage(app) {
  return app.page.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.makeRoom = () => Object.assign(Storage.prototype, { setItem }) && undefined;
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
}

pageTest("a second tab shows, shares, renames, deletes and restores the latest text", async (app, { context }) => {
  await app.write(MINE);
  const other = await secondTab(app, context);
  await eventually(other.text, MINE);
  await app.write("Eel SubClassOf Fish");
  await eventually(other.outline, ["Fish", "  Eel"]);
  assert.equal(await other.shareLink(), await app.shareLink());
  await other.field("Title").fill("Eels");
  await eventually(() => app.field("Title").inputValue(), "Eels");
  await other.button("Delete this work").click();
  await app.page.getByText("This sheet is deleted").waitFor();
  await other.button("Undo").click();
  await eventually(() => titles(app, "Your work"), ["Eels"]);
  assert.deepEqual([await app.text(), await other.text()], ["Eel SubClassOf Fish", "Eel SubClassOf Fish"]);

  // What is written after the other tab's deletion outlives its Undo too.
  await other.button("Delete this work").click();
  await app.button("Restore").waitFor();
  await app.write("Cod SubClassOf Fish");
  await eventually(() => titles(other, "Deleted"), []);
  await other.button("Undo").click();
  await eventually(other.text, "Cod SubClassOf Fish");
});

pageTest(
  "progress follows from tab to tab, and typing in an older one does not undo it",
  async (app, { context }) => {
    await app.field("Your answer").fill("A");
    const other = await secondTab(app, context, "#classroom");
    await other.page.evaluate(() => {
      localStorage["elver.progress.missing-link"] = JSON.stringify({ version: 1, solved: true, answer: "B" });
    });
    await says(app.field("Your answer"), "B");
    await app.field("Your answer").pressSequentially("C");
    await other.page.getByText(/^1 of \d+ solved/).waitFor();
    assert.match(await stored(app), /solved\\":true,\\"answer\\":\\"(BC|CB)/);
  },
  { at: "#classroom/missing-link" },
);

pageTest("a double click on the bin deletes one sheet, moves nothing, and the sheet stays to be had", async (app) => {
  for (const title of ["One", "Two"]) {
    await app.button("New").click();
    await app.write(`${title} SubClassOf Number`);
    await app.field("Title").fill(title);
  }
  const place = await app.editor.boundingBox();
  await app.button("Delete this work").dblclick();
  await says(app.alert, /Deleted “Two”/);
  assert.deepEqual([await app.text(), (await app.editor.boundingBox()).y], ["One SubClassOf Number", place.y]);
  await app.button("Delete this work").click();
  await app.page.reload();
  await eventually(() => titles(app, "Deleted"), ["One", "Two"]);
  await app.menu.selectOption({ label: "One" });
  await app.button("Erase for good").click();
  await app.menu.selectOption({ label: "Two" });
  await app.button("Restore").click();
  await eventually(() => titles(app, "Your work"), ["Two"]);
  assert.equal(await app.text(), "Two SubClassOf Number");
  assert.doesNotMatch(await stored(app), /One/);
});

pageTest(
  "with storage full the page says so and asks before it is left, until there is room",
  async (app) => {
    await app.field("Your answer").waitFor();
    assert.equal(await app.asksBeforeLeaving(), false);
    await fillStorage(app);
    await app.field("Your answer").fill("Shrimp");
    await says(app.alert, /not saved/);
    await app.page.getByRole("link", { name: "Workbench" }).click();
    await app.write(MINE);
    await app.menu.selectOption({ label: "Age bands" });
    await app.menu.selectOption({ index: 0 });
    await eventually(app.text, MINE);
    assert.equal(await app.asksBeforeLeaving(), true);
    await app.page.evaluate(() => window.makeRoom());
    await app.field("Title").fill("Otters");
    await app.alert.waitFor({ state: "detached" });
    assert.match(await stored(app), /^(?=.*Shrimp)(?=.*Otter SubClassOf)/);
    assert.equal(await app.asksBeforeLeaving(), false);
  },
  { at: "#classroom/missing-link" },
);

pageTest("text that could not be saved does not later overwrite another tab's", async (app, { context }) => {
  await app.write(MINE);
  await fillStorage(app);
  await app.write("Cod SubClassOf Fish");
  const other = await secondTab(app, context);
  await other.write("Eel SubClassOf Fish");
  await eventually(() => stored(app), /Eel/);
  await app.page.evaluate(() => window.makeRoom());
  await app.editor.pressSequentially("y");
  await eventually(() => stored(app), /^(?=.*Eel SubClassOf)(?=.*Cod SubClassOf Fishy)/);
});

pageTest("each class has an address, and Back and Forward go through classes and ontologies", async (app) => {
  const heading = app.panel.locator("h3.title");
  await app.write(MINE);
  await app.row("Otter").click();
  await app.open(file("eels.gz", gzipSync("SubClassOf(<http://example.org/a#Eel> <http://example.org/a#Fish>)")));
  for (const name of ["Fish", "Eel"]) await app.row(name).click();
  await eventually(() => app.page.url(), `${app.url}#class=http://example.org/a%23Eel`);
  let started = 0;
  await app.page.goBack();
  await says(heading, "Fish");
  await app.page.goBack();
  await says(heading, "What the reasoner found");
  await app.page.goBack();
  await says(heading, "Otter");
  app.page.on("worker", () => started++);
  await app.page.goForward();
  await eventually(app.outline, ["Fish", "  Eel"]);
  assert.equal(started, 0, "the files were classified again");
  await app.button("Back to the editor").click();
  await app.visit("#class=Mammal");
  await app.page.reload();
  await says(heading, "Mammal");
  await app.visit("#class=Unicorn");
  await says(app.panel, /nothing called Unicorn/);
});
