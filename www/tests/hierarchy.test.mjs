import assert from "node:assert/strict";
import { eventually, file, pageTest, says } from "./support.mjs";

const FISH = [
  "Eel SubClassOf Fish and eats some Fish",
  "Eel EquivalentTo Anguilla",
  "Hunter EquivalentTo eats some Fish",
  "Cod SubClassOf Fish",
  "Elver SubClassOf Eel",
];

const LABELLED = [
  "Prefix(:=<http://example.org/>) Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>)",
  'SubClassOf(:C2 :C1) AnnotationAssertion(rdfs:label :C1 "fish") AnnotationAssertion(rdfs:label :C2 "European eel")',
  'AnnotationAssertion(skos:altLabel :C2 "glass snake") AnnotationAssertion(skos:definition :C2 "A long fish.")',
  'SubClassOf(:C3 :C1) AnnotationAssertion(rdfs:label :C3 "sea serpent") AnnotationAssertion(owl:deprecated :C3 "true"^^xsd:boolean)',
  "ClassAssertion(:C2 :edna)",
];

pageTest("a small hierarchy opens expanded, with equivalents together and a row under each parent", async (app) => {
  await app.write("Eel SubClassOf Fish", "Eel SubClassOf eats some Fish", ...FISH.slice(1));
  await eventually(app.outline, [
    "Fish",
    "  Anguilla ≡ Eel",
    "    Elver",
    "  Cod",
    "Hunter",
    "  Anguilla ≡ Eel inferred",
    "    Elver",
  ]);
  assert.equal(await app.tree.getByRole("img", { name: "several parents" }).count(), 2);
});

pageTest("the tree is worked by keyboard", async (app) => {
  await app.write("Cod SubClassOf Fish", "Eel SubClassOf Fish", "Elver SubClassOf Eel", "Otter SubClassOf Mammal");
  await app.row("Fish").focus();
  const after = async (key, name) => {
    await app.page.keyboard.press(key);
    await says(app.tree.locator(":focus"), name);
  };
  await after("ArrowRight", "Cod");
  await after("ArrowDown", "Eel");
  await after("ArrowLeft", "Eel");
  await eventually(() => app.row("Eel").getAttribute("aria-expanded"), "false");
  await after("ArrowDown", "Mammal");
  await after("End", "Otter");
  await after("ArrowLeft", "Mammal");
  await after("Home", "Fish");
  await after("e", "Eel");
  await after("ArrowRight", "Eel");
  await app.row("Elver").waitFor();
  await after("ArrowUp", "Cod");
  await after("Enter", "Cod");
  await app.panel.getByRole("heading", { name: "Cod" }).waitFor();
  assert.equal(await app.row("Cod").getAttribute("aria-selected"), "true");
});

pageTest("what the user closed stays closed as they type", async (app) => {
  await app.write("Eel SubClassOf Fish");
  await app.row("Fish").locator(".twisty").click();
  await app.write("Eel SubClassOf Fish", "Otter SubClassOf Mammal");
  await eventually(app.outline, ["Fish", "Mammal", "  Otter"]);
});

pageTest("unsatisfiable classes are on top, root causes first", async (app) => {
  await app.write(
    "Plant DisjointWith Animal",
    "Zoophyte SubClassOf Plant and Animal",
    "Bud SubClassOf partOf some Zoophyte",
  );
  await eventually(app.outline, ["Unsatisfiable 2", "  Zoophyte root cause", "  Bud", "Animal", "Plant"]);
  await app.row("Bud").click();
  await says(app.section("Root causes"), /Zoophyte/);
  await eventually(async () => (await app.highlighted()).length, 3);
});

pageTest("an inconsistent ontology shows its proof in place of a tree", async (app) => {
  await app.write(
    "SubClassOf(Cod Fish)",
    "DisjointClasses(Fish Snake)",
    "ClassAssertion(Fish edna)",
    "ClassAssertion(Snake edna)",
  );
  await says(app.status, "Inconsistent");
  await eventually(async () => (await app.highlighted()).length, 3);
  assert.equal(await app.tree.count(), 0);
});

pageTest("rows show labels, and obsolete classes are hidden until asked for", async (app) => {
  await app.write(...LABELLED);
  await eventually(app.outline, ["fish", "  European eel"]);
  await app.page.getByRole("switch", { name: "obsolete" }).check();
  await eventually(app.outline, ["fish", "  European eel", "  sea serpent obsolete"]);
});

