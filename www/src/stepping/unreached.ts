// Holds the end of a trace against the reasoner, which may know more.
import { type Answer, type Input, load, type Options, type Reasoner, type Trace } from "elver/worker";
import { namerFor } from "../names";
import { NOTHING, THING } from "../vocabulary";

export interface Unreached {
  /** Whether the question follows, if there is one. */
  follows?: Answer;
  /** The links of the hierarchy that the trace lacks. */
  missed: string[];
  /** Whether nothing else can follow between names. */
  complete: boolean;
}

async function missedLinks(reasoner: Reasoner, { steps, classes }: Trace): Promise<Unreached> {
  const { consistent, complete, unsatisfiable, nodes } = await reasoner.hierarchy();
  const links = [
    ...(consistent === false ? [THING] : unsatisfiable).map((iri) => [iri, NOTHING]),
    ...nodes.flatMap(({ iri, parents, equivalents }) => [
      ...[...parents, ...equivalents].map((other) => [iri, other]),
      ...equivalents.map((other) => [other, iri]),
    ]),
  ] as [string, string][];
  const names = new Map([...classes.map(({ iri, name }) => [iri, name] as const), [THING, "⊤"], [NOTHING, "⊥"]]);
  const concluded = new Set(steps.map(({ conclusion }) => conclusion));
  // Of a class that the calculus does not have, it knows what it knows of ⊤.
  const has = (a: string, b: string) => names.has(b) && concluded.has(`${names.get(a) ?? "⊤"} ⊑ ${names.get(b)}`);
  const missed = links.filter(([a, b]) => !has(a, b) && !has(a, NOTHING));
  const name = await namerFor(reasoner, missed.flat());
  return { missed: missed.map((link) => link.map((iri) => names.get(iri) ?? name(iri)).join(" ⊑ ")), complete };
}

export async function unreached(input: Input, options: Options, traced: Trace, question: string): Promise<Unreached> {
  // What follows does not depend on whether the sheet has reasoning by cases on.
  const reasoner = await load(input, { ...options, caseLimit: undefined });
  try {
    if (question === "") return await missedLinks(reasoner, traced);
    const follows = (await reasoner.isConsistent()) === false || (await reasoner.entails(question));
    return { follows, missed: [], complete: follows !== null };
  } finally {
    await reasoner.free();
  }
}
