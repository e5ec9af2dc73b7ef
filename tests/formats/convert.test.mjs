// The syntaxes of other tools through the package. The readers and writers have their own tests in Rust.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { classify, configure, convert, convertWithReport, load, subsumes, validate } from "elver";
import { failure } from "../api/support.mjs";

const SYNTAXES = ["functional", "readable", "owlxml", "rdfxml", "turtle", "manchester"];
const AXIOMS = `
Child EquivalentTo Patient and hasAge some integer[< 6]
Toddler SubClassOf Patient and hasAge value 2
Toddler label "småbarn"
`;

for (const syntax of SYNTAXES) {
  test(`${syntax} keeps the hierarchy, the bare names and the labels`, async () => {
    const { text, diagnostics } = await convertWithReport(AXIOMS, syntax);
    assert.deepEqual(diagnostics, []);
    assert.equal(await convert(AXIOMS, syntax), text);
    assert.deepEqual(await classify({ name: "misleading.obo", data: gzipSync(text) }), await classify(AXIOMS));
  });

  test(`${syntax} can write a language tag that was malformed`, async () => {
    const tags = { en_US: "en-us", "-n": "n", "de--CH-": "de-ch", 123: "x-123", e1: "x-e1", "-": "x" };
    for (const [given, expected] of Object.entries(tags)) {
      const text = await convert(`AnnotationAssertion(rdfs:label A "a"@${given}) Declaration(Class(A))`, syntax);
      assert.equal(/"a"@([\w-]+)/.exec(await convert(text, "functional"))[1], expected);
    }
  });

  test(`${syntax} reads back names that look like a comparison or a blank node`, async () => {
    for (const name of ["1st toe", " a", "-a]", "=a b", "#a b", "_:a"]) {
      const text = await convert(`Prefix(p:=<${name}>) Ontology(<${name}> SubClassOf(<${name}> B))`, syntax);
      const { nodes } = await classify(text);
      assert.deepEqual(
        nodes.filter(({ parents }) => parents.includes("B")).map(({ iri }) => iri),
        [name],
        text,
      );
    }
  });

  test(`${syntax} is not taken for the syntax that the lines of a literal have`, async () => {
    for (const line of ["Ontology: <urn:o>", "[Term]", "Class: C", "@prefix : <urn:o> ."]) {
      const axiom = `SubClassOf(Annotation(Annotation(rdfs:comment "a\n${line}\nb") rdfs:label "c") <urn:A> <urn:B>)`;
      const text = await convert(`Prefix(p:=<urn:p:>) Ontology(${axiom})`, syntax);
      assert.equal(await subsumes(text, "<urn:B>", "<urn:A>"), true, text);
    }
  });

  test(`${syntax} reads back names whose namespace is no well-formed IRI`, async () => {
    for (const namespace of ["http://example.org/100%#", "http://example.org:", "http://example.org/[1]#"]) {
      const text = await convert(`Prefix(p:=<${namespace}>) Ontology(SubClassOf(p:A p:B))`, syntax);
      assert.equal(await subsumes(text, `<${namespace}B>`, `<${namespace}A>`), true, text);
    }
  });

  test(`${syntax} reads the same with a byte order mark, in UTF-16, with CR, or in a code fence`, async () => {
    const [text, expected] = [await convert(AXIOMS, syntax), await classify(AXIOMS)];
    const spellings = [
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      text.replace(/^ +/gm, (indent) => "\u00a0".repeat(indent.length)),
      text.replace(/"([^"]*)"/g, "“$1”"),
      `\`\`\`${syntax}\n${text}\`\`\`\n`,
    ];
    for (const spelling of spellings) assert.deepEqual(await classify(spelling), expected, String(spelling));
  });
}

test("an XML file is read in the encoding that it declares", async () => {
  const text = (await convert(AXIOMS, "rdfxml")).replace("UTF-8", "ISO-8859-1");
  assert.equal((await load(Buffer.from(text, "latin1"))).label("Toddler"), "småbarn");
});

