// Step through: the EL rules and the tableau.
import assert from "node:assert/strict";
import { eventually, pageTest, says } from "./support.mjs";

const step = (app) => app.page.getByRole("figure", { name: "This step" });
const verdict = (app) => app.panel.locator(".verdict");
const tree = (app) => app.page.getByRole("region", { name: "The tableau so far" });

async function start(app, question) {
  await app.field("Question").fill(question);
  await app.button("Start").dispatchEvent("click");
  await app.page.keyboard.press("Escape");
}

async function finish(app, expected) {
  await app.button("To the last step").click();
  await says(verdict(app), expected);
}

pageTest("a step says what its fresh names stand for, and keeps its place while a class is looked at", async (app) => {
  await app.write("A SubClassOf r some (B and C)", "r some B SubClassOf D");
  await app.tab("Step through");
  await finish(app, /^Nothing more follows/);
  await says(step(app), /X1 stands for B ⊓ C/);
  await start(app, "A SubClassOf D and r some C");
  await says(app.section("To derive"), /A ⊑ X2.*X2 stands for D ⊓ ∃r.C/s);
  await finish(app, /^It follows/);
  await says(step(app).locator(".conclusion"), "A ⊑ X2");
  await app.row("D").click();
  await app.page.getByRole("heading", { name: "D", exact: true }).waitFor();
  await app.tab("Step through");
  await says(step(app).locator(".conclusion"), "A ⊑ X2");
  await app.field("Question").fill("D SubClassOf A");
  await eventually(() => verdict(app).count(), 0);
  await start(app, "D SubClassOf A");
  await finish(app, /^It does not follow/);
  await start(app, "D SubClassOf Ab");
  await says(app.alert, /no class Ab.*did you mean/s);
});

pageTest("the rules say what they cannot reach, and why; and old axioms are marked as old", async (app) => {
  await app.write("Pet SubClassOf Cat or Dog", "Cat SubClassOf Animal", "Dog SubClassOf Animal and eats only Meat");
  await app.tab("Step through");
  await finish(app, /cannot reach it.*left out/s);
  await says(app.section("Out of reach"), /Dog ⊑ Animal.*Pet ⊑ Animal/s);
  assert.doesNotMatch(await app.panel.innerText(), /Object[A-Z]/);
  await start(app, "Pet SubClassOf Animal");
  await finish(app, /^These rules cannot reach it.*does follow/s);
  await app.button("Try the tableau").click();
  await app.section("The axioms, as the rules use them").waitFor();
  await finish(app, /^It follows/);
  await app.editor.press("ControlOrMeta+End");
  await app.page.keyboard.insertText("\nCat SubClassOf (");
  await app.page
    .getByRole("region", { name: "Inspector" })
    .getByText(/^Out of date/)
    .waitFor();
});

pageTest(
  "an exercise that needs cases is stepped through to a word on that",
  async (app) => {
    await app.button("Step through it on the workbench").click();
    await finish(app, /^These rules cannot reach it.*does follow.*do not reason by cases/s);
    await app.page.getByRole("radio", { name: "ALC tableau" }).check();
    await says(app.alert, /beyond the ALC tableau, which has no numbers.*line 1/s);
  },
  { at: "#classroom/unsafe-range" },
);

pageTest(
  "the tableau grows a rule at a time, forks, closes each branch, and blocks",
  async (app) => {
    await app.button("Step through it on the workbench").click();
    await app.button("Step forward").click();
    await says(step(app), /^given.*river : Fresh/s);
    await eventually(app.highlighted, ["river Type Fresh"]);
    assert.equal(await tree(app).getByRole("listitem").count(), 1);
    await finish(app, /^It follows/);
    assert.ok((await tree(app).getByRole("list", { name: "Branches" }).count()) > 0);
    const leaves = await tree(app).locator(".fork > li:not(:has(.fork))").allInnerTexts();
    assert.ok(leaves.length > 1 && leaves.every((text) => text.includes("Clash")));
    await app.page.getByRole("switch", { name: "Full width" }).check();
    const [left, right] = await tree(app).locator("div > .fork > li").all();
    assert.equal((await left.boundingBox()).y, (await right.boundingBox()).y);

    await app.visit("#classroom/blocking");
    await app.button("Step through it on the workbench").click();
    await finish(app, /^It does not follow/);
    await says(tree(app), /x1 is blocked by x0.*Open/s);
    await app.page.getByRole("img", { name: /^The individuals: x0.*hasParent x1.*blocked by x0/ }).waitFor();
    await start(app, "Eel and not Fish");
    await finish(app, /^It can have no members/);
  },
  { at: "#classroom/branches" },
);
