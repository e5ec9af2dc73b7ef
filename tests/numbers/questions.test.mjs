import assert from "node:assert/strict";
import { test } from "node:test";
import { load, validate } from "elver";
import { load as loadInWorker } from "elver/worker";
import { failure } from "../api/support.mjs";
import { scratch } from "../support/cli.mjs";
import { DOSING } from "./support.mjs";

const PLAIN = "DataProperty x, y, z\nFunctional: x, y, z\n";

test("a quotient holds of no zero divisor, and turns round below zero", async () => {
  const reasoner = await load(PLAIN);
  for (const [comparison, x, y, holds] of [
    ["x / y <= 2", 4, 2, true],
    ["x / y <= 2", 5, 2, false],
    ["x / y <= 2", 5, -2, true],
    ["x / y <= 2", -5, -2, false],
    ["x / y <= 2", 0, 0, false],
    ["x / y != 2", 1, 0, false],
    ["x / y = 2", 0, 0, false],
    ["2 > (x + 1) / (y - 1)", 0, 2, true],
    ["1 / (x / y) < 1", 5, 0, false],
    ["x / y + y / x > 2", 1, 2, true],
  ]) {
    assert.equal(reasoner.subsumes(`(x, y) some [${comparison}]`, `x value ${x} and y value ${y}`), holds, comparison);
  }
  assert.equal(reasoner.subsumes("(x, y) some [x / y < 3]", "(x, y) some [x / y <= 2]"), true);
  assert.equal(reasoner.subsumes("x some [1 / x < 2]", "x some [> 0.5 or < 0]"), true);
});

test("a product is decided, refuted, or left open with its reason", async () => {
  const reasoner = await load(`${PLAIN}Big EquivalentTo (x, y) some [x * y > 100]`);
  for (const [specific, answer] of [
    ["x value 10 and y some [> 10]", true],
    ["x value 10 and y some [>= 10]", false],
    ["x some integer[>= 2, <= 4] and y some [> 50]", true],
    ["x some [> 0, < 11] and y some [> 0, < 11]", false],
    ["(x, y) some [2 * y * x > 300]", true],
    ["x some [> 10] and y some [> 10]", null],
  ]) {
    assert.equal(reasoner.subsumes("Big", specific), answer, specific);
  }
  assert.equal(reasoner.isSatisfiable("Big and x some [> 0, < 10.01] and y some [> 0, < 10.01]"), true);
  assert.equal(reasoner.isSatisfiable("(x, y, z) some [x * y * z = 7] and x some [> 5] and y some [< -5]"), true);
  const [reason] = reasoner.explain("x some [> 10] and y some [> 10] SubClassOf Big").diagnostics;
  assert.deepEqual([reason.code, reason.line], ["non-linear", 3]);
  assert.equal(reasoner.isSatisfiable("x some [x * x = 2]"), null);
});

test("bounds give the largest dose", async () => {
  const reasoner = await load(DOSING);
  assert.deepEqual(reasoner.bounds("Safe and weight value 44 '[lb_av]' and dose > 0", "dose"), {
    intervals: [{ min: "0", minIncluded: false, max: "299.3709642", maxIncluded: true }],
    range: "[> 0 mg, <= 299.3709642 mg]",
    unit: "mg",
    complete: true,
  });
  assert.equal(reasoner.bounds("Safe", "dose").range, "[<= 1000 mg]");
  assert.equal(reasoner.bounds("Safe and dose value 1 g", "weight").range, "[>= 200/3 kg]");
  assert.equal(reasoner.bounds("order1", "dose").range, "[= 300 mg]");
  assert.equal(reasoner.bounds("{order1} and not Heavy", "times").range, "[<= 40/3]");
});

test("bounds are exact through cases, comparisons and kinds of number", async () => {
  for (const [axioms, range] of [
    ["A SubClassOf Thing", "real"],
    ["A SubClassOf x some [< 1] or x some [> 2, <= 3]", "[< 1 or > 2, <= 3]"],
    ["A SubClassOf x some [!= 5]", "[< 5 or > 5]"],
    ["A SubClassOf x some {1, 2, 2.5}", "[= 1 or = 2 or = 2.5]"],
    ["A SubClassOf x some integer[> 0.5, < 9, != 4]", "integer[>= 1, <= 3 or >= 5, <= 8]"],
    ["A SubClassOf x some (integer[< 0] or decimal[> 1/3])", "(integer[<= -1] or decimal[> 1/3])"],
    ["A SubClassOf not (x some real)", "not rdfs:Literal"],
    ["A SubClassOf (x, y) some [x = 250 * y] and y some integer[>= 1, <= 3]", "[= 250 or = 500 or = 750]"],
    ["A SubClassOf (x, y) some [0 < x <= 15 * y] and y some positiveInteger", "[> 0]"],
    [
      "A SubClassOf (x, y) some [10 * y <= x <= 12 * y] and y some integer[>= 1, <= 2]",
      "[>= 10, <= 12 or >= 20, <= 24]",
    ],
    ["A SubClassOf (x, y) some [y <= x <= 15 * y] and y some decimal[> 0, < 20]", "[> 0, < 300]"],
    [
      "A SubClassOf (x, y, z) some [x = y + z] and y some decimal[>= 0, <= 1] and z some decimal[> 0, <= 1]",
      "decimal[> 0, <= 2]",
    ],
    ["A SubClassOf (x, y) some [x * y <= 12] and x > 0 and y some integer[>= 2, <= 4]", "[> 0, <= 6]"],
    ["x some [> 5] SubClassOf r some B\nA SubClassOf r only not B", "[<= 5]"],
    ["y SubPropertyOf x\nA SubClassOf y some [> 7]", "[> 7]"],
  ]) {
    const bounds = (await load(PLAIN + axioms)).bounds("A", "x");
    assert.deepEqual([bounds.range, bounds.complete], [range, true], axioms);
  }
  const counted = await load("A SubClassOf p exactly 1 and p some [> 1, < 2]");
  assert.equal(counted.bounds("A", "p").range, "[> 1, < 2]");
});

