// Seeded property tests of `bounds`, `check`, units and guarded ranges.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "elver";
import { forSeeds } from "./support.mjs";

const PROPERTIES = ["x", "y", "z"];
const CLASSES = ["A", "B", "C", "D"];

/** Axioms in which `«5»` stands for a mass in mg, and `‹5›` for a plain factor. */
function ontology({ below, pick }) {
  const [order, mass] = [() => pick(["<", "<=", ">", ">="]), () => `«${below(13) - 2}»`];
  const range = () =>
    pick([
      () => `[${order()} ${mass()}]`,
      () => `[${order()} ${mass()}]`,
      () => `[>= «${below(5)}», ${pick(["<", "<="])} «${5 + below(5)}»]`,
      () => `[< «${below(5)}» or > «${3 + below(5)}»]`,
      () => `[!= ${mass()}]`,
      () => `{${mass()}, ${mass()}}`,
      () => `${pick(["integer", "decimal"])}[>= «${below(4)}», <= «${4 + below(5)}»]`,
    ])();
  const comparison = () => {
    const at = below(3);
    const [p, q, relation] = [PROPERTIES[at], PROPERTIES[(at + 1 + below(2)) % 3], pick([order(), order(), "=", "!="])];
    const text = pick([
      `${p} ${relation} ‹${1 + below(3)}› * ${q}`,
      `${p} + ${q} ${relation} ${mass()}`,
      `${p} / ${q} ${relation} ‹${below(4) - 1}›`,
    ]);
    return `(${p}, ${q}) ${pick(["some", "some", "only"])} [${text}]`;
  };
  const atom = () =>
    pick([
      () => `${pick(PROPERTIES)} some ${range()}`,
      () => `${pick(PROPERTIES)} ${pick(["some", "only"])} ${range()}`,
      comparison,
      comparison,
      () => pick(CLASSES),
    ])();
  const expression = () =>
    pick([atom(), `${atom()} and ${atom()}`, `${atom()} and ${atom()}`, `${atom()} or not (${atom()})`]);
  const axioms = [
    `Class ${CLASSES.join(", ")}`,
    ...[...PROPERTIES, "w"].map((p) => `${p} Unit mg`),
    ...PROPERTIES.filter(() => below(8) > 0).map((p) => `Functional: ${p}`),
    ...CLASSES.map((c) => `${c} ${pick(["SubClassOf", "EquivalentTo"])} ${expression()}`),
    `i Type ${pick(CLASSES)} and ${atom()}`,
    ...(below(3) === 0 ? [`${pick(PROPERTIES)} Range ${range()}`] : []),
    ...(below(3) === 0 ? [`${pick(CLASSES)} DisjointWith ${atom()}`] : []),
  ];
  return { axioms: axioms.join("\n"), subjects: ["A", "B and C", "i", expression()] };
}

const inMilligrams = (text) => text.replace(/[«»‹›]/g, "");
const asClass = (subject) => (subject === "i" ? "{i}" : `(${subject})`);

/** Fractions as pairs of big integers. */
function fraction(text) {
  const [above, below = "1"] = text.split("/");
  const [whole, part = ""] = above.split(".");
  return [BigInt(whole + part), BigInt(below) * 10n ** BigInt(part.length)];
}
const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));

test("bounds and check agree with satisfiability at, inside and outside each end", async () => {
  const seen = { complete: 0, incomplete: 0, gaps: 0, open: 0, always: 0, never: 0, depends: 0, missing: 0 };
  await forSeeds(40, async (random) => {
    const { axioms, subjects } = ontology(random);
    const reasoner = await load(inMilligrams(axioms));
    if (!reasoner.isConsistent()) return;
    for (const subject of subjects.map(inMilligrams)) {
      const p = random.pick(PROPERTIES);
      const about = `${p} of ${subject} in\n${inMilligrams(axioms)}`;
      if (reasoner.isSatisfiable(asClass(subject)) === false) {
        assert.throws(() => reasoner.bounds(subject, p), { code: "unsatisfiable" });
        continue;
      }
      const canHave = (c) => reasoner.isSatisfiable(`${asClass(subject)} and ${c}`);
      let bounds;
      try {
        bounds = reasoner.bounds(subject, p);
      } catch (error) {
        assert.deepEqual([error.code, canHave(`${p} some real`)], ["not-numeric", false], about);
        continue;
      }
      const { intervals, range, complete } = bounds;
      seen[complete ? "complete" : "incomplete"]++;
      seen.gaps += intervals.length > 1;
      seen.open += intervals.some((it) => it.minIncluded === false || it.maxIncluded === false);
      const ends = [...intervals.slice(0, 3), ...intervals.slice(-1)].flatMap((it) => [it.min, it.max]).filter(Boolean);
      const steps = ["0", "1/1000", "-1/1000", "1/3", "-1/3", "1", "-1"];
      for (const v of [...new Set([...ends, "4"])].flatMap((end) =>
        steps.map((step) => plus(fraction(end), fraction(step))),
      )) {
        const value = `${p} value ${v.join("/")}`;
        const isListed = intervals.some(
          ({ min, minIncluded, max, maxIncluded }) =>
            (min === undefined || compare(v, fraction(min)) > (minIncluded ? -1 : 0)) &&
            (max === undefined || compare(v, fraction(max)) < (maxIncluded ? 1 : 0)),
        );
        const isInRange = reasoner.isSatisfiable(`w value ${v.join("/")} and w only ${range}`);
        assert.ok(
          /integer|decimal/.test(range) ? isListed || !isInRange : isListed === isInRange,
          `${value}: ${range}`,
        );
        const possible = canHave(value);
        if (possible === null) continue;
        if (complete || possible) assert.equal(isInRange, possible, `${value} against ${range} for ${about}`);
        const { outcome } = reasoner.check(subject, value);
        if (outcome !== null) assert.equal(outcome === "never", !possible, `${value} for ${about}`);
      }
      for (const c of CLASSES) {
        const [inside, outside] = [canHave(c), canHave(`not ${c}`)];
        if (inside === null || outside === null) continue;
        const { outcome, missing } = reasoner.check(subject, c);
        assert.equal(outcome, inside && outside ? "depends" : inside ? "always" : "never", `${c} for ${about}`);
        assert.ok(outcome === "depends" || missing.length === 0);
        seen[outcome]++;
        seen.missing += missing.length > 0;
      }
    }
    reasoner.free();
  });
  const { incomplete, ...examples } = seen;
  assert.ok(
    Object.values(examples).every((count) => count >= 5) && incomplete * 20 <= seen.complete,
    JSON.stringify(seen),
  );
});

