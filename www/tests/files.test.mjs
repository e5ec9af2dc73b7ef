// Opening files of every kind, RF2 releases, and downloads.
import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { classify, convert } from "elver";
import { zip } from "../../bench/zip.mjs";
import { scratch } from "../../tests/support/cli.mjs";
import { RELEASE } from "./release.mjs";
import { eventually, file, pageTest, says } from "./support.mjs";

const EELS = "Prefix(:=<http://example.org/>) Ontology(<http://example.org/eels> SubClassOf(:Eel :Fish))";
const SHIN_BREAK =
  "429999999105 |Disorder| : { 39999999107 |Site| = 229999999109, 49999999102 = 359999999107 |Break| }";

async function drop(target, files) {
  const contents = files.map(({ name, buffer }) => [name, buffer.toString("base64")]);
  const dataTransfer = await target.page().evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of contents)
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, contents);
  await target.dispatchEvent("drop", { dataTransfer });
}

pageTest("a small file dropped on the editor becomes new work, and replaces none", async (app) => {
  await app.write("Otter SubClassOf Mammal");
  await drop(app.editor, [file("eels.txt", "Eel SubClassOf Fish\r\n")]);
  await eventually(app.text, "Eel SubClassOf Fish\n");
  await eventually(app.outline, ["Fish", "  Eel"]);
  await app.menu.selectOption({ index: 1 });
  await eventually(app.text, "Otter SubClassOf Mammal");
});

pageTest("every format opens, whatever the file is called", async (app) => {
  const nodes = ["Eel", "Fish"].map((lbl) => ({ id: `http://example.org/${lbl}`, lbl, type: "CLASS" }));
  const contents = {
    gzip: gzipSync(EELS),
    utf16: Buffer.from(`\ufeff${EELS}`, "utf16le"),
    obo: "format-version: 1.2\n\n[Term]\nid: X:1\nname: Fish\n\n[Term]\nid: X:2\nname: Eel\nis_a: X:1\n",
    obographs: JSON.stringify({ graphs: [{ nodes, edges: [{ sub: nodes[0].id, pred: "is_a", obj: nodes[1].id }] }] }),
    jsonld: JSON.stringify({ "@id": nodes[0].id, "rdfs:subClassOf": { "@id": nodes[1].id } }),
    ntriples: `<${nodes[0].id}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <${nodes[1].id}> .\n`,
  };
  for (const syntax of ["functional", "owlxml", "rdfxml", "turtle", "manchester"])
    contents[syntax] = await convert(EELS, syntax);
  for (const [name, content] of Object.entries(contents)) {
    await app.open(file(name, content));
    await says(app.menu.locator(":checked"), name);
    await app.settled();
    assert.deepEqual(await app.outline(), ["Fish", "  Eel"], name);
  }
});

pageTest("several files make one ontology, and meet one another's imports", async (app) => {
  const main = file(
    "main.ofn",
    "Prefix(:=<http://example.org/>) Ontology(Import(<http://example.org/eels>) SubClassOf(:Elver :Eel))",
  );
  await app.open(main);
  await says(app.status, /may be incomplete/);
  await app.open(main, file("eels.ttl", await convert(EELS, "turtle")));
  await eventually(app.outline, ["Fish", "  Eel", "    Elver"]);
  await says(app.status, /axioms$/);
});

pageTest("a file that cannot be read is named with its line", async (app) => {
  await app.write("Otter SubClassOf Mammal");
  await app.open(file("broken.ofn.gz", gzipSync("SubClassOf(A B)\nSubClassOf(A)")));
  await says(app.page.getByRole("region", { name: "Problems" }), /broken.ofn.gz, line 2/);
  await app.button("Back to the editor").click();
  await eventually(app.outline, ["Mammal", "  Otter"]);
});

pageTest("loading shows progress, and Cancel goes back to what was open", async (app) => {
  await app.open(file("otters.gz", gzipSync("Otter SubClassOf Mammal")));
  await eventually(app.outline, ["Mammal", "  Otter"]);
  // The next worker is never told what to do, so the load lasts until it is cancelled.
  await app.page.evaluate(() => {
    const Real = Worker;
    window.Worker = class extends Real {
      postMessage() {
        window.Worker = Real;
      }
    };
  });
  const started = app.page.waitForEvent("worker");
  await app.open(file("eels.ofn.gz", gzipSync(EELS)));
  const worker = await started;
  await app.page.getByRole("progressbar", { name: "Reading" }).waitFor();
  await Promise.all([worker.waitForEvent("close"), app.button("Cancel").click()]);
  await eventually(app.outline, ["Mammal", "  Otter"]);
  await says(app.menu.locator(":checked"), "otters.gz");
});

pageTest("a dropped release shows a concept's terms, inferred parents and role groups", async (app) => {
  await drop(app.editor, RELEASE);
  await app.page.getByRole("heading", { name: "Release TOY 20250101" }).waitFor();
  await app.search("509999999101");
  await says(app.section("Terms"), /fully specified.*preferred, en-/s);
  await says(app.section("Parents"), /inferred/);
  await eventually(() => app.panel.getByRole("list", { name: "Role group" }).count(), 2);
  await app.section("Parents").getByRole("button", { name: "Why?" }).first().click();
  await says(app.panel.locator(".proof code").last(), "'Open break of the shin bone' SubClassOf 'Broken leg'");
  await app.search("519999999104");
  await says(app.panel.locator(".identity"), /519999999104/);
  const diagram = app.panel.getByRole("figure", { name: "normal form" });
  const inferred = await diagram.innerText();
  await app.page.getByRole("radio", { name: "Stated" }).check();
  await eventually(async () => (await diagram.innerText()) === inferred, false);
});

