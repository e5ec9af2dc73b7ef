import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { classify, load } from "elver";
import { zip } from "../../bench/zip.mjs";
import { launch, serve, skip } from "../support/browser.mjs";
import { ROOT, scratch } from "../support/cli.mjs";
import { ids, refusal, TOY, toyWith } from "./support.mjs";

const expected = await classify(TOY);

const members = (files, type = "Snapshot", root = "Toy") =>
  files.map(({ name, data }) => [`${root}/${type}/Terminology/${name.replace("Snapshot", type)}`, data]);

function streamOf(bytes, step = 1000) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / step) }, (_, at) =>
    bytes.subarray(at * step, (at + 1) * step),
  );
  return ReadableStream.from(chunks);
}

const CARRIERS = { bytes: (bytes) => bytes, "a Blob": (bytes) => new Blob([bytes]), "a stream": streamOf };

/** What a real archive has besides its snapshot. None of it is sound, so reading any of it would fail. */
const CLUTTER = [
  ["Toy/", ""],
  ["Toy/Readme_en_20250101.txt", "A list of files."],
  ["Toy/notes.txt", "Any text."],
  ["Toy/Documentation/manual.pdf", randomBytes(100_000)],
  ["Toy/older.zip", zip(members(TOY), { descriptors: true })],
  ["__MACOSX/Toy/Snapshot/Terminology/._sct2_Concept_Snapshot_TOY_20250101.txt", "\0\0"],
  ["Toy/Snapshot/Terminology/sct2_Relationship_Snapshot_TOY_20250101.txt", "not read"],
  ...["Delta", "Full"].flatMap((type) =>
    members(
      TOY.map(({ name }) => ({ name, data: "not read" })),
      type,
    ),
  ),
];

for (const [carrier, carry] of Object.entries(CARRIERS)) {
  for (let flags = 0; flags < 8; flags++) {
    const layout = { stored: flags & 1, descriptors: flags & 2, zip64: flags & 4 };
    const traits = Object.keys(layout).filter((trait) => layout[trait]);
    test(`only the snapshot of a zip is read: ${[carrier, ...traits].join(", ")}`, async () => {
      assert.deepEqual(await classify(carry(zip([...CLUTTER, ...members(TOY)], layout))), expected);
    });
  }

  test(`a zip with only a full release is read from ${carrier}`, async () => {
    assert.deepEqual(await classify(carry(zip(members(TOY, "Full")))), expected);
  });

  test(`a zip in ${carrier} that is cut short or damaged anywhere is refused`, async () => {
    const whole = zip(members(TOY), { descriptors: true });
    for (const length of [10, 200, whole.length >> 1, whole.length - 200, whole.length - 1]) {
      const found = await refusal({ name: "toy.zip", data: carry(whole.subarray(0, length)) });
      assert.deepEqual([found.code, found.source], ["broken-zip", "toy.zip"], `cut at ${length}`);
    }
    for (const stored of [false, true]) {
      const damaged = zip(members(TOY), { stored });
      damaged[300] ^= 1;
      const { code, message } = await refusal(carry(damaged));
      assert.deepEqual([code, message.includes(TOY[0].name)], ["broken-zip", true], message);
    }
  });
}

test("a stream may be cut at any byte", async () => {
  const bytes = zip([["pad.bin", randomBytes(70_000)], ...members(TOY)], { descriptors: true, zip64: true });
  assert.deepEqual(await classify(streamOf(bytes, 7)), expected);
  assert.deepEqual(await classify(new Response(bytes)), expected);
});

test("a member that is not needed is never fetched from a Blob", async () => {
  const bytes = zip(
    [["Toy/Full/Terminology/sct2_Relationship_Full_TOY_20250101.txt", Buffer.alloc(30e6)], ...members(TOY)],
    { stored: true },
  );
  let fetched = 0;
  const blob = new Blob([bytes]);
  blob.slice = (start, end) => {
    fetched += end - start;
    return Blob.prototype.slice.call(blob, start, end);
  };
  assert.deepEqual(await classify(blob), expected);
  assert.ok(fetched > 0 && fetched < 2e6, `${fetched} bytes`);
});

