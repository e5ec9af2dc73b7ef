// The terminologist's desk: search, ECL, reference sets, comparing releases, and keeping one on the device.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { load } from "elver";
import { INACTIVE, OPEN_BREAK, RELEASE, SITE } from "./release.mjs";
import { eventually, file, pageTest, says } from "./support.mjs";

const title = (app) => app.panel.locator("h3.title");

async function csv(app) {
  const arrival = app.page.waitForEvent("download");
  await app.button("Download CSV").click();
  return readFileSync(await (await arrival).path(), "utf8")
    .trim()
    .split("\r\n");
}

async function run(app, constraint) {
  await app.tab("ECL");
  await app.field("Expression constraint").fill(constraint);
  await app.field("Expression constraint").press("Enter");
}

pageTest(
  "search finds attributes, pasted and inactive concepts, which lead to replacements, maps and sets",
  async (app) => {
    await app.open(...RELEASE);
    await app.row("Broken leg").waitFor();
    await app.search(`${SITE} |Site|`);
    await app.tree.getByRole("treeitem", { name: "Site", selected: true }).waitFor();
    const box = app.page.getByRole("combobox", { name: "Search" });
    const first = app.page.getByRole("listbox", { name: "Matches" }).getByRole("option").first();
    await box.fill("open break shin");
    await says(first, /^Open break of the shin bone\s+disorder/);
    await box.fill(INACTIVE);
    await app.page.getByText("Only what is obsolete or inactive matches").waitFor();
    await app.page.getByRole("switch", { name: "inactive" }).check();
    await box.focus();
    await says(first, /inactive/);
    await first.click();
    await says(app.section("Replacements"), /same as/);
    await app.section("Replacements").getByRole("button", { name: "Broken thigh bone" }).click();
    await says(app.section("Maps"), /Toy billing map\s+BR2\.1/);
    await app.section("Reference sets").getByRole("button", { name: "Emergency pick list" }).click();
    await app.button("List its members (5)").click();
    await says(app.panel.getByRole("list", { name: "Members" }), new RegExp(OPEN_BREAK));
  },
);

pageTest("a constraint is completed, counted, listed and downloaded, and a bad one is underlined", async (app) => {
  await app.open(...RELEASE);
  await app.row("Broken leg").waitFor();
  await app.tab("ECL");
  const field = app.field("Expression constraint");
  await field.pressSequentially("<< broken le");
  await app.completion("Broken leg").click();
  await says(field, /^<< \d+ \|Broken leg\|/);
  const { total, iris } = (await load(RELEASE.map(({ name, buffer }) => ({ name, data: buffer })))).select(
    await field.innerText(),
  );
  assert.ok(total > 1);
  await app.button("Run").click();
  await says(app.panel.locator(".total"), `${total} concepts`);
  const [header, ...rows] = await csv(app);
  assert.equal(header, "id,label,iri,semantic tag,active");
  assert.deepEqual(rows.map((row) => /http[^,]+/.exec(row)[0]).sort(), iris);
  await field.pressSequentially(" MINUS");
  await app.panel.locator(".total").waitFor({ state: "detached" });
  await field.press("Enter");
  await app.alert.waitFor();
  await field.locator(".cm-lintRange-error").first().waitFor();
  await run(app, "*");
  await app.page.getByRole("button", { name: /^Show more/ }).click();
  await eventually(async () => (await app.panel.getByRole("listitem").count()) > 50, true);
});

pageTest("a constraint, or “A except B”, typed into Ask or the search leads to the ECL tab", async (app) => {
  await app.write("Eel SubClassOf Fish", "Cod SubClassOf Fish", "Elver SubClassOf Eel", 'Cod label "salt cod"');
  const members = () => app.panel.getByRole("list", { name: "Members" }).getByRole("button").allTextContents();
  const search = app.page.getByRole("combobox", { name: "Search" });
  for (const [typed, expected] of [
    ["Fish and not Eel", ["Fish", "salt cod"]],
    ["Fish ⊓ ¬Elver ⊓ ¬'salt cod'", ["Eel", "Fish"]],
    ["Fish except salt cod", ["Eel", "Elver", "Fish"]],
    ["<< Eel", ["Eel", "Elver"]],
  ]) {
    await app.ask(typed);
    await app.button("Run it as ECL").waitFor();
    await app.settled();
    assert.doesNotMatch(await app.panel.innerText(), /select/);
    await app.button("Run it as ECL").click();
    await eventually(members, expected);
    await app.field("Expression constraint").fill("");
    await search.fill(typed);
    await search.press("Enter");
    await eventually(members, expected);
  }
  await run(app, "Fish and not Eel");
  await app.button("Run it as ECL").click();
  await eventually(members, ["Fish", "salt cod"]);
  await app.ask("Eel", "Fish and not (Cod or Elver)");
  await says(app.panel.locator(".verdict"), /^No/);
  assert.equal(await app.button("Run it as ECL").count(), 0);
});