test("restating the numbers in other units changes no answer", async () => {
  await forSeeds(25, async (random) => {
    const { axioms, subjects } = ontology(random);
    const masses = [
      (n) => `${n} mg`,
      (n) => `${n / 1000} g`,
      (n) => `${n * 1000} 'ug'`,
      (n) => `${n * 100}/45359237 [lb_av]`,
    ];
    const factors = [(n) => `${n} '1'`, (n) => `${n * 100} '%'`, (n) => `${n * 1000} 'mg/g'`];
    const restate = (text) =>
      text.replace(/«(.*?)»/g, (_, n) => random.pick(masses)(n)).replace(/‹(.*?)›/g, (_, n) => random.pick(factors)(n));
    const answers = async (spell) => {
      const reasoner = await load(spell(axioms));
      const attempt = (question) => {
        try {
          const { diagnostics: _, ...answer } = question();
          return answer;
        } catch (error) {
          assert.match(error.code, /^(inconsistent|unsatisfiable|not-numeric)$/);
          return error.code;
        }
      };
      const about = (subject) => [
        attempt(() => reasoner.bounds(subject, "x")),
        attempt(() => reasoner.check(subject, "D")),
      ];
      return [attempt(() => reasoner.hierarchy()), subjects.map(spell).map(about)];
    };
    assert.deepEqual(await answers(restate), await answers(inMilligrams));
  });
});

test("a formulary on the same properties changes no answer", async () => {
  const cases = ["numeric-any", "linear", "mixed"].flatMap((file) =>
    readFileSync(new URL(`../reasoning/cases/${file}.jsonl`, import.meta.url), "utf8")
      .trim()
      .split("\n"),
  );
  const more = process.env.ELVER_CASES ? readFileSync(process.env.ELVER_CASES, "utf8").trim().split("\n") : [];
  for (const { name, ontology: text, entailed = [], notEntailed = [] } of [...cases, ...more].map((line) =>
    JSON.parse(line),
  )) {
    const plain = await load(text);
    // With so many ranges on each property, the case's own are looked at only where their conjunctions can hold.
    const threshold = (p, i) => `<urn:pad:Drug${i}> and <${p}> some [>= ${i}.25] SubClassOf <urn:pad:High${i}>`;
    const formulary = plain
      .entities("dataProperty")
      .flatMap((p) => Array.from({ length: 40 }, (_, i) => threshold(p, i)));
    const padded = await load([text, formulary.join("\n")]);
    const { nodes, consistent } = padded.hierarchy();
    assert.equal(consistent, plain.isConsistent(), name);
    if (!consistent) continue;
    const own = (all) => all.filter(({ iri }) => !iri.startsWith("urn:pad:"));
    assert.deepEqual(own(nodes), plain.hierarchy().nodes, name);
    for (const axiom of entailed) assert.equal(padded.entails(axiom), true, `${name}: ${axiom}`);
    for (const axiom of notEntailed) assert.equal(padded.entails(axiom), false, `${name}: ${axiom}`);
    for (const reasoner of [plain, padded]) reasoner.free();
  }
});

test("the tableau agrees with the core on many thresholds", async () => {
  const seen = { true: 0, false: 0 };
  await forSeeds(8, async ({ below, pick }) => {
    const order = () => pick(["<", "<=", ">", ">="]);
    const atom = () =>
      pick([
        `${pick(["x", "y"])} some [${order()} ${below(20)}]`,
        `x some [>= ${below(10)}, < ${10 + below(10)}]`,
        `(x, y) some [x ${order()} ${1 + below(4)} * y]`,
      ]);
    const names = Array.from({ length: 16 }, (_, i) => `C${i}`);
    const axioms = ["Functional: x, y", "y Range [> 0]", ...names.map((c) => `${c} EquivalentTo Order and ${atom()}`)];
    // A functional object property takes every question to the tableau.
    const [core, tableau] = await Promise.all([
      load(axioms.join("\n")),
      load([...axioms, "Functional: patient"].join("\n")),
    ]);
    for (let i = 0; i < 6; i++) {
      const specific = `Order and ${atom()} and ${atom()} and ${pick(names)}`;
      for (const c of names) {
        const answer = core.subsumes(c, specific);
        assert.equal(tableau.subsumes(c, specific), answer, `${specific} under ${c}`);
        seen[answer]++;
      }
    }
  });
  assert.ok(seen.true > 50 && seen.false > 50, JSON.stringify(seen));
});