test("bounds that are not complete leave out only what is impossible", async () => {
  for (const [axioms, subject, code] of [
    ["A SubClassOf x > 0 and (x, y) some [x = 250 * y] and y some integer", "A", "case-limit"],
    ["A SubClassOf x > 0 and y > 0 and (x, y) some [x * y > 1]", "A", "non-linear"],
    ["a Type x > 0\nx(?a, ?v), greaterThan(?v, 5) -> owl:Nothing(?a)", "a", "unsupported-question"],
    ["Import <http://example.org/more>\nA SubClassOf x > 0", "A", "unmet-import"],
  ]) {
    const reasoner = await load(PLAIN + axioms);
    const { complete, intervals, diagnostics } = reasoner.bounds(subject, "x");
    assert.deepEqual([complete, diagnostics[0].code, intervals.at(-1).max], [false, code, undefined], axioms);
    assert.ok(Number(intervals[0].min) >= 0, axioms);
  }
});

test("check tells never from not known, and names what is missing", async () => {
  const reasoner = await load(`${DOSING}
Functional: age, level
order2 Type Order and dose value 300
order3 Type Order and dose value 2 g
Child EquivalentTo age some [< 12]
Risky EquivalentTo Child and not Safe
Order and Heavy SubClassOf Flagged
Sedative and level some [> 5] SubClassOf Flagged
Small EquivalentTo patient some (weight some [< 10])
Rule: Order(?o), patient(?o, ?p), age(?p, ?a), lessThan(?a, 2) -> ForInfant(?o)`);
  for (const [subject, c, outcome, ...missing] of [
    ["order1", "Safe", "never"],
    ["order3", "Safe", "never"],
    ["order1", "not Safe", "always"],
    ["order2", "Safe", "depends", "weight"],
    ["order2", "not Safe", "depends", "weight"],
    ["order1", "Heavy", "depends", "times"],
    ["Order", "Safe", "depends", "dose", "weight"],
    ["Order and dose some [< 5] and weight some [> 1]", "Safe", "always"],
    ["dose value 5 and weight value 50", "Safe", "depends"],
    ["order1", "Risky", "depends", "age"],
    ["order2", "Risky", "depends", "age", "weight"],
    ["{order2} and age some [< 5]", "Risky", "depends", "weight"],
    ["order1", "Flagged", "depends", "times"],
    ["order1", "Small", "depends", "weight"],
    ["{order1} and patient some Thing", "ForInfant", "depends", "age"],
    ["order1", "Sedative", "depends"],
  ]) {
    assert.deepEqual(reasoner.check(subject, c), { outcome, missing }, `${subject} in ${c}`);
  }
});

test("both fail on an unsatisfiable subject, and warn of a property that is not functional", async () => {
  const reasoner = await load(`${DOSING.replace("Functional: weight", "")}level Range double`);
  assert.throws(() => reasoner.bounds("Safe and dose value 2 g", "dose"), failure("unsatisfiable"));
  assert.throws(() => reasoner.check("Safe and dose value 2 g", "Heavy"), failure("unsatisfiable"));
  assert.throws(() => reasoner.bounds("Order", "level"), failure("not-numeric"));
  assert.throws(() => reasoner.bounds("Order", "dosage"), failure("unknown-name"));
  for (const { diagnostics } of [reasoner.bounds("Safe", "dose"), reasoner.check("order1", "Safe")]) {
    assert.deepEqual(
      diagnostics.map(({ code, message }) => [code, message.split(" ")[0]]),
      [["not-functional", "weight"]],
    );
  }
  assert.equal(reasoner.check("order1", "Heavy").diagnostics, undefined);
});

