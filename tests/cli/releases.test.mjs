import assert from "node:assert/strict";
import { test } from "node:test";
import { scratch } from "../support/cli.mjs";

const outcome = ({ status, stdout }) => [status, stdout];

test("diff prints what differs, and its exit status says whether anything does", (t) => {
  const { run, pipe } = scratch(t, {
    "a.ofn":
      'SubClassOf(A B) SubClassOf(Old B) AnnotationAssertion(rdfs:label Old "gone") AnnotationAssertion(rdfs:label A "é")',
    "b.ofn": 'SubClassOf(A New) SubClassOf(New B) AnnotationAssertion(rdfs:label A "eel")',
    "c.ofn": "Ontology(Import(<urn:x>) SubClassOf(A B))",
  });
  const expected = `added (1):\n  New\n\nremoved (1):\n  gone (Old)\n\nrelabelled (1):\n  eel (A), which was é\n
parents (1):\n  eel (A)\n    + New\n    - B\n`;
  assert.deepEqual(outcome(run("diff", "a.ofn", "b.ofn")), [1, expected]);
  assert.deepEqual(outcome(run("diff", "a.ofn", "a.ofn")), [0, "no difference\n"]);
  assert.deepEqual(JSON.parse(run("diff", "a.ofn", "b.ofn", "--format", "json").stdout).added, ["New"]);
  const open = pipe("SubClassOf(A B)", "diff", "-", "c.ofn");
  assert.deepEqual(outcome(open), [3, "no difference is known\n"]);
  assert.match(open.stderr, /unmet-import/);
  assert.equal(pipe("SubClassOf(A B)", "diff", "-", "c.ofn", "--ignore", "unmet-import").status, 0);
  assert.equal(run("diff", "a.ofn").status, 2);
});

test("classify can fail on an equivalence that no axiom states", (t) => {
  const { run } = scratch(t, {
    "a.txt": "A EquivalentTo r some C\nB EquivalentTo r some C",
    "b.txt": "A EquivalentTo B",
  });
  assert.equal(run("classify", "a.txt").status, 0);
  const failed = run("classify", "a.txt", "--require-stated-equivalences");
  assert.equal(failed.status, 1);
  assert.match(failed.stderr, /error\[unstated-equivalence\]: 1 set .*: A ≡ B/);
  assert.equal(run("classify", "a.txt", "b.txt", "--require-stated-equivalences").status, 0);
});

test("a list in CSV stays text in a spreadsheet", (t) => {
  const labels = ["=1+1", ' @x, \\"y\\"', "a;-b", "two\nlines"];
  const axioms = labels.map(
    (label, n) => `SubClassOf(C${n} ObjectSomeValuesFrom(in P)) AnnotationAssertion(rdfs:label C${n} "${label}")`,
  );
  const { run } = scratch(t, { "a.ofn": axioms.join("\n") });
  assert.deepEqual(outcome(run("children", "a.ofn", "P", "--via", "in", "--format", "csv")), [
    0,
    `id,label,iri\nC0,'=1+1,C0\nC1,"' @x, ""y""",C1\nC2,"a;'-b",C2\nC3,two\\u000alines,C3\n`,
  ]);
});

test("someone who lists `A and not B` is pointed to MINUS", (t) => {
  const { run } = scratch(t, { "a.txt": "B SubClassOf A\nC SubClassOf A\n'not C' SubClassOf A" });
  assert.match(run("descendants", "a.txt", "A and not B").stderr, /info\[negation\].*MINUS/s);
  assert.equal(run("descendants", "a.txt", "'not C'").stderr, "");
});
