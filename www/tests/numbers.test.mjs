import assert from "node:assert/strict";
import { pageTest, says } from "./support.mjs";

const WARD = [
  "Functional: weight",
  "Functional: age",
  "weight Unit kg",
  "Toddler SubClassOf age some [>= 1, < 4] and weight some [> 8000 g]",
  "Heavy EquivalentTo weight some [> 15]",
  "Adult EquivalentTo age some [>= 18]",
  "Child EquivalentTo age some [< 18]",
  "tom Type Toddler",
  "tom age 2",
  'tom name "Tom"',
  "beds Range positiveInteger",
  "Ward SubClassOf beds some integer",
];

pageTest("a class and an individual have their bounds on number lines, in the property's unit", async (app) => {
  await app.write(...WARD);
  await app.row("Toddler").click();
  await app.panel.getByRole("img", { name: "Number line of age: ≥ 1, < 4" }).waitFor();
  await app.panel.getByRole("img", { name: "Number line of weight: > 8" }).waitFor();
  await says(app.section("Numbers"), /weight in kg/);
  await app.section("Instances").getByRole("button", { name: "tom" }).click();
  await app.panel.getByRole("img", { name: "Number line of age: = 2" }).waitFor();
  assert.equal(await app.section("Numbers").locator("figure").count(), 2);
  // A text has no line, and a range gives one only to what has such a value.
  assert.equal(await app.panel.getByRole("img", { name: "error" }).count(), 0);
  await app.search("Ward");
  await app.panel.getByRole("img", { name: "Number line of beds: ≥ 1" }).waitFor();
});

pageTest("Ask says always, never or depends, and on what", async (app) => {
  await app.write(...WARD);
  for (const [general, verdict] of [
    ["Child", /^Yes\s+always/],
    ["Adult", /^No\s+never/],
    ["Heavy", /^No\s+depends.*turns on weight\./s],
  ]) {
    await app.ask("tom", general);
    await says(app.panel.locator(".verdict"), verdict);
  }
});