pageTest("a zipped release opens", async (app) => {
  await app.open(file("release.zip", zip(RELEASE.map(({ name, buffer }) => [`Snapshot/${name}`, buffer]))));
  await app.row("Broken leg").waitFor();
});

pageTest("the RF2 example places a typed expression", async (app) => {
  await app.menu.selectOption({ label: "An invented terminology in RF2" });
  await app.page.getByRole("region", { name: "Files" }).waitFor();
  await app.ask(SHIN_BREAK);
  await says(app.section("Directly under"), /Broken leg/);
  await says(app.panel.getByRole("list", { name: "Role group 1" }), /Shin bone/);
});

pageTest("the hierarchy downloads as OWL, TSV and JSON", async (app) => {
  const text =
    "Eel SubClassOf eats some Fish\nHunter EquivalentTo eats some Fish\nEel EquivalentTo Anguilla\nGhost SubClassOf Nothing";
  await app.write(text);
  const expected = await classify(text);
  assert.deepEqual(JSON.parse(await app.download("JSON")), expected);
  assert.deepEqual((await classify(await app.download("OWL"))).nodes, expected.nodes);
  assert.deepEqual((await app.download("TSV")).split("\n"), [
    "EquivalentClasses\tAnguilla\tEel",
    "EquivalentClasses\thttp://www.w3.org/2002/07/owl#Nothing\tGhost",
    "SubClassOf\tAnguilla\tHunter",
    "",
  ]);
  assert.equal(await app.download("Text"), text);
});

pageTest("a stale hierarchy is not offered for download", async (app) => {
  await app.write("Eel SubClassOf");
  await app.button("Download").click();
  assert.equal(await app.page.getByRole("button", { name: /^TSV/ }).isDisabled(), true);
});

pageTest(
  "a dropped Protégé folder opens, through its catalog and past its other files",
  async (app, { context, t }) => {
    const { folder } = scratch(t, {
      "eels/main.owl": await convert("Prefix(:=<http://example.org/>) Ontology(SubClassOf(:Elver :Eel))", "rdfxml"),
      "eels/top.ofn": "Ontology(<http://example.org/top> Import(<http://example.org/moved>))",
      "eels/imports/fish.ofn": EELS,
      "eels/catalog-v001.xml": `<?xml version="1.0"?><catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <group id="Folder Repository"><uri name="http://example.org/moved" uri="imports/fish.ofn"/></group></catalog>`,
      "eels/README.md": "Our eels.",
      "eels/picture.png": "\0\0",
    });
    await app.settled();
    const devtools = await context.newCDPSession(app.page);
    const data = { items: [], files: [join(folder, "eels")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await devtools.send("Input.dispatchDragEvent", { type, x: 700, y: 400, data });
    await eventually(app.outline, ["Fish", "  Eel", "    Elver"]);
    await says(app.status, /axioms$/);
    await app.row("Fish").click();
    await app.button("fish.ofn, line 1").click();
    await says(app.page.getByRole("dialog"), /SubClassOf\(:Eel :Fish\)/);
  },
);

pageTest("in a browsed file every violation is listed, with its axiom, its file and its lines", async (app) => {
  const lines = Array.from({ length: 120 }, (_, n) => `SubClassOf(A${n} ObjectAllValuesFrom(r B))`);
  await app.open(file("wide.ofn.gz", gzipSync(lines.join("\r\n"))));
  await app.row("A1").waitFor();
  await app.tab("Check");
  await says(app.section("Profiles"), /first 100 of 120 violations/);
  await app.button("List them all").click();
  await app.page.getByRole("button", { name: "Show more (90 left)" }).click();
  await says(app.section("Profiles").getByRole("listitem").last(), /A119 SubClassOf r only B/);
  await app.button("wide.ofn.gz, line 110").click();
  await says(app.page.getByRole("dialog").locator(".marked code"), lines[109]);
});

pageTest("downloads keep the labels, of equivalent and unsatisfiable classes too", async (app) => {
  const term = (id, name, more = "") => `[Term]\nid: X:${id}\nname: ${name}\n${more}\n`;
  const terms = [
    term(1, "eel", "equivalent_to: X:2"),
    term(2, "anguilla", "disjoint_from: X:3"),
    term(3, "snake"),
    term(4, "ghost", "is_a: X:1\nis_a: X:3"),
  ];
  await app.open(file("x.obo", `format-version: 1.2\n\n${terms.join("\n")}`));
  const outline = ["Unsatisfiable 1", "  ghost root cause", "eel ≡ anguilla", "snake"];
  await eventually(app.outline, outline);
  assert.deepEqual(Object.values(JSON.parse(await app.download("JSON")).labels), ["anguilla", "ghost"]);
  await app.open(file("again.ofn", await app.download("OWL")));
  await says(app.menu.locator(":checked"), "again.ofn");
  await eventually(app.outline, outline);
});
