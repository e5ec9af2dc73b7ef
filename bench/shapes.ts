// Generated ontologies that are hard in one way each. Every one comes with what its right answer looks like.

export interface Shape {
  name: string;
  axioms: string[];
  /** The number of direct subsumptions between named classes, owl:Thing aside. */
  edges: number;
  /** A class, and how many instances it has. */
  members?: [string, number];
}

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
export const some = (property: string, filler: string) => `ObjectSomeValuesFrom(${property} ${filler})`;
const decimal = (value: number) => `"${value}"^^xsd:decimal`;
const between = (property: string, from: number, to: number) =>
  `DataSomeValuesFrom(${property} DatatypeRestriction(xsd:decimal xsd:minInclusive ${decimal(from)} xsd:maxExclusive ${decimal(to)}))`;
const counted = (count: number) => count.toLocaleString("en");

/** Spreads 0 to `count` over the file, so that no input is in a helpful order. 7919 is a prime that divides no size. */
const scattered = (index: number, count: number) => (index * 7919) % count;

export const chain = (n: number): Shape => ({
  name: `a chain of ${counted(n)} classes`,
  axioms: times(n - 1, (i) => `SubClassOf(:C${scattered(i, n - 1) + 1} :C${scattered(i, n - 1)})`),
  edges: n - 1,
});

export const definedChain = (n: number): Shape => ({
  name: "the same, with a class for what is linked to each",
  axioms: [...chain(n).axioms, ...times(n, (i) => `EquivalentClasses(:To${i} ${some(":r", `:C${i}`)})`)],
  edges: 2 * (n - 1),
});

export const mirroredChain = (n: number): Shape => ({
  name: `a chain of ${counted(n)}, mirrored by intersections`,
  axioms: [
    ...chain(n).axioms,
    ...times(n, (i) => `EquivalentClasses(:To${i} ObjectIntersectionOf(:A ${some(":r", `:C${i}`)}))`),
  ],
  edges: 2 * n - 1,
});

export const partOfChain = (n: number): Shape => ({
  name: `a transitive part-of chain of ${counted(n)}`,
  axioms: [
    "TransitiveObjectProperty(:partOf)",
    `EquivalentClasses(:Inside ${some(":partOf", ":C0")})`,
    ...times(n, (i) => `SubClassOf(:C${scattered(i, n) + 1} ${some(":partOf", `:C${scattered(i, n)}`)})`),
  ],
  edges: n,
});

export const definedPartOfChain = (n: number): Shape => ({
  name: "the same, with a class for the parts of each",
  axioms: [
    "TransitiveObjectProperty(:partOf)",
    ...times(n, (i) => `EquivalentClasses(:In${i} ${some(":partOf", `:C${i}`)})`),
    ...times(n, (i) => `SubClassOf(:C${scattered(i, n) + 1} ${some(":partOf", `:C${scattered(i, n)}`)})`),
  ],
  edges: 2 * n - 1,
});

export const wide = (n: number): Shape => ({
  name: `a class with ${counted(n)} children`,
  axioms: times(n, (i) => `SubClassOf(:C${i} :Parent)`),
  edges: n,
});

export const individuals = (n: number): Shape => ({
  name: `${counted(n)} individuals`,
  axioms: [
    `EquivalentClasses(:Parent ObjectIntersectionOf(:Person ${some(":hasChild", ":Person")}))`,
    ...times(n, (i) => `ClassAssertion(:Person :p${i})`),
    ...times(n - 1, (i) => `ObjectPropertyAssertion(:hasChild :p${i} :p${i + 1})`),
  ],
  edges: 1,
  members: [":Parent", n - 1],
});

export const conjunction = (n: number): Shape => ({
  name: `a conjunction of ${counted(n)}`,
  axioms: [
    `EquivalentClasses(:All ObjectIntersectionOf(${times(n, (i) => `:C${i}`).join(" ")}))`,
    ...times(n, (i) => `SubClassOf(:Each :C${i})`),
  ],
  edges: n + 1,
});

const BANDS = 50;

/** Each of `n` different values lies in one band. */
export const valuesInBands = (n: number): Shape => ({
  name: `${counted(n)} values against ${BANDS} bands`,
  axioms: [
    ...times(BANDS, (b) => `EquivalentClasses(:Band${b} ${between(":level", (b * n) / BANDS, ((b + 1) * n) / BANDS)})`),
    ...times(n, (i) => `SubClassOf(:C${i} DataHasValue(:level ${decimal(scattered(i, n) + 0.5)}))`),
  ],
  edges: n,
});

/** The hierarchy of `valuesInBands`, stated. */
export const plainBands = (n: number): Shape => ({
  name: "the same hierarchy, stated",
  axioms: times(n, (i) => `SubClassOf(:C${i} :Band${Math.floor((scattered(i, n) * BANDS) / n)})`),
  edges: n,
});

const RULES = 20;

/** Patients, as classes or as individuals, against 20 age bands and 20 nested rules `dose <= k * weight`. */
export function dosedPatients(n: number, kind: "classes" | "individuals"): Shape {
  const patients = times(n, (i) => ({
    age: i % 100,
    dose: 1 + (scattered(i, n) % 1999),
    weight: 3 + (i % 97) + (i % 7) / 4,
  }));
  const rule = (k: number) => `DataAllValuesFrom(:dose :weight DataComparison(Arguments(d w) leq(d times(${k} w))))`;
  const facts = patients.flatMap((patient, i) =>
    Object.entries(patient).map(([property, value]) =>
      kind === "classes"
        ? `SubClassOf(:p${i} DataHasValue(:${property} ${decimal(value)}))`
        : `DataPropertyAssertion(:${property} :p${i} ${decimal(value)})`,
    ),
  );
  const dosed = patients.filter(({ dose, weight }) => dose <= RULES * weight).length;
  return {
    name: `${counted(n)} patients as ${kind}`,
    axioms: [
      ...["age", "dose", "weight"].map((property) => `FunctionalDataProperty(:${property})`),
      'DataPropertyRange(:weight DatatypeRestriction(xsd:decimal xsd:minExclusive "0"^^xsd:decimal))',
      ...times(RULES, (b) => `EquivalentClasses(:Band${b} ${between(":age", 5 * b, 5 * b + 5)})`),
      ...times(RULES, (k) => `EquivalentClasses(:Rule${k + 1} ${rule(k + 1)})`),
      ...facts,
    ],
    edges: RULES - 1 + (kind === "classes" ? n + dosed : 0),
    members: kind === "individuals" ? [`:Rule${RULES}`, dosed] : undefined,
  };
}
