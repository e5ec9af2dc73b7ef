import assert from "node:assert/strict";
import { test } from "node:test";
import { convert, convertWithReport, load, validate } from "elver";
import { failure } from "../api/support.mjs";
import { DOSING } from "./support.mjs";

const UNITS = `dose Unit mg
limit Unit g
weight Unit kg
volume Unit mL
heat Unit Cel
insulin Unit '[iU]'
age Unit mo
rate Unit mg/kg
share Unit %
strength Unit mg/mL
bmi Unit kg/m2
Functional: dose, limit, weight, volume, times
times Range integer
`;
const NEXT_LINE = UNITS.split("\n").length;

test("the dosing example classifies completely", async () => {
  const reasoner = await load(DOSING);
  assert.deepEqual(reasoner.status(), { consistent: true, complete: true, unsatisfiable: [], diagnostics: [] });
  assert.deepEqual(reasoner.values("order1", "dose"), ["300 mg"]);
  assert.deepEqual(reasoner.values("order1", "weight"), ["19.95806428 kg"]);
  assert.equal(reasoner.entails("order1 Type not Safe"), true);
  assert.equal(reasoner.subsumes("Heavy", "Safe"), false);
  assert.equal(reasoner.subsumes("Safe", "Heavy"), false);
});

test("a number is converted however its unit is written", async () => {
  const reasoner = await load(UNITS);
  for (const [written, meant] of [
    ["dose value 1 g", "dose value 1000"],
    ["dose value 1g", "dose value 1000"],
    ["dose value 0.5 'g'", "dose value 500"],
    ["dose value 1 ‘g’", "dose value 1000"],
    ["dose value 250 µg", "dose value 0.25"],
    ["dose value 1000000 ug", "dose value 1000"],
    ["dose value 1/3 g", "dose value 1000/3"],
    ["dose value 1 “g”", "dose value 1000"],
    ["dose value 1 'Mg'", "dose value 1000000000"],
    ["dose some {1g,0.5g}", "dose some {1000, 500}"],
    ["strength value 250 mg/5 mL", "strength value 50"],
    ["strength value 250mg/5mL", "strength value 50"],
    ["strength some [<= 250 mg/5 mL]", "strength some [<= 50]"],
    ["(dose, volume) some [dose / volume <= 250 mg/5 mL]", "(dose, volume) some [dose / volume <= 50]"],
    ["bmi value 2.5 g/cm^2", "bmi value 25"],
    ["bmi some [< 25 kg/m^2]", "bmi some [< 25kg/m²]"],
    ["dose value -1 g", "dose value -1000"],
    ["dose <= 1 g", "dose some [<= 1000]"],
    ["dose > -1 g", "dose some [> -1000]"],
    ["dose some {1 g, 2 mg}", "dose some {1000, 2}"],
    ["dose only integer[>= 0.5 g, <1g]", "dose only integer[>= 500, < 1000]"],
    ["dose max 1 [> 1 g]", "dose max 1 [> 1000]"],
    ["dose some double[< 1 g]", "dose some double[< 1000]"],
    ["∃dose.[≤ 1 g]", "dose some [<= 1000]"],
    ["weight value 1 [lb_av]", "weight value 0.45359237"],
    ["age some [< 2 years]", "age some [< 24]"],
    ["age value 43830 min", "age value 1"],
    ["rate some [<= 1 g/kg]", "rate some [<= 1000]"],
    ["rate value 1 ug/g", "rate value 1"],
    ["share value 5 %", "share value 5"],
    ["heat value 37 Cel", "heat value 37"],
    ["insulin value 10 '[IU]'", "insulin value 10"],
    ["(dose, limit) some [dose <= limit]", "(dose, limit) some [dose <= 1000 'mg/g' * limit]"],
    ["(dose, limit) some [a, b: a <= 2 '1' * b]", "(dose, limit) some [dose <= 2000 'mg/g' * limit]"],
    ["(dose, limit) some [dose + limit < 1/3 g]", "(dose, limit) some [3 '1' * (dose + limit) < 1 g]"],
    ["(dose, weight) some [dose / weight <= 15]", "(dose, weight) some [dose/weight <= 0.015 g/kg]"],
    ["(dose, times) some [dose * times > 4000]", "(dose, times) some [times * dose > 4 g]"],
  ]) {
    assert.equal(reasoner.compare(written, meant), "equivalent", written);
  }
  assert.equal(
    reasoner.subsumes(
      "DataSomeValuesFrom(dose limit DataComparison(Arguments(x y) leq(x y)))",
      "dose value 5 and limit value 1",
    ),
    false,
  );
});

