// What a shape that grows is, and the parts that several are made of.
import type { Reasoner } from "elver";
import { times } from "../shapes.js";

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

export const THING = "http://www.w3.org/2002/07/owl#Thing";

export const integer = (value: number) => `"${value}"^^xsd:integer`;

export const ages = (from: number, to: number) =>
  `DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive ${integer(from)} xsd:maxExclusive ${integer(to)}))`;

/** Whether the hierarchy is complete, with this many direct subsumptions between named classes, owl:Thing aside. */
export function hasEdges(reasoner: Reasoner, edges: number): boolean {
  const { complete, nodes } = reasoner.hierarchy();
  return complete && nodes.flatMap(({ parents }) => parents).filter((iri) => iri !== THING).length === edges;
}

export const people = (n: number) => times(n, (i) => `ClassAssertion(:Person :p${i})`);

export const path = (n: number, property: string) =>
  times(n, (i) => `ObjectPropertyAssertion(${property} :p${i} :p${i + 1})`);

export const INVERSE = "InverseObjectProperties(:knows :knownBy)";

export const [X, Y] = ["Variable(:x)", "Variable(:y)"];

export const BANDS = 120;

export const BANDED = [
  `FunctionalDataProperty(:age) SubClassOf(:Person ${ages(0, BANDS)})`,
  ...times(BANDS, (b) => `EquivalentClasses(:Band${b} ${ages(b, b + 1)}) SubClassOf(:Band${b} :Aged)`),
];

export const classes = (n: number) => times(n, (i) => `:C${i}`).join(" ");
