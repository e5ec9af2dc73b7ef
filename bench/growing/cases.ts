// Shapes whose individuals each leave a case open, or are listed or counted.
import { some, times } from "../shapes.js";
import { ages, type Growing, hasEdges, INVERSE, integer, people } from "./shape.js";

const individuals = (n: number) => times(n, (i) => `:p${i}`).join(" ");

/** No individual is known to be one or the other. */
const TWO_KINDS = `${INVERSE} SubClassOf(:Person ObjectUnionOf(:Host :Guest)) SubClassOf(:Host ObjectAllValuesFrom(:knows :Invited))`;

export const CASES: Record<string, Growing> = {
  longEnumeration: {
    input: "a class that is defined by listing its members",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [`EquivalentClasses(:Listed ObjectOneOf(${individuals(n)}))`, ...people(n)],
    ask: (reasoner) => hasEdges(reasoner, 1),
  },
  countries: {
    input: "classes and individuals that link to one of a few listed individuals",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      "EquivalentClasses(:Country ObjectOneOf(:x :y :z))",
      ...times(n, (i) => `SubClassOf(:C${i} ${some(":in", ":Country")}) ObjectPropertyAssertion(:in :p${i} :x)`),
    ],
    ask: (reasoner) => hasEdges(reasoner, 0),
  },
  countedHub: {
    input: "an individual with very many links by an asymmetric property, which a class counts",
    call: "`load` and `instances`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      "AsymmetricObjectProperty(:has) EquivalentClasses(:Big ObjectMinCardinality(3 :has))",
      ...["hub", "twin"].flatMap((hub) => times(n, (i) => `ObjectPropertyAssertion(:has :${hub} :${hub}${i})`)),
      `DifferentIndividuals(${times(n, (i) => `:hub${i}`).join(" ")})`,
    ],
    ask: (reasoner) => reasoner.instances(":Big").length === 1,
  },
  closedMeals: {
    input: "individuals that a maximum puts in a class defined by `only`, each linked to one of two",
    call: "`load` and `instances`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      "EquivalentClasses(:Vegan ObjectIntersectionOf(:Meal ObjectAllValuesFrom(:has :Plant)))",
      "SubClassOf(:Meal ObjectMaxCardinality(1 :has))",
      "ClassAssertion(:Plant :food0)",
      ...times(n, (i) => `ClassAssertion(:Meal :p${i}) ObjectPropertyAssertion(:has :p${i} :food${i % 2})`),
    ],
    ask: (reasoner, n) => reasoner.instances(":Vegan").length === n / 2,
  },
  bandedPeople: {
    input: "individuals with an age, and a band for every twenty, with an axiom beyond EL",
    call: "`load` and `instances`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      `${TWO_KINDS} FunctionalDataProperty(:age)`,
      ...times(
        n / 20,
        (b) => `EquivalentClasses(:Band${b} ObjectIntersectionOf(:Person ${ages(20 * b, 20 * b + 20)}))`,
      ),
      ...people(n),
      ...times(n, (i) => `DataPropertyAssertion(:age :p${i} ${integer(i)})`),
    ],
    ask: (reasoner) => reasoner.instances(":Band3").length === 20,
  },
  acquaintances: {
    input: "individuals with an open case, and a class for those known by each",
    call: "`load`",
    size: 2000,
    withLoad: true,
    axioms: (n) => [
      TWO_KINDS,
      ...people(n),
      ...times(n, (i) => `EquivalentClasses(:C${i} ObjectHasValue(:knownBy :p${i}))`),
    ],
    ask: (reasoner) => hasEdges(reasoner, 0),
  },
  eachCase: {
    input: "pairs of individuals with an open case",
    call: "`entails` about each",
    size: 1000,
    axioms: (n) => [TWO_KINDS, ...people(n), ...times(n, (i) => `ObjectPropertyAssertion(:knows :p${i} :q${i})`)],
    ask: (reasoner, n) =>
      times(n, (i) => `:p${i}`).every(
        (it) =>
          reasoner.entails(`ClassAssertion(${some(":knows", ":Invited")} ${it})`) === false &&
          reasoner.entails(`ClassAssertion(ObjectUnionOf(:Guest ${some(":knows", ":Invited")}) ${it})`) === true,
      ),
  },
};