test("a unit may be given late, in another document, or in any letter case", async () => {
  for (const input of [
    "a dose 1 g\ndose Unit mg",
    "a dose 1 g\ndose unit mg",
    "a dose 1 g\ndose UNIT: 'mg'.",
    'a dose 1 g\ndose Unit "mg"',
    ["a dose 1 g", "dose Unit mg"],
    ["a dose 1 g", 'Ontology(AnnotationAssertion(<urn:elver:vocabulary#unit> dose "mg"))'],
  ]) {
    assert.deepEqual((await load(input)).values("a", "dose"), ["1000 mg"], String(input));
  }
  assert.deepEqual((await validate("DataProperty dose\ndose Unit mg")).diagnostics, []);
  assert.deepEqual((await load("tablet unit mg")).values("tablet", "unit"), ["mg"]);
});

test("a wrong unit is an error on its line", async () => {
  for (const [axiom, code, message] of [
    ["a dose 5 mL", "unit-mismatch", /mL \(a volume\) cannot be converted to mg \(a mass\)/],
    ["a dose 5 mcg", "unknown-unit", /did you mean `ug`/],
    ["a dose 5mcg", "unknown-unit", /did you mean `ug`/],
    ["a volume 5 ML", "ambiguous-unit", /a million/],
    ["a Type dose some {5Mg}", "ambiguous-unit", /a million/],
    ...["1,000 mg", "1,000mg", "2,5 mg", "1 000 mg"].map((it) => [
      `a dose ${it}`,
      "ill-formed-literal",
      /a number has no/,
    ]),
    ...["1,000", "1,500 mg", "1,500mg"].map((it) => [`a Type dose some {${it}}`, "ill-formed-literal", /no comma/]),
    ["dose SubPropertyOf amount; limit SubPropertyOf amount", "unit-conflict", /pools their values/],
    ["size Unit furlong", "unknown-unit", /furlong/],
    ["a times 5 mg", "unit-mismatch", /`times` has no unit/],
    ["a heat 300 K", "unit-mismatch", /no plain factor/],
    ["a dose 5 '[iU]'", "unit-mismatch", /no plain factor/],
    ["a share 7 '[pH]'", "unit-mismatch", /no plain factor/],
    ["Small EquivalentTo [< 5 mg]", "unit-mismatch", /no property/],
    ["A SubClassOf (dose, volume) some [dose < volume]", "unit-mismatch", /a volume/],
    ["A SubClassOf (dose, times) some [dose < 2 * times]", "unit-mismatch", /plain number/],
    ["A SubClassOf (dose, weight) some [dose / weight < 15 mg]", "unit-mismatch", /mg\/kg/],
    ["A SubClassOf (dose, weight) some [dose < 15 * weight]", "ambiguous-unit", /2 'mg\/kg'/],
    ["A SubClassOf (dose, limit) some [dose + limit < 5]", "ambiguous-unit", /two things/],
    ["A SubClassOf (dose, weight) some [g, w: g < 5 g]", "ambiguous-unit", /a unit or a variable/],
    ["dose Unit g", "unit-conflict", /already has the unit mg/],
    ["dose SubPropertyOf limit", "unit-conflict", /dose is in mg and limit is in g/],
    ["DataProperty p; p SubPropertyOf dose, limit", "unit-conflict", /pools their values/],
    ["dose(?x, ?v) -> limit(?x, ?v)", "unit-conflict", /a rule/],
    ["dose(?x, ?v), limit(?x, ?w), greaterThan(?v, ?w) -> Over(?x)", "unit-conflict", /as they stand/],
  ]) {
    const error = await load(UNITS + axiom).then(
      () => assert.fail(`${axiom} loads`),
      (thrown) => thrown,
    );
    failure(code, message)(error);
    assert.equal(error.diagnostics[0].line, NEXT_LINE, axiom);
    assert.equal((await validate(UNITS + axiom)).valid, false);
  }
  const reasoner = await load(UNITS);
  assert.throws(() => reasoner.isSatisfiable("dose value 5 mL"), failure("unit-mismatch", /column 12/));
});

test("an edit cannot change a unit in use", async () => {
  const reasoner = await load(DOSING);
  const before = reasoner.write();
  assert.throws(() => reasoner.add("dose Unit g"), failure("unit-conflict"));
  assert.throws(() => reasoner.remove("dose Unit mg"), failure("unit-in-use"));
  assert.throws(() => reasoner.add("dose SubPropertyOf weight"), failure("unit-conflict"));
  assert.throws(() => reasoner.add("times Unit '/d'"), failure("unit-in-use", /comparison/));
  assert.equal(reasoner.write(), before);
  assert.equal(reasoner.add("order2 height 1.5 m\nheight Unit cm").changed[0].readable, "order2 height 150 cm");
  reasoner.remove("order2 height 1500 mm");
  reasoner.remove("height Unit cm");
  reasoner.add("height Unit m\norder2 height 150 cm");
  assert.deepEqual(reasoner.values("order2", "height"), ["1.5 m"]);
});

