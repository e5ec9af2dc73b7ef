// Answers that meet the goals without doing the work: by stating them, or by deleting more than was at fault.
import type { Axiom, Reasoner } from "elver";
import type { Conditions } from "./conditions";
import type { Mark } from "./feedback";
import { joined } from "./functional";
import { withReasoner } from "./vocabulary";

export function isCoherent(reasoner: Reasoner): boolean {
  const { consistent, unsatisfiable } = reasoner.status();
  return consistent !== false && unsatisfiable.length === 0;
}

/** Which of the claims these axioms give. A contradiction, which would give anything, gives none here. */
function givenBy({ options }: Conditions, axioms: Axiom[], claims: { functional: string }[]): Promise<boolean[]> {
  return withReasoner(joined(axioms), options, (reasoner) => {
    const coherent = isCoherent(reasoner);
    return claims.map(({ functional }) => coherent && reasoner.entails(functional) === true);
  });
}

/** The axioms of an answer that one of the starting axioms already said. */
async function inherited(conditions: Conditions, answer: Axiom[]): Promise<Axiom[]> {
  const said: boolean[][] = [];
  for (const axiom of conditions.start) said.push(await givenBy(conditions, [axiom], answer));
  return answer.filter((_, index) => said.some((gives) => gives[index]));
}

/** A goal is restated where the answer gives it on its own, and neither the starting text nor a model answer does. */
export async function restatement(conditions: Conditions, answer: Axiom[]): Promise<Mark | undefined> {
  const { given, start, goals, solutions } = conditions;
  if (given.length === 0) return undefined;
  const alone = await givenBy(conditions, answer, goals);
  let restated = goals.filter((_, index) => alone[index]);
  if (restated.length === 0) return undefined;
  for (const axioms of [start, await inherited(conditions, answer), ...solutions]) {
    const excused = await givenBy(conditions, axioms, restated);
    restated = restated.filter((_, index) => !excused[index]);
  }
  if (!restated[0]) return undefined;
  const message = `That restates the goal: it gives \`${restated[0].written}\` with no help from the given axioms.`;
  return { right: false, message };
}

/**
 * Where a repair starts from a contradiction and has no model answer, it must keep each starting axiom that it could
 * have kept. `passes` says whether the answer would meet the other conditions with one axiom more.
 */
export async function needlessLoss(
  conditions: Conditions,
  student: Reasoner,
  passes: (kept: Axiom) => Promise<boolean>,
): Promise<Mark | undefined> {
  const { exercise, options, given, start } = conditions;
  if (exercise.kind !== "repair") return undefined;
  if (await withReasoner(joined([...given, ...start]), options, isCoherent)) return undefined;
  for (const axiom of start) {
    if (student.entails(axiom.functional) !== false || !(await passes(axiom))) continue;
    return {
      right: false,
      message: `That loses \`${axiom.readable}\`, which could have stayed. Change only what is at fault.`,
    };
  }
  return undefined;
}