pageTest("a label stays text in a downloaded list", async (app) => {
  await app.write("Eel SubClassOf Fish", String.raw`Eel label "=1+2, \"eel\""`);
  await run(app, "< Fish");
  assert.equal((await csv(app))[1], `Eel,"'=1+2, ""eel""",Eel,,true`);
});

pageTest("two releases are compared, either way round", async (app) => {
  const release = (name, ...lines) => file(name, gzipSync(lines.join("\n")));
  await app.open(release("new.gz", "Eel SubClassOf Fish", "Cod SubClassOf Fish", 'Eel label "eel"', "Class Snake"));
  await app.row("Fish").waitFor();
  await app.tab("Compare");
  const old = release("old.gz", "Eel SubClassOf Snake", "X1 SubClassOf Fish", 'X1 label "mermaid"', 'Eel label "eal"');
  await app.page.getByLabel("Choose its files").setInputFiles([old]);
  assert.deepEqual(await csv(app), [
    "change,id,label,detail",
    "added,Cod,Cod,",
    "removed,X1,mermaid,",
    "relabelled,Eel,eel,Was eal.",
    "parents changed,Eel,eel,Gained Fish. Lost Snake.",
  ]);
  await app.section("Added").getByRole("button", { name: "Cod" }).click();
  await says(title(app), "Cod");
  await app.tab("Compare");
  await app.page.getByRole("radio", { name: "Later" }).check();
  await says(app.section("Added"), /mermaid/);
});

pageTest("a release is kept on the device, reopens at the same concept, and can be forgotten", async (app) => {
  const snapshots = () =>
    app.page.evaluate(async () => {
      const done = (request) =>
        new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
      return done((await done(indexedDB.open("elver"))).transaction("snapshots").objectStore("snapshots").count());
    });
  await app.open(...RELEASE);
  await app.search(OPEN_BREAK);
  await app.button("Forget").waitFor();
  await app.page.reload();
  await app.page.getByText("Opened from the copy").waitFor();
  await says(title(app), "Open break of the shin bone");
  await says(app.section("Maps"), /BR2\.2/);
  await app.section("Parents").getByRole("button", { name: "Why?" }).first().click();
  await app.section("Proof").waitFor();
  await app.tab("Check");
  await app.button("SNOMED CT within").waitFor();
  await says(app.section("Numbers"), /keeps the kind of numbers/);
  assert.deepEqual(await app.menu.locator('optgroup[label="Your files"] option').allTextContents(), [
    "Release TOY 20250101",
  ]);
  assert.equal(await snapshots(), 1);
  await app.button("Forget").click();
  await says(app.alert, /no longer on this device/);
  assert.equal(await snapshots(), 0);
  await app.page.reload();
  await app.editor.waitFor();
  assert.equal(await app.menu.locator('optgroup[label="Your files"]').count(), 0);
});

pageTest("a snapshot that is given answers over its own numbers, and claims no others", async (app) => {
  const axioms = "Infant SubClassOf age some [< 2]\nage some [= 0] or age some [= 1] SubClassOf Tiny";
  await app.open(file("infants", (await load(axioms, { numbers: "natural" })).save()));
  await eventually(app.outline, ["Tiny", "  Infant inferred"]);
  await app.tab("Check");
  await says(app.section("Numbers"), /keeps the kind of numbers/);
  await says(app.page.locator(".settings"), "");
});

pageTest("files that cannot be kept say so, and the page asks before it is left", async (app) => {
  await app.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("the disk is full", "QuotaExceededError");
    };
  });
  await app.open(...RELEASE);
  await says(app.alert, /could not be kept on this device: the disk is full/);
  assert.equal(await app.asksBeforeLeaving(), true);
});
