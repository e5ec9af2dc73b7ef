// The smallest sets of axioms without which an unwanted conclusion no longer follows: Reiter's hitting-set tree.
// Each set is tried on a reasoner, so it is a repair whether or not all justifications have been met.
import { type Axiom, type Input, load, type Options } from "elver";

const MAX_REPAIRS = 12;
const MAX_TRIES = 400;

export interface Repairs {
  /** The smallest first. None holds another. */
  repairs: Axiom[][];
  /** Whether there are no others. */
  all: boolean;
}

const has = (set: Axiom[], axiom: Axiom) => set.some(({ functional }) => functional === axiom.functional);

export async function findRepairs(
  input: Input,
  options: Options,
  without: Axiom[],
  unwanted: string,
): Promise<Repairs> {
  // A class leaves the ontology with its last axiom.
  const reasoner = await load(input, { ...options, allowUnknownNames: true });
  for (const { functional } of without) reasoner.remove(functional);
  function explainWithout(set: Axiom[]) {
    for (const { functional } of set) reasoner.remove(functional);
    const explanation = reasoner.explain(unwanted, { names: "labels" });
    for (const { functional } of set) reasoner.add(functional);
    return explanation;
  }

  const repairs: Axiom[][] = [];
  const justifications: Axiom[][] = [];
  const queue: Axiom[][] = [[]];
  const seen = new Set<string>();
  let all = true;
  // Breadth first, so that a set's subsets have been tried before it.
  for (const set of queue) {
    const key = JSON.stringify(set.map(({ functional }) => functional).sort());
    if (seen.has(key) || repairs.some((repair) => repair.every((axiom) => has(set, axiom)))) continue;
    if (repairs.length === MAX_REPAIRS || seen.size === MAX_TRIES) return { repairs, all: false };
    seen.add(key);
    let standing = justifications.find((justification) => !justification.some((axiom) => has(set, axiom)));
    if (!standing) {
      const explanation = explainWithout(set);
      if (explanation.answer === false) repairs.push(set);
      if (explanation.answer === null) all = false;
      if (!explanation.answer) continue;
      standing = explanation.justification;
      justifications.push(standing);
    }
    queue.push(...standing.map((axiom) => [...set, axiom]));
  }
  return { repairs, all };
}
