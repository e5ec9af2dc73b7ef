// Holds `select` against a naive reading of ECL over `parents` and `normalForm`, on random terminologies. Holds
// `matches` on an expression against adding it as a concept, and a snapshot and a part against the whole.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { THING } from "../api/support.mjs";
import { seeded } from "./support.mjs";

const GROUP = "609096000";
const VALUES = Array.from({ length: 9 }, (_, n) => `V${n}`);
const CONCEPTS = Array.from({ length: 14 }, (_, n) => `C${n}`);
const PROPERTIES = `SubObjectPropertyOf(s q) TransitiveObjectProperty(p) SubObjectPropertyOf(ObjectPropertyChain(q m) q)
  Declaration(ObjectProperty(t)) Declaration(DataProperty(d)) Declaration(ObjectProperty(${GROUP})) Declaration(Class(Root))`;

const all = (parts) => (parts.length > 1 ? `ObjectIntersectionOf(${parts.join(" ")})` : parts[0]);

function generator(seed) {
  const { below, pick, some } = seeded(seed);
  const attribute = () =>
    below(6) ? `ObjectSomeValuesFrom(${pick("qst")} ${pick(VALUES)})` : `DataHasValue(d "${below(3)}"^^xsd:integer)`;
  const groups = (least) =>
    some(least + below(2), () => `ObjectSomeValuesFrom(${GROUP} ${all(some(1 + below(2), attribute))})`);
  const parent = (names, n) => (n ? names[below(n)] : "Root");
  const links = (n) => some(n && below(3), () => `ObjectSomeValuesFrom(${pick("pm")} ${parent(VALUES, n)})`);
  const axiom = (name, parts) =>
    `${parts.length > 1 && below(2) ? "EquivalentClasses" : "SubClassOf"}(${name} ${all(parts)})`;
  const text = [
    PROPERTIES,
    ...VALUES.map((name, n) => `SubClassOf(${name} ${all([parent(VALUES, n), ...links(n)])})`),
    ...CONCEPTS.map((name, n) =>
      axiom(name, [...new Set(some(1 + below(2), () => parent(CONCEPTS, n))), ...groups(0)]),
    ),
  ].join("\n");

  const name = () => pick([...VALUES, ...CONCEPTS, "Root"]);
  const cardinality = () =>
    pick([
      [1, 9],
      [1, 9],
      [1, 9],
      [0, 0],
      [1, 1],
      [2, 9],
      [0, 1],
    ]);
  const refinement = (depth, inGroup) => {
    const kind = below(inGroup ? 7 : 10);
    if (kind === 0) return { kind: pick([",", "OR"]), parts: some(2, () => refinement(depth, inGroup)) };
    if (kind > 7) return { kind: "group", count: cardinality(), inner: refinement(depth, true) };
    if (kind === 1) return { kind: "number", count: cardinality(), sign: pick(["=", "<", ">="]), value: below(3) };
    const names = pick([{ kind: "*" }, { kind: "<<", inner: "q" }, pick("qstpm"), pick("qst")]);
    return {
      kind: kind === 7 ? "R" : "",
      count: cardinality(),
      names,
      sign: pick(["=", "=", "!="]),
      value: constraint(depth - 1),
    };
  };
  const constraint = (depth) => {
    const kind = depth > 0 ? below(8) : 0;
    if (kind < 2)
      return {
        kind: pick(["<<", "<<", "<", "<!", "<<!", ">", ">>", ">!", "!!>", "!!<"]),
        inner: kind ? constraint(depth - 1) : name(),
      };
    if (kind < 4) return { kind: pick(["AND", "OR", "MINUS"]), parts: some(2, () => constraint(depth - 1)) };
    if (kind === 4) return { kind: ".", parts: [constraint(depth - 1), pick("qstpm")] };
    return { kind: ":", parts: [below(2) ? { kind: "*" } : constraint(depth - 1), refinement(depth)] };
  };
  return { text, constraint, expression: () => all([pick(CONCEPTS), ...groups(1)]) };
}

function written(node) {
  if (typeof node === "string") return node;
  const { kind, parts, inner, count, names, sign, value } = node;
  const counted = count && `[${count[0]}..${count[1] === 9 ? "*" : count[1]}]`;
  if (kind === "*") return kind;
  if (kind === "group") return `${counted} { ${written(inner)} }`;
  if (kind === "number") return `${counted} d ${sign} #${value}`;
  if (names) return `${counted} ${kind} ${written(names)} ${sign} ${written(value)}`;
  return parts ? `(${parts.map(written).join(` ${kind} `)})` : `(${kind} ${written(inner)})`;
}

