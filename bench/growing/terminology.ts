// Shapes that grow, for normal forms, constraints, differences and snapshots.
import { chain, definedPartOfChain, some, times } from "../shapes.js";
import { classes, type Growing, hasEdges } from "./shape.js";

const equalsWithChildren = (n: number) => [
  `EquivalentClasses(${classes(n)}) SubClassOf(:C0 ${some(":r", ":Value")})`,
  ...times(n, (i) => `SubClassOf(:D${i} :C${i})`),
];

export const TERMINOLOGY: Record<string, Growing> = {
  partsOfEach: {
    input: "a transitive chain with a class for the parts of each",
    call: "`normalForm`",
    size: 300,
    axioms: (n) => definedPartOfChain(n).axioms,
    ask(reasoner, n) {
      const { parents, ungrouped } = reasoner.normalForm(`:C${n}`);
      return parents.length === 1 && ungrouped.length === 1;
    },
  },
  equalsSelected: {
    input: "classes that are all equivalent, with as many children",
    call: "the first `select` with a refinement",
    size: 5000,
    axioms: equalsWithChildren,
    ask: (reasoner, n) => reasoner.select("< C7 : r = Value").total === n,
  },
  equalsCompared: {
    input: "the same",
    call: "two loads and `diff`",
    size: 5000,
    axioms: equalsWithChildren,
    async ask(_, n) {
      const { diff } = await import("elver");
      const text = `Prefix(:=<http://example.org/#>) Ontology(${equalsWithChildren(n).join("\n")}`;
      const { parents, equivalents } = await diff(`${text})`, `${text} EquivalentClasses(:C0 :New))`);
      return parents.length === n && equivalents?.length === n && parents.every(({ gained }) => gained.length === 1);
    },
  },
  wideConcept: {
    input: "one class with many attributes",
    call: "the first `select` with a refinement",
    size: 5000,
    axioms: (n) => times(n, (i) => `SubClassOf(:Wide ${some(":r", `:C${i}`)})`),
    ask: (reasoner, n) => reasoner.select(`* : [${n}..${n}] r = *`).total === 1,
  },
  deepConstraint: {
    input: "a chain whose every class has an attribute",
    call: "the first `select` with a refinement",
    size: 1000,
    axioms: (n) => [...chain(n).axioms, ...times(n, (i) => `SubClassOf(:C${i} ${some(":r", `:C${i}`)})`)],
    ask: (reasoner, n) => reasoner.select("<< C0 : r = << C0").total === n,
  },
  deepSnapshot: {
    input: "a chain",
    call: "`save`, and `load` of the snapshot",
    size: 5000,
    axioms: (n) => chain(n).axioms,
    ask: async (reasoner, n) => hasEdges(await (await import("elver")).load(reasoner.save()), chain(n).edges),
  },
};
