// Holds `normalForm` against the toolkit's procedure, followed to the letter, on random terminologies.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { outline } from "./support.mjs";

const GROUP = "609096000";
const [VALUES, CONCEPTS] = [9, 14];

/** `s` is below `r`, `p` is transitive, and `r ∘ m ⊑ r`. Only `p` and `m` are ungrouped. */
const PROPERTIES =
  "SubObjectPropertyOf(s r) TransitiveObjectProperty(p) SubObjectPropertyOf(ObjectPropertyChain(r m) r)";
const CHAINS = [
  ["p", "p", "p"],
  ["r", "m", "r"],
];
const isSubProperty = (u, r) => u === r || (u === "s" && r === "r");

function terminology(seed) {
  const below = (n) => {
    seed = (seed * 48271) % 2147483647;
    return seed % n;
  };
  const some = (count, make) => Array.from({ length: count }, make);
  const own = new Map();
  for (let n = 0; n < VALUES; n++) {
    const links = some(n && below(3), () => ({ bare: true, attributes: [["pm"[below(2)], `V${below(n)}`]] }));
    own.set(`V${n}`, { parents: [n ? `V${below(n)}` : "Root"], groups: links });
  }
  for (let n = 0; n < CONCEPTS; n++) {
    const groups = some(below(3), () => ({
      attributes: some(1 + below(3), () => ["rst"[below(3)], `V${below(VALUES)}`]),
    }));
    own.set(`C${n}`, { parents: some(1 + below(2), () => (n ? `C${below(n)}` : "Root")), groups, defined: below(2) });
  }
  const all = (parts) => (parts.length > 1 ? `ObjectIntersectionOf(${parts.join(" ")})` : parts[0]);
  const written = ({ bare, attributes }) => {
    const members = all(attributes.map(([type, value]) => `ObjectSomeValuesFrom(${type} ${value})`));
    return bare ? members : `ObjectSomeValuesFrom(${GROUP} ${members})`;
  };
  const axioms = [...own].map(
    ([name, { parents, groups, defined }]) =>
      `${defined && groups.length ? "EquivalentClasses" : "SubClassOf"}(${name} ${all([...parents, ...groups.map(written)])})`,
  );
  return { own, text: [PROPERTIES, ...axioms].join("\n") };
}

/** One pass down the hierarchy. `earlier` has the results of the first pass, whose links the chains follow. */
function pass(reasoner, own, earlier) {
  function reached(value, link) {
    const found = new Set([value]);
    for (const next of found) {
      for (const [type, to] of earlier(next).flatMap((group) => group.attributes)) if (type === link) found.add(to);
    }
    return [...found];
  }
  const covers = ([u, d], [r, c]) =>
    (isSubProperty(u, r) && reasoner.subsumes(c, d)) ||
    (earlier &&
      CHAINS.some(
        ([t, s, result]) => result === r && isSubProperty(u, t) && reached(d, s).some((e) => reasoner.subsumes(c, e)),
      ));
  const coversGroup = (g, h) => h.attributes.every((a) => g.attributes.some((b) => covers(b, a)));
  const reduced = (items, covers) =>
    items.filter(
      (item, at) => !items.some((other, i) => i !== at && covers(other, item) && (i < at || !covers(item, other))),
    );
  const results = new Map();
  return function groupsOf(name) {
    if (!own.has(name)) return [];
    if (!results.has(name)) {
      const stated = [name, ...reasoner.equivalents(name)].flatMap((member) => own.get(member).groups);
      const groups = [...stated, ...reasoner.parents(name).flatMap(groupsOf)];
      results.set(
        name,
        reduced(
          groups.map((group) => ({ ...group, attributes: reduced(group.attributes, covers) })),
          coversGroup,
        ),
      );
    }
    return results.get(name);
  };
}

test("normal forms made on demand are those of two passes down the hierarchy", async () => {
  let attributes = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const { own, text } = terminology(seed * 7919);
    const reasoner = await load(text);
    const groupsOf = pass(reasoner, own, pass(reasoner, own));
    for (const name of own.keys()) {
      const of = (bare) =>
        groupsOf(name)
          .filter((group) => !group.bare === !bare)
          .map((group) => group.attributes.map(([type, value]) => ({ type, value })));
      const expected = { parents: reasoner.parents(name), ungrouped: of(true).flat(), groups: of(false) };
      assert.equal(outline(reasoner.normalForm(name)), outline(expected), `${name} in\n${text}`);
      attributes += expected.groups.flat().length;
    }
  }
  assert.ok(attributes > 1000);
});