/** `ignored` is a concept that has rows and a place, and from which no walk starts, as for an expression. */
function naive(reasoner, ignored) {
  const everything = reasoner.entities();
  const forms = new Map(everything.map((name) => [name, reasoner.normalForm(name)]));
  const parents = (name) => forms.get(name).parents.filter((parent) => parent !== THING);
  const above = (name) => parents(name).flatMap((parent) => [parent, ...above(parent)]);
  const rows = (name) => [forms.get(name).ungrouped, ...forms.get(name).groups].flat();
  const equals = (name) => (/^[CV]/.test(name) ? reasoner.equivalents(name) : []);
  const holds = (name, node, own) => {
    const { kind, count, parts } = node;
    if (parts) return parts[kind === "OR" ? "some" : "every"]((part) => holds(name, part, own));
    const fits = ({ length }) => length >= count[0] && (length <= count[1] || count[1] === 9);
    if (kind === "group") return fits(forms.get(name).groups.filter((group) => holds(name, node.inner, group)));
    if (kind === "number") {
      const compare = { "=": (n) => n === node.value, "<": (n) => n < node.value, ">=": (n) => n >= node.value }[
        node.sign
      ];
      return fits(own.filter(({ type, value }) => type === "d" && compare(Number(value.slice(1)))));
    }
    const [types, values] = [node.names, node.value].map(evaluate);
    const isWanted = (value) => value[0] !== "#" && values.includes(value) === (node.sign === "=");
    if (kind !== "R") return fits(own.filter(({ type, value }) => types.includes(type) && isWanted(value)));
    const points = (source) => rows(source).some(({ type, value }) => types.includes(type) && value === name);
    return fits(everything.filter((source) => source !== ignored && isWanted(source) && points(source)));
  };
  const known = new Map();
  const evaluate = (node) => known.get(node) ?? known.set(node, everything.filter(testOf(node))).get(node);
  const testOf = (node) => {
    if (typeof node === "string") return (name) => name === node;
    const { kind, parts } = node;
    if (kind === "*") return () => true;
    const [a, b] = kind === ":" ? [evaluate(parts[0])] : (parts ?? [node.inner]).map(evaluate);
    const sources = a.filter((name) => name !== ignored);
    if (kind === ":") return (name) => a.includes(name) && holds(name, parts[1], rows(name));
    if (kind === ".")
      return (name) => sources.flatMap(rows).some(({ type, value }) => b.includes(type) && value === name);
    if (kind === "OR") return (name) => a.includes(name) || b.includes(name);
    if (parts) return (name) => a.includes(name) && b.includes(name) === (kind === "AND");
    const step = /.!$/.test(kind) ? parents : above;
    const isBelow = (name) => step(name).some((other) => sources.includes(other));
    const isAbove = (name) => sources.some((other) => step(other).includes(name));
    if (kind.startsWith("!!")) return (name) => a.includes(name) && !(kind === "!!>" ? isBelow : isAbove)(name);
    const isSelf = (name) => kind[0] === kind[1] && [name, ...equals(name)].some((other) => a.includes(other));
    return (name) => isSelf(name) || (kind[0] === "<" ? isBelow : isAbove)(name);
  };
  return evaluate;
}

/** The error's code in place of a result. */
function attempt(job) {
  try {
    return job();
  } catch (error) {
    return error.code ?? assert.fail(error);
  }
}

test("select gives what a naive reading of the normal forms gives, and so does a snapshot", async () => {
  let inhabited = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const { text, constraint } = generator(seed);
    const reasoner = await load(text);
    const [evaluate, restored] = [naive(reasoner), await load(reasoner.save())];
    for (const node of Array.from({ length: 25 }, () => constraint(2))) {
      const iris = evaluate(node);
      assert.deepEqual(
        reasoner.select(written(node)),
        { total: iris.length, iris, complete: true },
        `${written(node)}\n${text}`,
      );
      assert.deepEqual(restored.select(written(node)).iris, iris);
      inhabited += iris.length > 0;
    }
  }
  assert.ok(inhabited > 700, `${inhabited}`);
});

test("an expression matches as a concept with that definition would", async () => {
  const answers = [0, 0];
  for (let seed = 1; seed <= 80; seed++) {
    const { text, constraint, expression } = generator(seed);
    const definition = expression();
    const [reasoner, extended] = await Promise.all(
      [text, `${text} EquivalentClasses(E ${definition})`].map((it) => load(it)),
    );
    // A concept with children would change their parents, which an expression does not.
    if (reasoner.descendants(definition, { self: true }).length > 0) continue;
    const [evaluate, restored] = [naive(extended, "E"), await load(reasoner.save())];
    for (const node of Array.from({ length: 20 }, () => constraint(2))) {
      const expected = evaluate(node).includes("E");
      for (const one of [reasoner, restored]) {
        assert.deepEqual(
          one.matches(written(node), [definition]),
          [expected],
          `${written(node)}\n${definition}\n${text}`,
        );
      }
      answers[Number(expected)]++;
    }
  }
  assert.ok(Math.min(...answers) > 100, `${answers}`);
});

test("a part has only what the whole has, and all of it where it says so", async () => {
  const seen = { true: 0, false: 0, undecided: 0, "unknown-name": 0 };
  for (let seed = 1; seed <= 80; seed++) {
    const { text, constraint } = generator(seed);
    const [whole, keep] = [await load(text), written(constraint(seed % 3))];
    const part = await load(whole.save({ keep }));
    assert.deepEqual(part.select(keep), whole.select(keep));
    const names = part.entities("class");
    for (const name of names)
      assert.deepEqual(part.normalForm(name), whole.normalForm(name), `${name}\n${keep}\n${text}`);
    for (const asked of Array.from({ length: 40 }, (_, n) => written(constraint(n % 3)))) {
      const [found, { iris }] = [attempt(() => part.select(asked)), whole.select(asked)];
      seen[found.complete ?? found]++;
      if (typeof found === "string") continue;
      const expected = found.complete ? iris : iris.filter((iri) => found.iris.includes(iri));
      assert.deepEqual(found.iris, expected, `${asked}\n${keep}\n${text}`);
      const answers = part.matches(asked, names);
      assert.deepEqual(
        answers,
        names.map((name, at) => (answers[at] === null ? null : iris.includes(name))),
        asked,
      );
    }
  }
  assert.equal(Object.keys(seen).length, 4);
  assert.ok(Math.min(...Object.values(seen)) > 10, JSON.stringify(seen));
});
