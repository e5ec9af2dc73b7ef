// Shapes that grow in their SWRL rules.
import { times } from "../shapes.js";
import { type Growing, hasEdges, path, people, X, Y } from "./shape.js";

const SPREADING = `DLSafeRule(Body(ClassAtom(:Informed ${X}) ObjectPropertyAtom(:knows ${X} ${Y})) Head(ClassAtom(:Informed ${Y})))`;

const ownProperties = (n: number) => [
  ...people(n),
  ...times(n, (i) => `ObjectPropertyAssertion(:r${i} :p${i} :p${(i + 1) % n})`),
  ...times(
    n,
    (i) => `DLSafeRule(Body(ClassAtom(:Person ${X}) ObjectPropertyAtom(:r${i} ${X} ${Y})) Head(ClassAtom(:Met ${Y})))`,
  ),
];

export const RULES: Record<string, Growing> = {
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
    axioms: ownProperties,
    ask: (reasoner, n) => reasoner.instances(":Met").length === n,
  },
  ownTransitive: {
    input: "the same, where those properties are transitive",
    call: "`load` and `instances`",
    size: 500,
    withLoad: true,
    axioms: (n) => [...ownProperties(n), ...times(n, (i) => `TransitiveObjectProperty(:r${i})`)],
    ask: (reasoner, n) => reasoner.instances(":Met").length === n,
  },
  siblings: {
    input: "a rule for siblings, who are not said to be different",
    call: "`load`",
    size: 1000,
    withLoad: true,
    axioms: (n) => [
      `DLSafeRule(Body(ObjectPropertyAtom(:parent ${X} Variable(:z)) ObjectPropertyAtom(:parent ${Y} Variable(:z)) DifferentIndividualsAtom(${X} ${Y})) Head(ObjectPropertyAtom(:sibling ${X} ${Y})))`,
      ...times(n, (i) => `ObjectPropertyAssertion(:parent :p${i + 1} :p${i >> 1})`),
    ],
    ask: (reasoner) => reasoner.isConsistent() === true,
  },
};
