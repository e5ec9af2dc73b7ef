// Ask, Check and Step through.
import assert from "node:assert/strict";
import { eventually, pageTest, says } from "./support.mjs";

const DOSING = [
  "Child EquivalentTo Patient and age some [< 6]",
  "Baby EquivalentTo Patient and age some [< 1]",
  "Panadol SubClassOf contains some Paracetamol",
];
const UNSAFE = ["Infant SubClassOf age some [< 2]", "age some [= 0] SubClassOf Tiny", "age some [= 1] SubClassOf Tiny"];

const verdict = (app) => app.panel.locator(".verdict strong");
const numbers = (app, sign) => app.page.getByRole("radio", { name: sign }).check();
const cases = (app) => app.page.getByRole("switch", { name: "Reason by cases" });

pageTest("a yes comes with its proof, for expressions in any syntax", async (app) => {
  await app.write(...DOSING);
  await app.ask('ObjectIntersectionOf(Patient DataHasValue(age "3"^^xsd:integer))', "Patient ⊓ Child");
  await says(verdict(app), "Yes");
  await says(app.section("Proof"), /3.*< 6/s);
  await eventually(app.highlighted, [DOSING[0]]);
});

pageTest("a no comes with what is missing and a drawn counter-model, and follows the editor", async (app) => {
  await app.write(...DOSING);
  await app.ask("Panadol", "contains some Baby");
  await says(verdict(app), "No");
  await says(app.section("What is missing"), /Baby/);
  assert.deepEqual(await app.section("Counter-model").locator("text").allTextContents(), [
    "contains",
    "Panadol",
    "Paracetamol",
  ]);
  await app.write(...DOSING, "Paracetamol SubClassOf Baby");
  await says(verdict(app), "Yes");
});

pageTest("the switches for numbers and cases change the answer, and an undecided one has its reason", async (app) => {
  await app.write(...UNSAFE);
  await app.ask("Infant", "Tiny");
  await says(verdict(app), "No");
  await app.tab("Check");
  await numbers(app, "ℕ");
  await eventually(app.outline, ["Tiny", "  Infant inferred"]);
  await cases(app).uncheck();
  await eventually(app.outline, ["Infant", "Tiny"]);
  await app.tab("Ask");
  await says(verdict(app), "Not decided");
  await says(app.section("What is in the way"), /cases/);
});

pageTest("an expression is placed", async (app) => {
  await app.write(...DOSING);
  await app.ask("Patient and age some [< 3]");
  await says(app.section("Directly under").getByRole("list"), "Child");
  await says(app.section("Directly above").getByRole("list"), "Baby");
  await app.ask("Patient and age some [< 6]");
  await says(app.section("The same as").getByRole("list"), "Child");
  await app.ask("age some [> 2, < 1]");
  await says(verdict(app), "Unsatisfiable");
});

pageTest("an expression that cannot be placed for certain says why", async (app) => {
  await app.write("A SubClassOf r some B and r some C", "B DisjointWith C", "Transitive: r");
  await app.ask("r exactly 2");
  await says(verdict(app), "Not decided");
  await says(app.section("What is in the way"), /is transitive/);
});

pageTest("a blank sheet draws no warning", async (app) => {
  await app.write("# Nothing yet");
  await says(app.status, /^0 classes/);
  for (const tab of ["Check", "Step through"]) {
    await app.tab(tab);
    await app.section(tab === "Check" ? "Profiles" : "Normal forms").waitFor();
    await app.settled();
    assert.equal(await app.page.locator(".diagnostics li").count(), 0, tab);
  }
});

pageTest("a misspelt name in a question is an error under its field", async (app) => {
  await app.write(...DOSING);
  await app.ask("Baby", "Chlid");
  await says(app.alert, /Chlid.*Child/s);
  await says(app.field("More general expression").locator(".cm-lintRange-error"), "Chlid");
});

