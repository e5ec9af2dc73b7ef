// Shapes that grow in their classes and properties.
import type { Reasoner } from "elver";
import { chain, mirroredChain, some, times } from "../shapes.js";
import { ages, BANDED, BANDS, classes, type Growing, hasEdges, INVERSE, integer, path, people, X, Y } from "./shape.js";

const describeAll = (reasoner: Reasoner) => reasoner.describe(reasoner.entities("class").map((iri) => `<${iri}>`));

/** How many classes `describe` puts directly under this one. */
const describedUnder = (reasoner: Reasoner, parent: string) =>
  describeAll(reasoner).filter((entity) => entity?.parents.some(({ iri }) => iri.endsWith(parent))).length;

export const CLASSES: Record<string, Growing> = {
  disjointUnion: {
    input: "a `DisjointUnion` of many",
    call: "`load`, and `describe` of every class",
    size: 1000,
    withLoad: true,
    axioms: (n) => [`DisjointUnion(:Whole ${classes(n)})`],
    ask: (reasoner, n) => describedUnder(reasoner, "#Whole") === n,
  },
  wideUnion: {
    input: "a class under a union of many, which are all under one class",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [`SubClassOf(:A ObjectUnionOf(${classes(n)}))`, ...times(n, (i) => `SubClassOf(:C${i} :Whole)`)],
    ask: (reasoner, n) => hasEdges(reasoner, n + 1),
  },
  underWideUnion: {
    input: "the same, with as many subclasses",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      `SubClassOf(:A ObjectUnionOf(${classes(n)}))`,
      ...times(
        n,
        (i) => `SubClassOf(:C${i} :Whole) SubClassOf(:D${i} ObjectIntersectionOf(:A ${some(":r", `:E${i}`)}))`,
      ),
    ],
    ask: (reasoner, n) => hasEdges(reasoner, 2 * n + 1),
  },
  onlyDefinitions: {
    input: "classes under one parent that are each defined by `only`, with a tree of fillers",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      ...times(n - 1, (i) => `SubClassOf(:T${i + 1} :T${i >> 2})`),
      ...times(n, (i) => `EquivalentClasses(:C${i} ObjectIntersectionOf(:Pizza ObjectAllValuesFrom(:topping :T${i})))`),
    ],
    ask: (reasoner, n) => hasEdges(reasoner, 2 * n - 1),
  },
  disjointHub: {
    input: "a class that is disjoint from many, by pairs, with as many subclasses",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      INVERSE,
      ...times(
        n,
        (i) => `DisjointClasses(:Hub :D${i}) SubClassOf(:C${i} ObjectIntersectionOf(:Hub ${some(":r", `:D${i}`)}))`,
      ),
    ],
    ask: hasEdges,
  },
  scatteredUnions: {
    input: "scattered unions",
    call: "`load`, and `describe` of every class",
    size: 1000,
    withLoad: true,
    axioms: (n) =>
      times(
        n,
        (i) => `SubClassOf(:C${i} ObjectUnionOf(:A${i} :B${i})) SubClassOf(ObjectUnionOf(:B${i} :A${i}) :Whole)`,
      ),
    ask: (reasoner, n) => describedUnder(reasoner, "#Whole") === 3 * n,
  },
  oneLocalName: {
    input: "many IRIs with one local name",
    call: "`describe` of every class",
    size: 1000,
    axioms: (n) => times(n, (i) => `SubClassOf(<http://example.org/${i}#this> :Whole)`),
    ask: (reasoner, n) => describeAll(reasoner).filter((entity) => entity?.id === entity?.iri).length === n,
  },
  givenValues: {
    input: "classes that are each defined by a value, with an axiom beyond EL",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      INVERSE,
      ...times(n, (i) => `EquivalentClasses(:C${i} ObjectIntersectionOf(:Coded DataHasValue(:code "c${i}")))`),
    ],
    ask: hasEdges,
  },
  openRanges: {
    input: "drugs that each have a value and an open range, with an axiom beyond EL",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      INVERSE,
      ...times(n, (i) => `SubClassOf(:Tablet${i} ObjectIntersectionOf(:Drug${i} DataHasValue(:age ${integer(i)})))`),
      ...times(n, (i) => `EquivalentClasses(:High${i} ObjectIntersectionOf(:Drug${i} ${ages(i, n)}))`),
    ],
    ask: (reasoner, n) => hasEdges(reasoner, 2 * n),
  },
  ageBands: {
    input: `${BANDS} age bands that cover a range, over many subclasses`,
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [...BANDED, ...times(n, (i) => `SubClassOf(:C${i} :Person)`)],
    ask: (reasoner, n) => hasEdges(reasoner, n + BANDS + 1),
  },
  gaps: {
    input: "a range with many gaps",
    call: "`bounds`",
    size: 100,
    axioms: (n) => [
      `FunctionalDataProperty(:age) SubClassOf(:Person ${ages(0, 2 * n)})`,
      ...times(n, (i) => `DisjointClasses(:Person ${ages(2 * i, 2 * i + 1)})`),
    ],
    ask(reasoner, n) {
      const { complete, intervals } = reasoner.bounds(":Person", ":age");
      return complete && intervals.length === n;
    },
  },
  unsatisfiable: {
    input: "many unsatisfiable classes, and as many others",
    call: "`describe` of every class",
    size: 1000,
    axioms: (n) => [
      "DisjointClasses(:Eel :Bird)",
      ...times(n, (i) => `SubClassOf(:C${i} :Eel) SubClassOf(:Odd${i} ObjectIntersectionOf(:C${i} :Bird))`),
    ],
    ask: (reasoner, n) => describedUnder(reasoner, "#Eel") === n && reasoner.status().unsatisfiable.length === n,
  },
  mirroredChain: {
    input: "a chain mirrored by intersections",
    call: "`load` and `hierarchy`",
    size: 2000,
    withLoad: true,
    axioms: (n) => mirroredChain(n).axioms,
    ask: (reasoner, n) => hasEdges(reasoner, mirroredChain(n).edges),
  },
  chainUnderUnion: {
    input: "a chain under a union",
    call: "`load` and `hierarchy`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [
      ...chain(n).axioms,
      "SubClassOf(:C0 ObjectUnionOf(:A :B)) SubClassOf(:A :Whole) SubClassOf(:B :Whole)",
    ],
    ask: (reasoner, n) => hasEdges(reasoner, chain(n).edges + 3),
  },
  twoParents: {
    input: "a chain whose every class has two parents",
    call: "`load` and `hierarchy`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [...chain(n).axioms, ...times(n, (i) => `SubClassOf(:C${i} :Own${i})`)],
    ask: (reasoner, n) => hasEdges(reasoner, 2 * n - 1),
  },
  ladder: {
    input: "the same, where the second parents are a chain too",
    call: "`load` and `hierarchy`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [
      ...chain(n).axioms,
      ...times(n, (i) => `SubClassOf(:C${i} :Own${i}) SubClassOf(:Own${i + 1} :Own${i})`),
    ],
    ask: (reasoner, n) => hasEdges(reasoner, 3 * n - 1),
  },
  properties: {
    input: "properties beyond EL, with a rule for every fourth",
    call: "the first list of related properties",
    size: 100,
    axioms: (n) => [
      ...people(10),
      ...path(9, ":r0"),
      ...times(n, (i) => `InverseObjectProperties(:r${i} :s${i}) SubObjectPropertyOf(:r${i + 1} :r${i >> 2})`),
      ...times(n >> 2, (i) => `DLSafeRule(Body(ObjectPropertyAtom(:r${i} ${X} ${Y})) Head(ClassAtom(:C${i} ${X})))`),
    ],
    ask: (reasoner) => reasoner.children(":s0").length === 4,
  },
  flatProperties: {
    input: "properties side by side",
    call: "`children` of the top property",
    size: 1000,
    axioms: (n) => times(n, (i) => `SubClassOf(:A ${some(`:r${i}`, ":B")})`),
    ask: (reasoner, n) => reasoner.children("owl:topObjectProperty").length === n,
  },
  manyChains: {
    input: "properties that each have a chain",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) =>
      times(
        n,
        (i) =>
          `SubObjectPropertyOf(ObjectPropertyChain(:r${i} :part) :r${i}) SubClassOf(:C${i} ${some(`:r${i}`, ":D")})`,
      ),
    ask: (reasoner) => hasEdges(reasoner, 0),
  },
  allEquivalent: {
    input: "classes that are all equivalent, and one more that is not stated to be",
    call: "`unstatedEquivalences`",
    size: 1000,
    axioms: (n) => [`EquivalentClasses(${classes(n)}) SubClassOf(:C0 :D) SubClassOf(:D :C1)`],
    ask: (reasoner, n) => reasoner.unstatedEquivalences()[0].length === n + 1,
  },
};