pageTest("a class found by a synonym shows its definition, terms, parents and instances", async (app) => {
  await app.write(...LABELLED);
  await app.search("sna gla");
  await app.panel.getByRole("heading", { name: "European eel" }).waitFor();
  await app.panel.getByText("A long fish.").waitFor();
  await says(app.section("Terms"), /glass snake\s+synonym/);
  await says(app.section("Instances"), /edna/);
  await app.section("Parents").getByRole("button", { name: "fish" }).click();
  await says(app.section("Children"), /European eel/);
});

pageTest("a class's axioms lead to their lines, and its graph to its neighbours", async (app) => {
  await app.write(...FISH);
  await app.row("Cod").click();
  await app.section("Its axioms").getByRole("button", { name: "line 4" }).click();
  assert.deepEqual(await app.highlighted(), [FISH[3]]);
  assert.equal(await app.editor.evaluate((editor) => editor === document.activeElement), true);
  await app.section("Neighbourhood").locator("text", { hasText: "Fish" }).click();
  await app.panel.getByRole("heading", { name: "Fish" }).waitFor();
});

pageTest("Why? shows the proof of an inferred link and highlights its axioms", async (app) => {
  await app.write(
    "Eel SubClassOf eats some Cod",
    "Otter SubClassOf Mammal",
    "Cod SubClassOf Fish",
    "Hunter EquivalentTo eats some Fish",
  );
  await app.row("Eel").click();
  await app.section("Parents").getByRole("button", { name: "Why?" }).click();
  await says(app.panel.locator(".proof code").last(), "Eel SubClassOf Hunter");
  await eventually(app.highlighted, [
    "Eel SubClassOf eats some Cod",
    "Cod SubClassOf Fish",
    "Hunter EquivalentTo eats some Fish",
  ]);
  await app.button("Why?").click();
  await eventually(app.highlighted, []);
});

pageTest("a large hierarchy opens closed, draws only the rows in view, and reveals what is found", async (app) => {
  const children = Array.from({ length: 20_000 }, (_, n) => `SubClassOf(C${String(n).padStart(5, "0")} Root)`);
  await app.open(file("wide.ofn", children.join("\n")));
  await eventually(app.outline, ["Root"]);
  assert.equal(await app.editor.count(), 0);
  await app.search("C12345");
  await app.tree.getByRole("treeitem", { name: "C12345", selected: true }).waitFor();
  await app.row("C12350").waitFor();
  assert.ok((await app.outline()).length < 100);
  assert.equal(await app.row("C12345").getAttribute("aria-setsize"), "20000");
  await app.row("C12345").press("End");
  await says(app.tree.locator(":focus"), "C19999");
  await app.tree.evaluate((tree) => tree.scrollTo(0, 0));
  await app.row("C00003").waitFor();
});

pageTest("stray classes do not bury a root that has children", async (app) => {
  await app.write(...Array.from({ length: 60 }, (_, n) => `A${n} SubClassOf Thing`), "Zander SubClassOf Zoo");
  await eventually(async () => (await app.outline()).slice(0, 4), ["Zoo", "  Zander", "A0", "A1"]);
});

pageTest("a small hierarchy with very many paths is not unfolded along them all", async (app) => {
  const ladder = Array.from(
    { length: 40 },
    (_, n) => `A${n + 1} SubClassOf A${n} and B${n}\nB${n + 1} SubClassOf A${n} and B${n}`,
  );
  await app.write(...ladder);
  await app.search("B40");
  await app.tree.getByRole("treeitem", { name: "B40", selected: true }).waitFor();
});

pageTest("a deep class is brought into view, and search goes on past its first matches", async (app) => {
  await app.write(...Array.from({ length: 45 }, (_, n) => `Level${n + 1} SubClassOf Level${n}`));
  await app.page.getByRole("combobox", { name: "Search" }).fill("Level");
  const options = app.page.getByRole("listbox", { name: "Matches" }).getByRole("option");
  await says(options.last(), /first 30\. Show more/);
  await options.last().click();
  await eventually(() => options.count(), 46);
  await app.search("Level40");
  await eventually(async () => {
    const [outer, name] = [await app.tree.boundingBox(), await app.row("Level40").locator("bdi").boundingBox()];
    return name.x >= outer.x && name.x + name.width <= outer.x + outer.width;
  }, true);
});
