import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { eventually, fromRoot, pageTest, says } from "./support.mjs";

pageTest("the page opens on a classified example, and each of the others classifies", async (app) => {
  await app.tree.getByRole("treeitem").first().waitFor();
  assert.match(await app.text(), /^# /);
  const titles = await app.menu.locator('optgroup[label="Examples"] option').allTextContents();
  const texts = readdirSync(fromRoot("examples")).filter((name) => name.endsWith(".txt"));
  assert.equal(titles.length, texts.length + 1);
  for (const label of titles.slice(0, -1)) {
    await app.menu.selectOption({ label });
    await says(app.editor.locator(".cm-line").first(), `# ${label}`);
    await says(app.status, /^\d+ classes/);
    assert.doesNotMatch(await app.status.innerText(), /incomplete/, label);
  }
});

pageTest("the hierarchy follows the typing", async (app) => {
  await app.write("Eel SubClassOf Fish");
  await eventually(app.outline, ["Fish", "  Eel"]);
  await app.editor.pressSequentially("\nElver SubClassOf Eel");
  await eventually(app.outline, ["Fish", "  Eel", "    Elver"]);
});

pageTest("a half-typed line is underlined, and the last good tree stays, marked as stale", async (app) => {
  const stale = app.page.getByText("Stale");
  await app.write("Eel SubClassOf Fish");
  await app.editor.pressSequentially("\nElver SubClassOf (Eel and");
  await stale.waitFor();
  assert.deepEqual(await app.outline(), ["Fish", "  Eel"]);
  await app.editor.locator(".cm-line").nth(1).locator(".cm-lintRange-error").first().waitFor();
  await says(app.page.getByRole("region", { name: "Problems" }), /line 2/);
  await app.editor.pressSequentially(" Fish)");
  await stale.waitFor({ state: "detached" });
  await eventually(app.outline, ["Fish", "  Eel", "    Elver"]);
  assert.equal(await app.editor.locator(".cm-lintRange").count(), 0);
});

pageTest("an axiom that is left out is underlined, and the result is called incomplete", async (app) => {
  await app.write("SubClassOf(Eel Fish)", "SubClassOf(Fish ObjectMaxCardinality(1 eats))", "Transitive: eats");
  await says(app.status, /may be incomplete/);
  await app.editor.locator(".cm-line").nth(1).locator(".cm-lintRange-warning").first().waitFor();
});

pageTest("keywords, numbers and comments are highlighted", async (app) => {
  await app.write("Eel SubClassOf age value 3 # young");
  const coloured = (kind) => app.editor.locator(`.token-${kind}`).allTextContents();
  assert.deepEqual(await Promise.all(["keyword", "operator", "number", "comment"].map(coloured)), [
    ["SubClassOf"],
    ["value"],
    ["3"],
    ["# young"],
  ]);
});

pageTest("names and keywords are completed", async (app) => {
  await app.write("Lamprey SubClassOf Vertebrate", "");
  await app.editor.pressSequentially("Eel SubCl");
  await app.page.getByRole("option", { name: "SubClassOf" }).click();
  await app.editor.pressSequentially(" Vert");
  await app.page.getByRole("option", { name: "Vertebrate" }).click();
  assert.equal(await app.text(), "Lamprey SubClassOf Vertebrate\nEel SubClassOf Vertebrate");
});

pageTest("symbols come from buttons and from backslash commands", async (app) => {
  await app.write("A ");
  for (const symbol of ["⊑", "⊓", "∃", "≡", "⊥"]) await app.page.getByRole("button", { name: symbol }).click();
  assert.equal(await app.text(), "A ⊑⊓∃≡⊥");
  await app.write("A ");
  await app.editor.pressSequentially("\\equiv B \\and \\some r.C\nD \\sub \\bot ");
  assert.equal(await app.text(), "A ≡ B ⊓ ∃r.C\nD ⊑ ⊥ ");
  await says(app.status, /1 unsatisfiable/);
});

pageTest("Enter takes a completion only where one was chosen", async (app) => {
  const offered = (name) => app.completion(name).waitFor();
  await app.write("Ham SubClassOf PizzaTopping or Dying", 'Dying label "cell death"', "");
  for (const [line, offer] of [
    ["Margherita SubClassOf Pizza", "PizzaTopping"],
    ["A SubClassOf B", "boolean"],
  ]) {
    await app.editor.pressSequentially(line);
    await offered(offer);
    await app.editor.press("Enter");
  }
  await app.editor.pressSequentially("Egg SubClassOf PizzaT");
  await offered("PizzaTopping");
  await app.editor.press("ArrowDown");
  await app.editor.press("Enter");
  assert.deepEqual((await app.text()).split("\n").slice(2), [
    "Margherita SubClassOf Pizza",
    "A SubClassOf B",
    "Egg SubClassOf PizzaTopping",
  ]);

  await app.tab("Ask");
  await app.field("More general expression").fill("Dying");
  const field = app.field("Expression");
  await field.pressSequentially("cell death");
  await offered("'cell death'");
  await field.press("Enter");
  await says(app.panel.locator(".verdict strong"), "Yes");
  await says(field, "cell death");
  assert.equal(await app.page.locator(".cm-tooltip-autocomplete").count(), 0, "the field that was left has a list");
  await field.fill("");
  await field.pressSequentially("A and cell dea");
  await app.completion("'cell death'").click();
  await says(field, "A and 'cell death'");
});

pageTest("every line that does not read is listed, and no other", async (app) => {
  const listed = () => app.page.getByRole("region", { name: "Problems" }).locator(".where").allTextContents();
  await app.write(
    "A SubClassOf",
    "B SubClassOf C",
    "  and D",
    "C SubClassOf (D and E",
    "D SubClassOf E",
    "E SubClassOf and",
    "F SubClassOf E",
  );
  await eventually(async () => (await listed()).length, 3);
  assert.deepEqual(await listed(), ["line 1", "line 4", "line 6"]);
});

pageTest("New is ready for typing, and the problems do not cover the line being typed", async (app) => {
  await app.button("New").click();
  await eventually(() => app.editor.evaluate((editor) => editor === document.activeElement), true);
  await app.write(...Array.from({ length: 60 }, (_, n) => `A${n} SubClassOf B`));
  await app.page.keyboard.type("\nLast SubClassOf (");
  const problems = app.page.getByRole("region", { name: "Problems" });
  await problems.waitFor();
  await eventually(async () => {
    const line = await app.editor.locator(".cm-line", { hasText: "Last" }).boundingBox();
    return line.y + line.height <= (await problems.boundingBox()).y + 1;
  }, true);
});

pageTest("messages use the words that a visitor has seen", async (app) => {
  await app.write("Import <http://example.org/upper>", "A SubClassOf r only B", "Symmetric: r", "A SubClassOf r max 1");
  await app.tab("Check");
  await app.page.getByRole("switch", { name: "Reason by cases" }).uncheck();
  await says(app.page.getByRole("region", { name: "Problems" }), /only is outside .* “Reason by cases” is off/);
  await says(app.section("Profiles"), /Symmetric is not in/);
  assert.doesNotMatch(await app.page.locator("main").innerText(), /caseLimit|resolveImport|Object[A-Z]/);
});