test("mixed kinds of value and letter case are warned of, and explain a no", async () => {
  const rule = "High EquivalentTo dose some [> 1000]\n";
  for (const [axiom, code] of [
    ['a dose "5000"^^xsd:double', "mixed-values"],
    ['a dose "5000"', "mixed-values"],
    ["a Type dose value 5000f", "mixed-values"],
    ['a oral "5000"; oral SubPropertyOf dose', "mixed-values"],
    ["a Dose 5000", "name-case"],
  ]) {
    const reasoner = await load(rule + axiom);
    const { diagnostics, complete } = reasoner.status();
    assert.deepEqual([complete, diagnostics.map((it) => [it.code, it.line])], [true, [[code, 2]]], axiom);
    assert.ok(reasoner.explain("a Type High").notes.includes(diagnostics[0].message), axiom);
    assert.ok((await validate(rule + axiom)).diagnostics.some((it) => it.code === code));
  }
  const reasoner = await load(`${rule}a dose 1/2\nhigh Type High\ncode Range integer or string\na code "x"\nb code 5`);
  assert.deepEqual(reasoner.status().diagnostics, []);
  assert.match(reasoner.explain('dose value "5000" SubClassOf High').notes[0], /a text/);
  assert.equal(reasoner.check('dose value "5000"', "High").diagnostics[0].code, "mixed-values");
  assert.equal(reasoner.add('b dose "5000"').diagnostics[0].code, "mixed-values");
});

test("the worker and the command line have both", async (t) => {
  const reasoner = await loadInWorker(DOSING);
  assert.equal((await reasoner.bounds("Safe", "dose")).range, "[<= 1000 mg]");
  assert.deepEqual(await reasoner.check("order1", "Heavy"), { outcome: "depends", missing: ["times"] });
  await reasoner.free();
  const { run } = scratch(t, { "d.txt": DOSING });
  for (const [args, stdout, status] of [
    [["bounds", "d.txt", "Safe", "dose"], "[<= 1000 mg]\n", 0],
    [["check", "d.txt", "order1", "Order"], "always\n", 0],
    [["check", "d.txt", "order1", "Safe"], "never\n", 1],
    [["check", "d.txt", "order1", "Heavy"], "depends\nmissing: times\n", 3],
    [["check", "d.txt", "dose value 5 mL", "Heavy"], "", 2],
  ]) {
    const ran = run(...args);
    assert.deepEqual([ran.stdout, ran.status], [stdout, status]);
  }
  assert.equal(JSON.parse(run("bounds", "d.txt", "Safe", "dose", "--format", "json").stdout).unit, "mg");
});

test("bounds pass over definitions that nothing uses, and heed those that something does", async () => {
  const axioms = `${PLAIN}x Range [> 0]\ny Range positiveInteger
A SubClassOf x some [<= 300] and y some integer
Big EquivalentTo (x, y) some [x * y > 3000]
Big SubClassOf Flagged
Half EquivalentTo x some [> 150]\n`;
  for (const [more, range] of [
    ["", "[> 0, <= 300]"],
    ["Half SubClassOf Large", "[> 0, <= 300]"],
    ["Half SubClassOf Large\nLarge DisjointWith A", "[> 0, <= 150]"],
    ["A SubClassOf Half", "[> 150, <= 300]"],
    ["Half EquivalentTo x some [> 100]", "[> 0, <= 100 or > 150, <= 300]"],
    ["Odd EquivalentTo Half and not Odd", "[> 0, <= 150]"],
  ]) {
    const bounds = (await load(axioms + more)).bounds("A", "x");
    assert.deepEqual([bounds.range, bounds.complete], [range, true], more);
  }
});

test("bounds heed the individuals that a rule reaches, linked or not", async () => {
  const axioms = `${PLAIN}Small SubClassOf x some [< 5]\nb Type Alarm\nClass Order\na Type Order\n`;
  for (const [more, range] of [
    ["Order(?o), Alarm(?p) -> Small(?o)", "[< 5]"],
    ["Order(?o), r(?o, ?p), Alarm(?p) -> Small(?o)", "real"],
    ["Order(?o), r(?o, ?p), Alarm(?p) -> Small(?o)\na r b", "[< 5]"],
    ["Order(?o), Alarm(b) -> Small(?o)", "[< 5]"],
  ]) {
    const bounds = (await load(axioms + more)).bounds("a", "x");
    assert.deepEqual([bounds.range, bounds.complete], [range, true], more);
  }
});

test("many thresholds on one property are ordered beyond EL too", async () => {
  const bands = Array.from({ length: 30 }, (_, i) => `Over${i} EquivalentTo Order and (x, y) some [x / y > ${i}]`);
  const reasoner = await load(
    `${PLAIN}Functional: patient\ny Range [> 0]\na Type Order\na Facts: x 41, y 2\n${bands.join("\n")}`,
  );
  assert.equal(reasoner.status().complete, true);
  assert.deepEqual(reasoner.types("a", { direct: true }), ["Over20"]);
  for (let i = 1; i < 30; i++) assert.deepEqual(reasoner.parents(`Over${i}`), [`Over${i - 1}`]);
  assert.equal(reasoner.bounds("Over3 and not Over9 and y value 2", "x").range, "[> 6, <= 18]");
});
