// What marking gives back. It is plain data, since it comes out of a worker.
import type { Diagnostic, Explanation, Reasoner } from "elver";
import { nameOf } from "../../names";

export interface Evidence {
  explanation: Explanation;
  /** What to call each IRI. */
  names: Map<string, string>;
  caption?: string;
}

export interface Mark {
  /** `null` where the reasoner cannot tell. */
  right: boolean | null;
  /** Backticks mark code. */
  message: string;
  evidence?: Evidence;
  diagnostics?: Diagnostic[];
  /** The diagnostics' positions are in the student's text. */
  located?: boolean;
  /** Names in the answer that may be mistyped. */
  slips?: Diagnostic[];
}

export function explained(reasoner: Reasoner, axiom: string): Evidence {
  const entities = reasoner.describe(reasoner.entities().map((iri) => `<${iri}>`));
  return {
    explanation: reasoner.explain(axiom, { names: "labels" }),
    names: new Map(entities.flatMap((entity) => (entity ? [[entity.iri, nameOf(entity)]] : []))),
  };
}

/** The axioms that the reasoner finds missing are the answer, or much of it. The student gets the counter-model alone. */
export function evidenceFor(reasoner: Reasoner, axiom: string): Evidence {
  const { explanation, names } = explained(reasoner, axiom);
  if (explanation.answer !== false) return { explanation, names };
  const notes = explanation.notes.filter((note) => !/functional/i.test(note));
  return { explanation: { ...explanation, missing: [], notes }, names };
}
