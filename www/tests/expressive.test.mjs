// OWL 2 DL on the page: properties, individuals, several justifications, and repairs.
import assert from "node:assert/strict";
import { eventually, pageTest, says } from "./support.mjs";

const FAMILY = [
  "hasMother SubPropertyOf hasParent",
  "hasChild InverseOf hasParent",
  "motherOf InverseOf hasMother",
  "hasMum EquivalentTo hasMother",
  "hasMother Range Woman",
  "ann hasMother bea",
  "bea age 41",
  "bea SameAs beatrice",
];
const showTree = (app, name) => app.page.getByRole("combobox", { name: "Tree" }).selectOption(name);
const texts = (locator) => locator.allInnerTexts().then((all) => all.map((text) => text.replace(/\s+/g, " ")));

pageTest("properties have their inferred trees, and individuals their types and values", async (app) => {
  await app.write(...FAMILY);
  await showTree(app, "Properties");
  await eventually(app.outline, [
    "Object properties 5",
    "  hasChild",
    "    motherOf inferred",
    "  hasParent",
    "    hasMother ≡ hasMum",
    "Data properties 1",
    "  age",
  ]);
  await app.row("motherOf").click();
  await app.section("Parents").getByRole("button", { name: "Why?" }).click();
  await eventually(app.highlighted, FAMILY.slice(0, 3));

  await app.search("beatrice");
  await eventually(app.outline, ["ann", "bea", "beatrice"]);
  await says(app.section("Types"), /Woman\s+inferred/);
  await says(app.section("The same as"), /bea/);
  const values = app.section("Values").locator(".link-row");
  await eventually(() => texts(values), ["hasChild ann Why?", "motherOf ann Why?", "age 41 Why?"]);
  await values.last().getByRole("button", { name: "Why?" }).click();
  await eventually(app.highlighted, FAMILY.slice(-2));
  await values.first().getByRole("button", { name: "Why?" }).click();
  await eventually(async () => (await app.highlighted()).length, 4);
  await values.first().getByRole("button", { name: "hasChild" }).click();
  await app.tree.getByRole("treeitem", { name: "hasChild", selected: true }).waitFor();

  await app.ask("bea", "Woman");
  await says(app.panel.locator(".verdict strong"), "Yes");
});

pageTest("the symbols beyond EL come from buttons and from commands", async (app) => {
  await app.write("A ");
  for (const symbol of "∀⊔¬⁻≤≥") await app.page.getByRole("button", { name: symbol }).click();
  assert.equal(await app.text(), "A ∀⊔¬⁻≤≥");
  await app.write("A ");
  await app.editor.pressSequentially("\\sub \\only r\\inv .\\not B \\or \\le 1 r \\or \\ge 3 r");
  assert.equal(await app.text(), "A ⊑ ∀r⁻.¬B ⊔ ≤ 1 r ⊔ ≥ 3 r");
  await app.settled();
  await says(app.status, /^2 classes · 1 axiom$/);
});

pageTest("an unsatisfiable class has its justifications and its smallest repairs, which can be tried", async (app) => {
  const axioms = [
    "Penguin SubClassOf Bird",
    "Bird SubClassOf Flier",
    "Penguin SubClassOf Flier",
    "Penguin SubClassOf not Flier",
  ];
  await app.write(...axioms);
  await app.row("Penguin").click();
  await eventually(() => app.section("It also follows from").locator(".cards > li").count(), 1);
  const repairs = app.section("Repairs").locator(".repairs > li");
  const lines = () =>
    repairs.evaluateAll((all) =>
      all.map((one) =>
        one.textContent
          .match(/(?<=line )\d/g)
          .sort()
          .join(""),
      ),
    );
  await eventually(async () => (await lines()).sort(), ["13", "23", "4"]);
  await repairs.first().getByRole("button", { name: "Try" }).click();
  await eventually(app.outline, ["Flier", "  Bird", "    Penguin"]);
  assert.equal(await app.text(), axioms.join("\n"));
  await app.tab("Check");
  await app.page.getByText("with no repair").waitFor();
  await app.button("Put back").click();
  await says(app.status, /1 unsatisfiable/);

  // A contradiction has repairs too, and an edit ends a trial.
  await app.write("a Type A", "a Type not A");
  await app.tab("Class");
  await eventually(() => repairs.count(), 2);
  await app.button("Try").first().click();
  await says(app.status, /1 axiom$/);
  await app.editor.press("ControlOrMeta+End");
  await app.editor.pressSequentially(" ");
  await says(app.status, "Inconsistent");
});

pageTest("past an unmet import, repairs are found among the axioms at hand, and say so", async (app) => {
  await app.write("Import <http://example.org/upper>", "Ghost SubClassOf Dead and not Dead", "Dead SubClassOf Still");
  await app.row("Ghost").click();
  await says(app.section("Repairs"), /leaves aside what is missing.*Ghost SubClassOf Dead and not Dead/s);
  await app.button("Try").click();
  await says(app.status, /1 axiom · may be incomplete/);
});
