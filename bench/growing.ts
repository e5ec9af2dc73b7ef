// Generated ontologies on which a plain method takes time in the square of the size, each with the call that shows it.
import type { Reasoner } from "elver";
import { chain, definedPartOfChain, mirroredChain, some, times } from "./shapes.js";

export interface Growing {
  input: string;
  call: string;
  /** The smaller of its two sizes. */
  size: number;
  axioms(n: number): string[];
  /** Whether the time includes loading. */
  withLoad?: boolean;
  /** Makes the call, and tells whether the answer is right. */
  ask(reasoner: Reasoner, n: number): boolean | Promise<boolean>;
}

const THING = "http://www.w3.org/2002/07/owl#Thing";
const integer = (value: number) => `"${value}"^^xsd:integer`;
const ages = (from: number, to: number) =>
  `DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive ${integer(from)} xsd:maxExclusive ${integer(to)}))`;

/** Whether the hierarchy is complete, with this many direct subsumptions between named classes, owl:Thing aside. */
function hasEdges(reasoner: Reasoner, edges: number): boolean {
  const { complete, nodes } = reasoner.hierarchy();
  return complete && nodes.flatMap(({ parents }) => parents).filter((iri) => iri !== THING).length === edges;
}

const describeAll = (reasoner: Reasoner) => reasoner.describe(reasoner.entities("class").map((iri) => `<${iri}>`));

/** How many classes `describe` puts directly under this one. */
const describedUnder = (reasoner: Reasoner, parent: string) =>
  describeAll(reasoner).filter((entity) => entity?.parents.some(({ iri }) => iri.endsWith(parent))).length;

const people = (n: number) => times(n, (i) => `ClassAssertion(:Person :p${i})`);
const key = ["HasKey(:Person () (:id))", "SubClassOf(:Eel :Fish)"];
const keyed = (n: number) => [
  ...key,
  ...people(n),
  ...times(n, (i) => `DataPropertyAssertion(:id :p${i} ${integer(i)})`),
];

/** Whether the counter-model of an unrelated no gives each of the people a value of their own. */
function keepsApart(reasoner: Reasoner, n: number): boolean {
  const explanation = reasoner.explain("SubClassOf(:Fish :Eel)");
  const model = explanation.answer === false ? explanation.model : [];
  return new Set(model.flatMap(({ values }) => values.map(({ value }) => value))).size === n;
}

const path = (n: number, property: string) => times(n, (i) => `ObjectPropertyAssertion(${property} :p${i} :p${i + 1})`);

function justificationSize(reasoner: Reasoner, axiom: string): number | undefined {
  const explanation = reasoner.explain(axiom);
  return explanation.answer ? explanation.justification.length : undefined;
}

const undecidedPeople = (n: number) => [
  "SubClassOf(:Person ObjectUnionOf(:Adult :Child))",
  "SubClassOf(:Adult :Aged) SubClassOf(:Child :Aged) ClassAssertion(:Adult :p0)",
  ...people(n),
  ...path(n - 1, ":knows"),
];

const INVERSE = "InverseObjectProperties(:knows :knownBy)";
const [X, Y] = ["Variable(:x)", "Variable(:y)"];
const SPREADING = `DLSafeRule(Body(ClassAtom(:Informed ${X}) ObjectPropertyAtom(:knows ${X} ${Y})) Head(ClassAtom(:Informed ${Y})))`;

const BANDS = 120;
const BANDED = [
  `FunctionalDataProperty(:age) SubClassOf(:Person ${ages(0, BANDS)})`,
  ...times(BANDS, (b) => `EquivalentClasses(:Band${b} ${ages(b, b + 1)}) SubClassOf(:Band${b} :Aged)`),
];

const classes = (n: number) => times(n, (i) => `:C${i}`).join(" ");

const equalsWithChildren = (n: number) => [
  `EquivalentClasses(${classes(n)}) SubClassOf(:C0 ${some(":r", ":Value")})`,
  ...times(n, (i) => `SubClassOf(:D${i} :C${i})`),
];

/** Each is given one of ten classes, and so is in all of them if they are the same. */
const typed = (n: number) => times(n, (i) => `ClassAssertion(:A${i % 10} :p${i})`);

const oneRange = (n: number) => [
  "ObjectPropertyRange(:r ObjectOneOf(:x))",
  `EquivalentClasses(:Both ${some(":r", "ObjectIntersectionOf(:D0 :E)")}) SubClassOf(:User ${some(":r", ":E")})`,
  ...times(n, (i) => `SubClassOf(:C${i} ObjectIntersectionOf(:User ${some(":r", `:D${i}`)}))`),
];

