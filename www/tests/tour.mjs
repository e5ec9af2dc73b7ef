import { OPEN_BREAK, RELEASE } from "./release.mjs";
import { file, frozen } from "./support.mjs";

/** Takes the page through each of its states, and yields the name of each once it is on show. */
export async function* tour(app) {
  const { page } = app;
  const shown = async (state, locator) => {
    await locator.first().waitFor();
    await app.settled();
    return state;
  };
  yield shown("opening", app.tree);
  await app.row("ToddlerOnPanadol").click();
  yield shown("repairs", app.button("Try"));
  await app.button("Try").first().click();
  yield shown("trial", app.section("Numbers"));
  await app.write(
    "Child EquivalentTo Patient and age some [< 6]",
    "Toddler SubClassOf Patient and age some [>= 1, < 4] and takes some Syrup",
    "Syrup SubClassOf Medicine and mg value 120",
    "Patient and takes some (mg some [> 250]) SubClassOf OnStrongMedicine",
    "Unborn SubClassOf age some [> 1, < 0] # an empty range",
    "Functional: age",
    "tom Type Toddler",
    "tom takes spoonful",
    "takes SubPropertyOf uses",
  );
  await app.row("Toddler").click();
  await app.section("Neighbourhood").waitFor();
  await app.button("Why?").last().click();
  yield shown("class", app.section("Proof"));
  await app.section("Instances").getByRole("button", { name: "tom" }).click();
  yield shown("individual", app.section("Values"));
  await app.section("Values").getByRole("button", { name: "takes" }).click();
  yield shown("property", app.section("Parents"));
  await app.ask("Toddler", "OnStrongMedicine");
  yield shown("counter-model", app.section("Counter-model"));
  await app.tab("Check");
  yield shown("check", app.section("Safety"));
  await app.tab("Step through");
  await app.button("To the last step").click();
  yield shown("step", app.section("Derived so far"));
  await app.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("\nBaby SubClassOf (");
  yield shown("stale", page.getByText("Stale"));
  for (const dialog of ["Share", "Download"]) {
    await app.button(dialog).click();
    yield shown(dialog, page.getByRole("dialog"));
    await app.button("Close").click();
  }
  await app.button("Delete this work").click();
  await app.menu.selectOption({ label: "Paediatric dosing (edited)" });
  yield shown("deleted", app.button("Restore"));
  await app.button("Dismiss").click();
  await app.open(...RELEASE);
  await app.button("Forget").waitFor();
  await page.getByRole("combobox", { name: "Search" }).fill("fract");
  yield shown("search", page.getByRole("listbox").getByRole("option"));
  await app.search(OPEN_BREAK);
  yield shown("concept", app.section("Maps"));
  await app.section("Its axioms").getByRole("button").first().click();
  yield shown("excerpt", page.locator(".excerpt li"));
  await app.button("Close").click();
  await app.ask("Broken bone and not Broken leg");
  yield shown("exception", app.button("Run it as ECL"));
  await app.tab("ECL");
  await app.field("Expression constraint").fill("<< 429999999105 |Disorder|");
  await app.field("Expression constraint").press("Enter");
  yield shown("constraint", app.button("Download CSV"));
  await app.tab("Compare");
  const earlier = RELEASE.map((table) => ({
    ...table,
    buffer: Buffer.from(`${table.buffer}`.replaceAll("Broken leg", "Leg break")),
  }));
  await page.getByLabel("Choose its files").setInputFiles(earlier);
  yield shown("comparison", app.section("Relabelled"));
  await app.visit("#axioms=1.damaged");
  yield shown("notice", app.alert);
  await app.button("Dismiss").click();
  await page.getByRole("link", { name: "Classroom" }).click();
  await page.getByRole("link", { name: "Begin" }).waitFor();
  yield "classroom";
  await page.getByRole("link", { name: "Begin" }).click();
  await app.button("Yes").click();
  await app.section("Proof").waitFor();
  yield "right answer";
  await page.getByRole("link", { name: "The missing link" }).click();
  await app.button("Check answer").click();
  await app.section("Counter-model").waitFor();
  yield "wrong answer";
  await page.getByRole("link", { name: "Classroom" }).click();
  const faulty = { ...JSON.parse(frozen("exercise-1.json")), without: "Ottter" };
  await page.getByLabel("Open an exercise file").setInputFiles(file("faulty.json", JSON.stringify(faulty)));
  await page.getByText("This exercise has a fault").waitFor();
  yield "faulty exercise";
  await page.getByRole("link", { name: "Either way" }).click();
  await page.getByRole("heading", { name: "Either way" }).waitFor();
  await app.button("Step through it on the workbench").click();
  await app.button("To the last step").click();
  yield shown("tableau", page.getByText("It follows"));
}