test("a delta in a package of its own is layered on the snapshot beside it", async () => {
  const concepts = TOY.find(({ name }) => name.includes("Concept_"));
  const [header, ...rows] = concepts.data.split("\n");
  const retired = rows.find((row) => row.startsWith(ids("[Virus]"))).replace("20250101\t1", "20250701\t0");
  const delta = members([{ ...concepts, data: `${header}\n${retired}\n` }], "Delta", "Update");
  for (const input of [zip([...delta, ...members(TOY)]), [zip(members(TOY)), zip(delta)]]) {
    assert.equal((await load(input)).describe([ids("[Virus]")])[0].deprecated, true);
  }
});

test("a fault in a member is named with the archive, the member and the line", async () => {
  const broken = members(toyWith("Concept_", (text) => text.replace(/\t\d+\n/, "\n")));
  const { source, line } = await refusal({ name: "toy.zip", data: zip(broken) });
  assert.deepEqual([source, line], ["toy.zip/Toy/Snapshot/Terminology/sct2_Concept_Snapshot_TOY_20250101.txt", 2]);
});

test("a zip with nothing to read, and an encrypted one, say so", async () => {
  const notes = [
    ["a.txt", "Any text here."],
    ["b.pdf", "%PDF-"],
  ];
  for (const files of [[], notes]) assert.equal((await refusal(zip(files))).code, "empty-zip");
  const encrypted = zip(members(TOY));
  encrypted[encrypted.indexOf("PK\x01\x02") + 8] |= 1;
  assert.match((await refusal(streamOf(encrypted))).message, /is encrypted/);
});

const ontology = (iri, body) => `Ontology(<http://example.org/${iri}> ${body})`;

for (const [carrier, carry] of Object.entries(CARRIERS)) {
  test(`a zip in ${carrier} may open with the marker of a split one, or be gzipped`, async () => {
    const whole = zip(members(TOY));
    const marked = ["PK\x07\x08", "PK00"].map((marker) => Buffer.concat([Buffer.from(marker), whole]));
    for (const bytes of [...marked, gzipSync(whole)]) assert.deepEqual(await classify(carry(bytes)), expected);
  });

  test(`damage to a member that is not needed does no harm in ${carrier}`, async () => {
    const bytes = zip([...members(TOY, "Full"), ...members(TOY)]);
    bytes[300] ^= 1;
    assert.deepEqual(await classify(carry(bytes)), expected);
  });

  test(`a member with two names is damage in ${carrier}`, async () => {
    const name = "sct2_TextDefinition_Snapshot-en_TOY_20250101.txt";
    for (const find of ["indexOf", "lastIndexOf"]) {
      const bytes = zip(members(TOY));
      bytes[bytes[find](name) + name.length - 1] ^= 1;
      assert.match((await refusal(carry(bytes))).message, /is broken: its directory has .* for the member/);
    }
  });

  test(`a zipped Protégé folder in ${carrier} is read with its imports`, async () => {
    const entry = '<uri name="http://example.org/latest" uri="my%20imports/upper.ofn.gz"/>';
    const folder = [
      ["kit/main.owl", ontology("main", "Import(<http://example.org/latest>) Import(<more.txt>) SubClassOf(A B)")],
      ["kit/my imports/upper.ofn.gz", gzipSync(ontology("upper", "SubClassOf(B C)"))],
      ["kit/more.txt", Buffer.from("\ufeffC SubClassOf D", "utf16le")],
      ["kit/catalog-v001.xml", `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`],
      ["kit/README.txt", "Write D SubClassOf A to close the circle."],
      ["kit/pom.xml", '<?xml version="1.0"?><project/>'],
      ["kit/.git/main.owl", "junk("],
      ["__MACOSX/kit/._main.owl", "\0\x05"],
    ];
    const reasoner = await load({ name: "kit.zip", data: carry(zip(folder)) });
    assert.deepEqual([reasoner.subsumes("D", "A"), reasoner.subsumes("A", "D")], [true, false]);
    assert.deepEqual(
      reasoner.status().diagnostics.map(({ code, source }) => [code, source]),
      [["skipped-member", "kit.zip/kit/pom.xml"]],
    );
    const partial = await load(carry(zip(folder.toSpliced(1, 1))));
    assert.match(partial.status().diagnostics.at(-1).message, /catalog maps it to kit\/my%20imports/);
    assert.equal((await classify(carry(zip([...folder, ["kit/more.zip", zip([])]])))).complete, false);
  });
}

