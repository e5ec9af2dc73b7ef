// Shapes that grow in their individuals.
import type { Reasoner } from "elver";
import { some, times } from "../shapes.js";
import { BANDED, BANDS, type Growing, hasEdges, INVERSE, integer, path, people } from "./shape.js";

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

/** Each is given one of ten classes, and so is in all of them if they are the same. */
const typed = (n: number) => times(n, (i) => `ClassAssertion(:A${i % 10} :p${i})`);

const oneRange = (n: number) => [
  "ObjectPropertyRange(:r ObjectOneOf(:x))",
  `EquivalentClasses(:Both ${some(":r", "ObjectIntersectionOf(:D0 :E)")}) SubClassOf(:User ${some(":r", ":E")})`,
  ...times(n, (i) => `SubClassOf(:C${i} ObjectIntersectionOf(:User ${some(":r", `:D${i}`)}))`),
];

const aged = (n: number) => times(n, (i) => `DataPropertyAssertion(:age :p${i} ${integer(i % 90)})`);

const haveTheirValues = (reasoner: Reasoner, n: number) =>
  times(n, (i) => `:p${i}`).every(
    (individual, i) =>
      reasoner.values(individual, ":age").join() === String(i % 90) &&
      reasoner
        .values(individual, ":knows")
        .join()
        .endsWith(`#p${i + 1}`),
  );

export const INDIVIDUALS: Record<string, Growing> = {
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
  linkedAges: {
    input: `${BANDS} age bands that cover a range, over linked individuals`,
    call: "`load` and `instances`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [...BANDED, ...people(n), ...path(n - 1, ":knows")],
    ask: (reasoner, n) => reasoner.instances(":Aged").length === n,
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
  manyValues: {
    input: "an individual that all the others link to",
    call: "`values` of the inverse",
    size: 1000,
    axioms: (n) => [INVERSE, ...times(n, (i) => `ObjectPropertyAssertion(:knows :p${i} :hub)`)],
    ask: (reasoner, n) => reasoner.values(":hub", ":knownBy").length === n,
  },
  allParts: {
    input: "a tree of individuals, by a transitive property",
    call: "`values` of the inverse at the root",
    size: 2000,
    axioms: (n) => [
      `${INVERSE} TransitiveObjectProperty(:knows)`,
      ...times(n, (i) => `ObjectPropertyAssertion(:knows :p${i + 1} :p${i >> 2})`),
    ],
    ask: (reasoner, n) => reasoner.values(":p0", ":knownBy").length === n,
  },
  eachValue: {
    input: "linked individuals with an age",
    call: "`values` of each",
    size: 1000,
    axioms: (n) => [...path(n, ":knows"), ...aged(n)],
    ask: haveTheirValues,
  },
  eachValueBeyondEl: {
    input: "the same, with an axiom beyond EL",
    call: "`values` of each",
    size: 1000,
    axioms: (n) => [INVERSE, ...path(n, ":knows"), ...aged(n)],
    ask: haveTheirValues,
  },
  eachBound: {
    input: "individuals with an age",
    call: "`bounds` of every tenth",
    size: 1000,
    axioms: (n) => ["FunctionalDataProperty(:age)", ...aged(n)],
    ask: (reasoner, n) =>
      times(n / 10, (i) => `:p${i}`).every((it) => reasoner.bounds(it, ":age").intervals.length === 1),
  },
  longRange: {
    input: "individuals with a value from a long enumeration, with an axiom beyond EL",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      `${INVERSE} DataPropertyRange(:code DataOneOf(${times(n, (i) => `"c${i}"`).join(" ")}))`,
      ...times(n, (i) => `DataPropertyAssertion(:code :p${i} "c${i}")`),
    ],
    ask: (reasoner) => reasoner.isConsistent() === true,
  },
};
