import assert from "node:assert/strict";
import { ANSWERS, CONTRADICTORY, LABELLED, PENGUINS } from "./answers.mjs";
import { eventually, file, frozen, pageTest, says } from "./support.mjs";

const OTTERS = JSON.parse(frozen("exercise-1.json"));

async function answer(app, text, expected) {
  if (["Yes", "No", "Not decided"].includes(text)) await app.button(text).click();
  else {
    await app.field("Your answer").fill(text);
    await app.button("Check answer").dispatchEvent("click");
  }
  await says(app.feedback, /^(?!Marking)./);
  assert.match(await app.feedback.innerText(), expected);
}

const openFile = (app, content) =>
  app.page.getByLabel("Open an exercise file").setInputFiles(file("mine.json", content));

const author = (app) => app.page.getByRole("region", { name: "For the author" });

async function openExercise(app, json) {
  await app.visit("#classroom");
  await openFile(app, JSON.stringify(json));
  await app.page.getByRole("heading", { name: json.title }).waitFor();
}

pageTest(
  "the whole course: in each exercise a wrong answer gets its reason, and a right one passes",
  async (app) => {
    await app.page.getByRole("link", { name: "Begin" }).click();
    for (const [index, [id, { right, wrong }]] of Object.entries(ANSWERS).entries()) {
      if (index > 0) await app.page.getByRole("link", { name: "Next:" }).click();
      await app.page.locator(`[aria-current][href="#classroom/${id}"]`).waitFor();
      await answer(app, wrong[0][0], /^Not yet/);
      assert.match(await app.feedback.innerText(), wrong[0][1]);
      await app.page.getByText(`${index} of 27 solved`).waitFor();
      await answer(app, right[0], /^Correct/);
      assert.equal(await author(app).textContent(), "");
    }
    await app.page.getByText("27 of 27 solved").waitFor();
  },
  { at: "#classroom" },
);

pageTest(
  "a wrong answer is shown a counter-model, its unreadable place, or the name that it may have meant",
  async (app) => {
    const editor = app.field("Your answer");
    await answer(app, "Thing SubClassOf Animal", /says something that the task does not.*counter-model/is);
    await answer(app, "Shrimp SubClassOf", /does not read/);
    await editor.locator(".cm-lintRange-error").waitFor();
    await answer(app, "Crustacaen SubClassOf Animal", /Crustacaen is a name of your own.*Did you mean Crustacean\?/s);
    await says(editor.locator(".cm-lintRange-warning"), "Crustacaen");
    await answer(app, "Shrimp Type Animal", /Shrimp is a class/);
  },
  { at: "#classroom/missing-link" },
);

pageTest(
  "the model answer is shown after a right answer, and no part of it after an empty one",
  async (app) => {
    await answer(app, "", /^Not yet.*counter-model/is);
    assert.doesNotMatch(await app.feedback.textContent(), /functional/i);
    await answer(app, "Thing SubClassOf melts max 1 and boils max 1", /^Correct/);
    await app.feedback.getByText("A model answer").click();
    await says(app.feedback, /Functional: melts/);
  },
  { at: "#classroom/melting-and-boiling" },
);

pageTest(
  "a teacher's goal is no answer, with labels and prefixes or from a contradiction",
  async (app) => {
    await openExercise(app, LABELLED);
    await answer(app, LABELLED.goals, /restates the goal/);
    await answer(app, "eats only Eel SubClassOf 'fish eater'", /outside OWL 2 EL/);
    assert.doesNotMatch(await app.feedback.innerText(), /ObjectAllValuesFrom/);
    await answer(app, "ex:eats some ex:Eel SubClassOf 'fish eater'", /^Correct/);
    await openExercise(app, CONTRADICTORY);
    await answer(app, CONTRADICTORY.goals, /restates the goal/);
    await answer(app, `Songbird SubClassOf Flier\n${PENGUINS}`, /^Correct/);
  },
  { at: null },
);