test("two versions of one ontology in a zip are pointed out", async () => {
  const versions = ["a.ofn", "old/a.ofn"].map((path) => [path, ontology("a", "")]);
  const [{ code, source }] = (await classify(zip(versions))).diagnostics;
  assert.deepEqual([code, source], ["duplicate-member", "old/a.ofn"]);
});

test("a fault in a zipped ontology is located, unless the checksum explains it", async () => {
  const bytes = zip([["a.ofn", "SubClassOf(A B)\nSubClassOf(A))"]], { stored: true });
  const { code, source, line } = await refusal({ name: "a.zip", data: bytes });
  assert.deepEqual([code, source, line], ["syntax", "a.zip/a.ofn", 2]);
  bytes[bytes.indexOf("(A B)")] ^= 1;
  assert.equal((await refusal(bytes)).code, "broken-zip");
});

test("a zipped table is known by its header, whatever its name and encoding", async () => {
  for (const change of [
    ({ data }, at) => ({ name: `${at}.txt`, data }),
    ({ name, data }) => ({ name: name.replace("Language", "Taal").replace("sRefset_OWL", "sRefset_Axiom"), data }),
    ({ name, data }) => ({ name, data: Buffer.from(`\ufeff${data}`, "utf16le") }),
  ]) {
    assert.deepEqual(await classify(zip(members(TOY.map(change)))), expected);
  }
});

test("members that overlap are refused", async () => {
  const bytes = zip(Array(2).fill(["a.ofn", "SubClassOf(A B)"]));
  bytes.writeUInt32LE(0, bytes.lastIndexOf("PK\x01\x02") + 42);
  assert.match((await refusal(bytes)).message, /directory is damaged/);
});

test("a member that claims to be huge is refused before it is inflated, and so is an endless line", async () => {
  const tables = TOY.filter(({ name }) => name.startsWith("sct2_"));
  for (const bytes of [zip(members(tables)), zip([["a.ofn", "SubClassOf(A B)\n".repeat(10_000)]])]) {
    bytes.writeUInt32LE(2 ** 31, bytes.indexOf("PK\x01\x02") + 24);
    assert.equal((await refusal(bytes)).code, "too-large");
  }
  assert.equal((await refusal(zip(members(toyWith("OWL", (text) => text + "x".repeat(17e6)))))).code, "too-large");
});

test("the command line reads a zip from a file and from standard input", (t) => {
  const bytes = zip([...CLUTTER, ...members(TOY)], { descriptors: true });
  const cli = scratch(t, { "toy.zip": bytes });
  const { stdout } = cli.run("classify", join(ROOT, "examples", "rf2"), "--format", "tsv");
  assert.ok(stdout.length > 1000);
  assert.equal(cli.run("classify", "toy.zip", "--format", "tsv").stdout, stdout);
  assert.equal(cli.pipe(bytes, "classify", "-", "--format", "tsv").stdout, stdout);
});

test("Chromium reads a zip as a Blob and as a Response, and gzip of two members", { skip }, async (t) => {
  const { folder } = scratch(t, {
    "toy.zip": zip([...CLUTTER, ...members(TOY)]),
    "two.bin": Buffer.concat([gzipSync("A SubClassOf B\n"), gzipSync("B SubClassOf C\n")]),
    "index.html": "<!doctype html>",
  });
  const [server, browser] = [await serve({ "/dist/": join(ROOT, "dist"), "/": folder }), await launch()];
  t.after(() => Promise.all([server.close(), browser.close()]));
  const page = await browser.newPage();
  await page.goto(server.url);
  const found = await page.evaluate(async () => {
    const { classify } = await import("/dist/index.js");
    return [await classify(await (await fetch("toy.zip")).blob()), await classify(await fetch("toy.zip"))];
  });
  assert.deepEqual(found, [expected, expected]);
  const both = async () => (await import("/dist/index.js")).subsumes(await fetch("two.bin"), "C", "A");
  assert.equal(await page.evaluate(both), true);
});