export const GROWING: Record<string, Growing> = {
  keyExplanation: {
    input: "individuals, each with its own value of a key",
    call: "`explain` of an unrelated no",
    size: 1000,
    axioms: keyed,
    ask: keepsApart,
  },
  keyEdit: {
    input: "the same",
    call: "an added assertion",
    size: 2000,
    axioms: keyed,
    ask(reasoner) {
      reasoner.add(`ClassAssertion(:Person :twin) DataPropertyAssertion(:id :twin ${integer(7)})`);
      return reasoner.entails("SameIndividual(:twin :p7)") === true;
    },
  },
  unknownKeys: {
    input: "individuals whose values of a key are not given",
    call: "`explain` of an unrelated no",
    size: 1000,
    axioms: (n) => [...key, "SubClassOf(:Person DataSomeValuesFrom(:id xsd:string))", ...people(n)],
    ask: keepsApart,
  },
  linkedTree: {
    input: "a transitive property, asserted both ways along a tree",
    call: "`instances` of an existential",
    size: 1000,
    axioms: (n) => [
      "TransitiveObjectProperty(:linked) ClassAssertion(:Hub :p0) ClassAssertion(:Hub :apart)",
      ...times(n - 1, (i) => `ObjectPropertyAssertion(:linked :p${i + 1} :p${i >> 1})`),
      ...times(n - 1, (i) => `ObjectPropertyAssertion(:linked :p${i >> 1} :p${i + 1})`),
    ],
    ask: (reasoner, n) => reasoner.instances(some(":linked", ":Hub")).length === n,
  },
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
  nominalRange: {
    input: "`r Range {x}`, with many classes that use `r`",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: oneRange,
    ask: (reasoner, n) => hasEdges(reasoner, n + 1) && reasoner.subsumes(":Both", ":C0") === true,
  },
  rangeAndKey: {
    input: "the same, beside as many individuals with a key",
    call: "`load`",
    size: 3000,
    withLoad: true,
    axioms: (n) => [...oneRange(n), ...keyed(n)],
    ask: (reasoner, n) => hasEdges(reasoner, n + 2) && reasoner.subsumes(":Both", ":C0") === true,
  },
  rangeAndTop: {
    input: "the same, with the top property in place of the key",
    call: "`load`",
    size: 3000,
    withLoad: true,
    axioms: (n) => [...oneRange(n), ...people(n), `SubClassOf(${some("owl:topObjectProperty", ":Sun")} :Lit)`],
    ask: (reasoner, n) =>
      hasEdges(reasoner, n + 2) &&
      reasoner.subsumes(":Both", ":C0") === true &&
      reasoner.subsumes(":Lit", ":Sun") === true,
  },
  samePairs: {
    input: "individuals that are all the same, by pairs",
    call: "`load` and `instances`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [...typed(n), ...times(n - 1, (i) => `SameIndividual(:p${i} :p${i + 1})`)],
    ask: (reasoner, n) => reasoner.instances(":A0").length === n,
  },
  samePairsBeyondEl: {
    input: "the same, with an axiom beyond EL",
    call: "`load` and `instances`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [
      "SubClassOf(:A1 ObjectUnionOf(:B :C)) SubClassOf(:B :Aged) SubClassOf(:C :Aged)",
      ...typed(n),
      ...times(n - 1, (i) => `SameIndividual(:p${i} :p${i + 1})`),
    ],
    ask: (reasoner, n) => reasoner.instances(":Aged").length === n,
  },
  sameKey: {
    input: "individuals that are all the same, by one value of a key",
    call: "`load` and `instances`",
    size: 5000,
    withLoad: true,
    axioms: (n) => [
      ...key,
      ...people(n),
      ...typed(n),
      ...times(n, (i) => `DataPropertyAssertion(:id :p${i} ${integer(7)})`),
    ],
    ask: (reasoner, n) => reasoner.instances(":A0").length === n,
  },
  sameValue: {
    input: "the same, by a functional property",
    call: "`load` and `instances`",
    size: 3000,
    withLoad: true,
    axioms: (n) => [
      "FunctionalObjectProperty(:r)",
      ...typed(n),
      ...times(n, (i) => `ObjectPropertyAssertion(:r :hub :p${i})`),
    ],
    ask: (reasoner, n) => reasoner.instances(":A0").length === n,
  },
  ageBands: {
    input: `${BANDS} age bands that cover a range, over many subclasses`,
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [...BANDED, ...times(n, (i) => `SubClassOf(:C${i} :Person)`)],
    ask: (reasoner, n) => hasEdges(reasoner, n + BANDS + 1),
  },
  linkedAges: {
    input: "the same bands, over linked individuals",
    call: "`load` and `instances`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [...BANDED, ...people(n), ...path(n - 1, ":knows")],
    ask: (reasoner, n) => reasoner.instances(":Aged").length === n,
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
  assertedPath: {
    input: "a path of assertions between individuals",
    call: "`explain` of a type",
    size: 500,
    axioms: (n) => [
      `SubClassOf(${some(":knows", ":Informed")} :Informed) ClassAssertion(:Informed :p${n})`,
      ...path(n, ":knows"),
    ],
    ask: (reasoner, n) => justificationSize(reasoner, "ClassAssertion(:Informed :p0)") === n + 2,
  },
  transitivePath: {
    input: "the same, by a transitive property",
    call: "`explain` of a link",
    size: 500,
    axioms: (n) => ["TransitiveObjectProperty(:before)", ...path(n, ":before")],
    ask: (reasoner, n) => justificationSize(reasoner, `ObjectPropertyAssertion(:before :p0 :p${n})`) === n + 1,
  },
  openChoices: {
    input: "linked individuals that each have an open choice",
    call: "`load`, and `instances` of names",
    size: 1000,
    withLoad: true,
    axioms: undecidedPeople,
    ask: (reasoner, n) => reasoner.instances(":Adult").length === 1 && reasoner.instances(":Aged").length === n,
  },
  openQuestion: {
    input: "the same",
    call: "`instances` of expressions",
    size: 1000,
    axioms: undecidedPeople,
    ask: (reasoner, n) =>
      reasoner.instances(some("ObjectInverseOf(:knows)", ":Adult")).length === 1 &&
      reasoner.instances(some(":knows", "ObjectUnionOf(:Adult :Child)")).length === n - 1,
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
  recursiveRule: {
    input: "a rule that spreads a class along a path of individuals",
    call: "`load` and `instances`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [SPREADING, "ClassAssertion(:Informed :p0)", ...path(n, ":knows")],
    ask: (reasoner, n) => reasoner.instances(":Informed").length === n + 1,
  },
  rulesAndClasses: {
    input: "the same, with as many classes that name an individual",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      SPREADING,
      ...path(n, ":knows"),
      ...times(n, (i) => `SubClassOf(:C${i} ObjectIntersectionOf(:Local ObjectHasValue(:in :town)))`),
    ],
    ask: (reasoner, n) => hasEdges(reasoner, n),
  },
  manyRules: {
    input: "as many rules as individuals, each for one of them",
    call: "`load` and `instances`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      ...people(n),
      ...times(n, (i) => `ClassAssertion(:A${i} :p${i})`),
      ...times(n, (i) => `DLSafeRule(Body(ClassAtom(:Person ${X}) ClassAtom(:A${i} ${X})) Head(ClassAtom(:Met ${X})))`),
    ],
    ask: (reasoner, n) => reasoner.instances(":Met").length === n,
  },
  ownProperties: {
    input: "the same, where each has a property of its own",
    call: "`load` and `instances`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      ...people(n),
      ...times(n, (i) => `ObjectPropertyAssertion(:r${i} :p${i} :p${(i + 1) % n})`),
      ...times(
        n,
        (i) =>
          `DLSafeRule(Body(ClassAtom(:Person ${X}) ObjectPropertyAtom(:r${i} ${X} ${Y})) Head(ClassAtom(:Met ${Y})))`,
      ),
    ],
    ask: (reasoner, n) => reasoner.instances(":Met").length === n,
  },
  manyValues: {
    input: "an individual that all the others link to",
    call: "`values` of the inverse",
    size: 1000,
    axioms: (n) => [INVERSE, ...times(n, (i) => `ObjectPropertyAssertion(:knows :p${i} :hub)`)],
    ask: (reasoner, n) => reasoner.values(":hub", ":knownBy").length === n,
  },
  keysBeyondEl: {
    input: "a key beyond EL, whose values are given for half the individuals",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      INVERSE,
      "FunctionalDataProperty(:id) SubClassOf(:Person DataSomeValuesFrom(:id xsd:integer))",
      ...keyed(n / 2),
      ...people(n),
    ],
    ask: (reasoner) => reasoner.status().complete && reasoner.entails("SameIndividual(:p0 :p1)") === false,
  },
  allEquivalent: {
    input: "classes that are all equivalent, and one more that is not stated to be",
    call: "`unstatedEquivalences`",
    size: 1000,
    axioms: (n) => [`EquivalentClasses(${classes(n)}) SubClassOf(:C0 :D) SubClassOf(:D :C1)`],
    ask: (reasoner, n) => reasoner.unstatedEquivalences()[0].length === n + 1,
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
};