pageTest(
  "an exercise is checked when it opens, and one whose condition is mistyped ticks nothing",
  async (app) => {
    await openExercise(app, { ...OTTERS, without: "Ottter" });
    await says(author(app), /has a fault.*"without" has Ottter.*Did you mean Otter\?/s);
    await answer(app, "Otter and eats some Eel SubClassOf Hunter", /could not be marked/);
    await openExercise(app, { ...OTTERS, title: "Too easy", goals: "Otter SubClassOf eats some Fish" });
    await says(author(app), /note for the author.*empty answer passes/s);
  },
  { at: null },
);

pageTest(
  "a shared exercise is listed, with its progress, until it is removed",
  async (app) => {
    const list = app.page.getByRole("navigation", { name: "Exercises" });
    await answer(app, "eats some Fish SubClassOf Hunter", /^Correct/);
    await list.getByRole("link", { name: "solved Otters" }).waitFor();
    const stored = () => app.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(".exercise.")));
    const sample = JSON.parse(frozen("shared-exercise-1.json"));
    assert.deepEqual(await stored(), Object.keys(sample));
    await app.button("Remove from the list").click();
    await eventually(() => list.getByText("Otters").count(), 0);

    await app.page.evaluate((records) => Object.assign(localStorage, records) && 0, sample);
    await app.page.reload();
    await list.getByRole("link", { name: "solved Otters" }).click();
    await says(app.field("Your answer"), "eats some Fish SubClassOf Hunter");
  },
  { at: frozen("exercise-link-1.txt") },
);

pageTest("progress and answers are kept, and an exercise can be stepped through", async (app) => {
  await app.page.getByRole("link", { name: "Classroom" }).click();
  await app.page.getByRole("link", { name: "The missing link" }).click();
  await answer(app, "Shrimp SubClassOf Animal", /^Correct/);
  await app.page.reload();
  await app.page.getByRole("link", { name: "solved The missing link" }).waitFor();
  await says(app.field("Your answer"), "Shrimp SubClassOf Animal");
  await app.button("Step through it on the workbench").click();
  await says(app.section("Normal forms"), /Shrimp ⊑ Animal/);
});

pageTest(
  "a teacher's file, version 1, becomes a link that a student can solve",
  async (app) => {
    await openFile(app, frozen("exercise-1.json"));
    const link = await app.shareLink();
    await app.page.goto("about:blank");
    await app.page.goto(link);
    await says(app.field("Your answer"), "# Your axiom");
    await answer(app, "eats some Thing SubClassOf Hunter", /Vole SubClassOf Hunter follows/);
    await answer(app, "eats some Fish SubClassOf Hunter", /^Correct.*Well caught/s);
    await app.page.reload();
    await eventually(() => app.page.getByRole("article").getByText("solved").count(), 1);
  },
  { at: "#classroom" },
);

pageTest(
  "a faulty exercise file says what is wrong with it",
  async (app) => {
    for (const [content, cause] of [
      ["{", /not JSON/],
      [JSON.stringify({ ...OTTERS, version: 2 }), /version 2/],
      [JSON.stringify({ ...OTTERS, goal: "A" }), /"goal" is not a field/],
      [JSON.stringify({ ...OTTERS, goals: [] }), /needs "goals"/],
      [JSON.stringify({ ...OTTERS, allowed: "A SubClassOf B" }), /need a "solution"/],
      [JSON.stringify({ ...OTTERS, solution: "A ⊑ B", alternatives: [[1]] }), /"alternatives" must be/],
      [JSON.stringify({ ...OTTERS, given: [1] }), /"given" must be text/],
    ]) {
      await openFile(app, content);
      await says(app.alert, cause);
    }
    await openFile(app, JSON.stringify({ ...OTTERS, given: "Otter SubClassOf" }));
    await says(author(app), /"given" does not read/);
    await answer(app, "A SubClassOf B", /could not be marked/);
  },
  { at: "#classroom" },
);