pageTest("Check shows each profile's verdict and its violations", async (app) => {
  await app.write("Eel SubClassOf Fish", "Fish SubClassOf hatches some Egg", "Eel or Cod SubClassOf Food");
  await app.tab("Check");
  await app.button("OWL 2 EL outside").click();
  await app.settled();
  await app.section("Profiles").getByRole("button", { name: "line 3" }).click();
  assert.deepEqual(await app.highlighted(), ["Eel or Cod SubClassOf Food"]);
  await app.write("Eel SubClassOf Fish");
  await eventually(() => app.panel.getByRole("button", { name: / within$/ }).count(), 7);
});

pageTest("Check does not vouch for a profile past an unmet import", async (app) => {
  await app.write("Import <http://example.org/upper>", "Eel or Cod SubClassOf Food");
  await app.tab("Check");
  await app.button("OWL 2 EL outside").waitFor();
  await app.button("OWL 2 RL not known").click();
  await says(app.section("Profiles"), /what is missing or was not read may be/);
});

pageTest("Check draws a property's ranges in order, and its safety depends on the numbers", async (app) => {
  await app.write(...UNSAFE, "age some [= 1/3] SubClassOf Tiny");
  await app.tab("Check");
  const card = app.section("Safety").getByRole("listitem");
  for (const [sign, safety] of [
    ["ℕ", "unsafe"],
    ["ℤ", "safe"],
    ["ℚ", "safe"],
    ["ℝ", "safe"],
  ]) {
    await numbers(app, sign);
    await says(card, new RegExp(`over ${sign}\\s+${safety}`));
  }
  await card.getByRole("img", { name: /Number line of age: positive < 2; negative = 0/ }).waitFor();
  assert.deepEqual(await card.locator(".tick + text").allTextContents(), ["0", "1/3", "1", "2"]);
});

pageTest("Step through shows the normal forms, then each rule with its premises, forwards and back", async (app) => {
  await app.write("A SubClassOf r some (B and C)", "r some B SubClassOf D");
  await app.tab("Step through");
  await says(app.section("Normal forms"), /NF3.*NF4/s);
  await app.section("Fresh names").waitFor();
  const step = app.page.getByRole("figure", { name: "This step" });
  await app.button("Step forward").click();
  await says(step, /^IR1/);
  await app.button("To the last step").click();
  await says(step, /^CR4/);
  await says(step.locator(".conclusion"), "A ⊑ D");
  assert.equal(await step.getByRole("listitem").count(), 3);
  await eventually(app.highlighted, ["r some B SubClassOf D"]);
  await app.button("Step back").click();
  await says(step, /^(?!CR4)/);
  await app.button("To the normal forms").click();
  await app.section("Normal forms").waitFor();
});

pageTest("an answer goes when its question is edited, and is marked while the axioms do not read", async (app) => {
  await app.write(...DOSING);
  await app.ask("Baby", "Child");
  await says(verdict(app), "Yes");
  await app.field("More general expression").fill("Panadol");
  await verdict(app).waitFor({ state: "detached" });
  await app.page.evaluate(() => {
    window.seen = new Set();
    const note = () => window.seen.add(document.querySelector(".verdict strong")?.textContent);
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
  });
  await app.button("Ask").dispatchEvent("click");
  await says(verdict(app), "No");
  assert.equal(await app.page.evaluate(() => window.seen.has("Yes")), false);
  await app.write(...DOSING, "Baby SubClassOf (");
  for (const tab of ["Ask", "Step through"]) {
    await app.tab(tab);
    await app.page.getByRole("region", { name: "Inspector" }).getByText("Out of date").waitFor();
  }
});

pageTest("a counter-model wider than its frame opens on its marked element", async (app) => {
  await app.write(
    ...Array.from({ length: 14 }, (_, n) => `A SubClassOf r${n} some SomethingWithALongName${n}`),
    "Class B",
  );
  await app.ask("A", "B");
  const frame = app.section("Counter-model").locator(".graph");
  const [outer, marked] = [await frame.boundingBox(), await frame.locator(".focus").boundingBox()];
  assert.ok(await frame.evaluate((frame) => frame.scrollWidth > 2 * frame.clientWidth));
  assert.ok(marked.x >= outer.x && marked.x + marked.width <= outer.x + outer.width);
});
