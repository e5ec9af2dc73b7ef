import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { eventually, file, fromRoot, frozen, pageTest, says } from "./support.mjs";

/** For each exercise: a right answer, a wrong one, and what the feedback on the wrong one must hold. */
const ANSWERS = {
  "first-subsumption": ["Yes", "No", /proof/i],
  "necessary-or-sufficient": ["No", "Yes", /counter-model/i],
  "missing-link": ["Crustacean SubClassOf Animal", "Shrimp SubClassOf Food", /does not follow.*counter-model/is],
  "general-inclusion": [
    "livesIn some FreshWater and livesIn some Sea SubClassOf Migrant",
    "livesIn some Sea SubClassOf Migrant",
    /Cod SubClassOf Migrant follows, and should not.*proof/is,
  ],
  "two-injuries": ["Yes", "Not decided", /proof/i],
  "role-groups": [
    "ShinFracture EquivalentTo group some (site some Shin and damage some Break)",
    "ShinFracture EquivalentTo group some (site some Shin) and group some (damage some Break)",
    /should not.*proof/is,
  ],
  chains: ["locatedIn o partOf SubPropertyOf locatedIn", "partOf o partOf SubPropertyOf partOf", /counter-model/i],
  "emptiness-spreads": ["Yes", "No", /proof/i],
  whale: [
    "has some Gill SubClassOf Fish\nhas some MilkGland SubClassOf Mammal",
    "Animal SubClassOf Fish\nhas some MilkGland SubClassOf Mammal",
    /Whale can have no members.*proof/is,
  ],
  "on-the-boundary": ["No", "Yes", /mg = 250/],
  "dosing-rule": [
    "∃age.[< 6] ⊓ ∃takes.∃mg.[> 250] ⊑ AtRisk",
    "age some [<= 6] and takes some (mg some [> 250]) SubClassOf AtRisk",
    /Cleo SubClassOf AtRisk follows/,
  ],
  "unsafe-range": ["Not decided", "No", /what is in the way/i],
  "make-it-safe": ["age some [<= 1] SubClassOf InNappies", "age some [< 1] SubClassOf InNappies", /age = 1/],
  "back-into-el": [
    "Aspirin SubClassOf Painkiller\nParacetamol SubClassOf Painkiller\nDozen EquivalentTo count value 12",
    "Aspirin or Paracetamol SubClassOf Painkiller\nDozen EquivalentTo count value 12",
    /outside OWL 2 EL/,
  ],
  "age-bands": ["age value 65 SubClassOf ReducedDose", "age value 64 SubClassOf StandardDose", /age = 65/],
  "melting-and-boiling": ["Functional: melts\nFunctional: boils", "Functional: melts", /counter-model/i],
  "dose-by-weight": [
    "SafelyDosed EquivalentTo Patient and (dose, weight) only [dose <= 2 * weight]",
    "SafelyDosed EquivalentTo Patient and (dose, weight) only [dose < 2 * weight]",
    /SmallChild SubClassOf SafelyDosed does not follow/,
  ],
};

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

test("there are at least twelve exercises, and each has its answers here", () => {
  const ids = readdirSync(fromRoot("www/exercises")).map((name) => name.replace(/^\d+-|\.json$/g, ""));
  assert.deepEqual(ids, Object.keys(ANSWERS));
  assert.ok(ids.length >= 12);
});

for (const [id, [right, wrong, feedback]] of Object.entries(ANSWERS)) {
  pageTest(
    `${id}: a wrong answer gets its reason, and a right one passes`,
    async (app) => {
      await answer(app, wrong, /^Not yet/);
      assert.match(await app.feedback.innerText(), feedback);
      await app.page.getByText(/^0 of \d+ solved/).waitFor();
      await answer(app, right, /^Correct/);
      await app.page.getByText(/^1 of \d+ solved/).waitFor();
    },
    { at: `#classroom/${id}` },
  );
}

pageTest(
  "meaning is marked: any spelling passes, and no shortcut does",
  async (app) => {
    await answer(app, "Eel SubClassOf Predator", /restates the goal/);
    await answer(app, "Eel ⊑ X\nX ⊑ Predator ⊓ Y", /restates the goal/);
    await answer(app, "Thing SubClassOf Predator", /restates the goal/);
    await answer(app, "Eel and Fish SubClassOf Predator", /without mentioning Eel/);
    await answer(app, "Shrimp SubClassOf Nothing", /can have no members/);
    await answer(app, "Thing SubClassOf Nothing", /contradict/);
    await answer(app, "Shrimp SubClassOf", /does not read/);
    await app.field("Your answer").locator(".cm-lintRange-error").waitFor();
    await answer(app, "", /does not follow/);
    await answer(app, "Shrimp ⊑ Animal", /^Correct/);
    await answer(app, "SubClassOf(Crustacean Arthropod) SubClassOf(Arthropod Animal)", /^Correct/);
  },
  { at: "#classroom/missing-link" },
);

pageTest(
  "a repair that deletes or restates what it should keep does not pass",
  async (app) => {
    await answer(app, "", /does not follow/);
    await answer(app, "Cod SubClassOf Fish\nWhale SubClassOf Mammal", /restates the goal/);
  },
  { at: "#classroom/whale" },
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
    const sound = JSON.parse(frozen("exercise-1.json"));
    for (const [content, cause] of [
      ["{", /not JSON/],
      [JSON.stringify({ ...sound, version: 2 }), /version 2/],
      [JSON.stringify({ ...sound, goal: "A" }), /"goal" is not a field/],
      [JSON.stringify({ ...sound, goals: [] }), /needs "goals"/],
      [JSON.stringify({ ...sound, given: [1] }), /"given" must be text/],
    ]) {
      await openFile(app, content);
      await says(app.alert, cause);
    }
    await openFile(app, JSON.stringify({ ...sound, given: "Otter SubClassOf" }));
    await answer(app, "A SubClassOf B", /could not be marked/);
  },
  { at: "#classroom" },
);