test("what a syntax cannot hold is a located warning, and a comment in the text", async () => {
  const data = `${AXIOMS}Safe EquivalentTo (dose, weight) only [dose <= 2 * weight]`;
  const { text, diagnostics } = await convertWithReport({ name: "doses.txt", data }, "manchester");
  assert.deepEqual(
    diagnostics.map(({ severity, code, source, line }) => [severity, code, source, line]),
    [["warning", "not-written", "doses.txt", 5]],
  );
  assert.match(text, /^# not-written: doses.txt, line 5.*dose <= 2 \* weight/m);
});

test("a syntax that is not written is refused", async () => {
  await assert.rejects(convert(AXIOMS, "obo"), failure("unknown-syntax", /does not write/));
  await assert.rejects(convert(AXIOMS, "turtel"), failure("unknown-syntax", /turtle/));
  await assert.rejects(convert(AXIOMS), failure("invalid-argument"));
});

const turtle = (body) => `@prefix : <http://example.org/> .\n${body}`;

test("a stray triple turns a no into not decided", async () => {
  const axioms = turtle(":A rdfs:subClassOf :B .\n");
  assert.equal(await subsumes(axioms, "A", "B"), false);
  assert.equal(await subsumes(`${axioms}:B rdfs:subclassOf :A .`, "A", "B"), null);
  const { complete, diagnostics } = await classify(`${axioms}:B rdfs:subclassOf :A .`);
  assert.deepEqual([complete, diagnostics.map(({ code, line }) => [code, line])], [false, [["unread-content", 3]]]);
});

test("a message about an axiom in RDF has its line and its readable form", async () => {
  const text = turtle(":A rdfs:subClassOf [ owl:unionOf ( :B :C ) ] .");
  for (const { diagnostics } of [await classify(text, { caseLimit: 0 }), await validate(text, { profile: "el" })]) {
    assert.equal(diagnostics[0].line, 2);
    assert.match(`${diagnostics[0].message} ${diagnostics[0].help}`, /A SubClassOf B or C/);
  }
});

test("imports are met in a cycle across syntaxes, and settle the kinds of properties", async () => {
  const documents = {
    "http://example.org/two": turtle(":two a owl:Ontology ; owl:imports :three . :p rdfs:domain :B ."),
    "http://example.org/three": `Prefix: : <http://example.org/>\nOntology: :three\nImport: :one\nDataProperty: p`,
  };
  const root = 'Prefix(:=<http://example.org/>) Ontology(:one Import(:two) SubClassOf(:A DataHasValue(:p "x")))';
  const asked = [];
  const resolveImport = async (iri) => asked.push(iri) && documents[iri];
  const reasoner = await load(root, { resolveImport });
  assert.deepEqual(asked, Object.keys(documents));
  assert.deepEqual([reasoner.subsumes("B", "A"), reasoner.status().complete], [true, true]);
  const alone = await classify(documents["http://example.org/three"]);
  assert.deepEqual([alone.complete, alone.diagnostics[0].code], [false, "unmet-import"]);
});

test("a prefix that only its own syntax can spell does not spoil what is written", async () => {
  const text = "Prefix: o: <http://example.org/>\nPrefix: rdf:/h:p<t t/ns#>\nClass: o:A\n  SubClassOf: o:B\n";
  const source = { name: "odd", data: text, syntax: "manchester" };
  for (const syntax of SYNTAXES) {
    assert.deepEqual((await classify(await convert(source, syntax))).nodes, (await classify(source)).nodes, syntax);
  }
});

test("nor does a namespace with control characters", async () => {
  const reasoner = await load("Prefix(x:=<+t\0tp://e>)\nSubClassOf(A B)");
  for (const syntax of ["functional", "readable"]) {
    assert.equal(await subsumes(reasoner.write({ syntax }), "B", "A"), true, syntax);
  }
});

test("an import of a word of RDF's own is reported, and not dropped in silence", async () => {
  const text = await convert("Ontology(Import(<http://www.w3.org/1999/02/22-rdf-syntax-ns#rest>))", "rdfxml");
  const { diagnostics } = await convertWithReport(text, "functional");
  assert.ok(diagnostics.some(({ code }) => code === "unread-content"));
});

test("a carriage return in an IRI is written as an escape", async () => {
  const text = await convert("\nOntology(<urn:a\rb> SubClassOf(A B))", "functional");
  assert.match(text, /<urn:a%0Db>/);
  assert.equal(await subsumes(text, "B", "A"), true);
});

test("a byte order mark after another, or after a document type, is passed over", async () => {
  const body = (await convert(AXIOMS, "owlxml")).replace(/^<\?xml.*\n/, "");
  for (const start of ["\uFEFF\uFEFF", "<!DOCTYPE Ontology>\uFEFF"]) {
    assert.deepEqual((await classify(start + body, { syntax: "owlxml" })).nodes, (await classify(AXIOMS)).nodes);
  }
  const { diagnostics } = await validate("<!DOCTYPE x>\uFEFF  <![CDATA[", { syntax: "owlxml" });
  assert.equal(diagnostics[0].code, "syntax");
});

test("the help for a prefix that is in common use has its usual namespace", async () => {
  const { diagnostics } = await validate('X Annotations: skos:prefLabel "x"');
  assert.match(diagnostics[0].help, /Prefix\(skos:=<http:\/\/www.w3.org\/2004\/02\/skos\/core#>\)/);
});

test("lines within a literal do not make functional syntax pass for another", async () => {
  const text =
    'Ontology(\nAnnotationAssertion(rdfs:comment A "a “ quote\nX SubClassOf Y\n[Term]\n")\nSubClassOf(A B)\n)';
  const { nodes } = await classify(text);
  assert.deepEqual(nodes, (await classify("SubClassOf(A B)")).nodes);
});

test("readable syntax that opens with Turtle's `@prefix` needs only the core", async (t) => {
  const asked = [];
  configure({ wasm: (build) => asked.push(build) && new URL(`../../dist/wasm/${build}.wasm`, import.meta.url) });
  t.after(() => configure({ wasm: undefined }));
  assert.equal(await subsumes("@prefix : <http://e/> .\n:A SubClassOf :B", ":B", ":A"), true);
  assert.deepEqual(asked, ["core"]);
});