test("the numbers of a rule are converted", async () => {
  const reasoner = await load(`${UNITS}
Rule: dose(?o, ?d), patient(?o, ?p), weight(?p, ?w), multiply(?most, ?w, 0.015 'g/kg'), greaterThan(?d, ?most) -> Over(?o)
Rule: dose(?o, ?d), times(?o, ?n), multiply(?all, ?d, ?n), greaterThan(?all, 1.2 g) -> Heavy(?o)
ann weight 20
one Facts: patient ann, dose 300, times 4
two Facts: patient ann, dose 301, times 4`);
  assert.deepEqual([reasoner.instances("Over"), reasoner.instances("Heavy")], [["two"], ["two"]]);
});

const COMPARISONS = `${UNITS}
A EquivalentTo (dose, weight) some [5 'mg/kg' <= dose / weight < 15 'mg/kg']
B EquivalentTo (dose, limit, times) only [2 '1' * limit - dose >= 5 mg * times + 1/3 g]
DataProperty x
SubClassOf(C DataSomeValuesFrom(times dose rate DataComparison(Arguments(a b c) leq(plus(a b times(1 c)) plus(times(-1 c) 7)))))
a Facts: dose 1 g, rate 2, share 3, insulin 4
dose Range [>= 0 g]`;

test("units and quotients read back from each syntax", async () => {
  const stated = (await load(COMPARISONS)).axioms().map(({ functional }) => functional);
  for (const syntax of ["functional", "readable", "owlxml", "rdfxml", "turtle"]) {
    const copy = await load(await convert(COMPARISONS, syntax));
    const found = copy.axioms().map(({ functional }) => functional);
    assert.deepEqual(
      stated.filter((axiom) => !found.includes(axiom)),
      [],
      syntax,
    );
    assert.equal(copy.entails("a dose 1 g"), true);
  }
  const frames = await load(await convert("dose Unit mg\na dose 1 g", "manchester"));
  assert.deepEqual(frames.values("a", "dose"), ["1000 mg"]);
  const reasoner = await load(COMPARISONS + DOSING);
  const all = reasoner.axioms();
  assert.ok(all.some(({ readable }) => readable === "dose Unit mg"));
  for (const { readable, functional } of all)
    assert.deepEqual(reasoner.add(`${readable}\n${functional}`).changed, [], readable);
});

test("a product is a loss in the syntaxes of other tools", async () => {
  for (const syntax of ["owlxml", "rdfxml", "turtle", "manchester"]) {
    await assert.rejects(convert(DOSING, syntax), failure("content-loss"));
    const { diagnostics } = await convertWithReport(DOSING, syntax);
    assert.ok(diagnostics.some(({ code, line }) => code === "not-written" && line === 9));
  }
  for (const syntax of ["functional", "readable"]) {
    assert.equal(
      (await load(await convert(DOSING, syntax))).subsumes("Heavy", "dose value 1 g and times value 5"),
      true,
    );
  }
});

test("proofs and counter-models show units", async () => {
  const reasoner = await load(DOSING);
  const { steps } = reasoner.explain("Order and dose value 0.3 g and weight value 20 SubClassOf Safe");
  const details = steps.map(({ detail }) => detail).join("\n");
  assert.match(details, /300 mg <= 1000 mg/);
  assert.match(details, /300 mg <= 15 'mg\/kg' \* 20 kg/);
  const { model } = reasoner.explain("order1 Type Safe");
  assert.deepEqual(model[0].values.map(({ value }) => value).sort(), ["19.95806428 kg", "300 mg"]);
});

test("units and products survive a snapshot", async () => {
  const original = await load(DOSING);
  for (const options of [undefined, { keep: "Safe OR Heavy" }]) {
    const copy = await load(original.save(options));
    assert.equal(copy.bounds("Safe and not Heavy and times value 5", "dose").range, "[<= 800 mg]");
    assert.deepEqual(copy.check("dose value 1 g", "Heavy"), { outcome: "depends", missing: ["times"] });
    assert.throws(() => copy.isSatisfiable("dose value 5 mL"), failure("unit-mismatch"));
  }
  const copy = await load([original.save(), "order2 dose 2 g"]);
  assert.deepEqual(copy.values("order2", "dose"), ["2000 mg"]);
  assert.throws(() => copy.add("dose Unit g"), failure("unit-conflict"));
  assert.equal((await load(original.save())).write({ syntax: "readable" }), original.write({ syntax: "readable" }));
});
