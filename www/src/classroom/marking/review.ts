// Checks an exercise when it opens, for its author's sake: can it be solved, and can it be passed without solving it?
import type { Diagnostic, Options } from "elver";
import type { Exercise } from "../../stored/exercise";
import { type Conditions, fault, readConditions, solutionName } from "./conditions";
import { joined } from "./functional";
import { contradiction, mark, outsideProfile } from "./mark";
import { withReasoner } from "./vocabulary";

export interface Review {
  /** Absent where a fault is an error: marks from such an exercise could not be trusted. */
  conditions?: Conditions;
  faults: Diagnostic[];
}

/** Whatever an answer is, the given axioms and the goals hold. */
async function unsolvable(conditions: Conditions): Promise<Diagnostic[]> {
  const { options, given, goals, avoid } = conditions;
  const certain = [joined(given), ...goals.map(({ functional }) => functional)].join("\n");
  const reason = await withReasoner(certain, options, (reasoner) => {
    const broken = contradiction(reasoner)?.message;
    if (broken) return `With just "given" and "goals": ${broken}`;
    const unavoidable = avoid.find(({ functional }) => reasoner.entails(functional));
    return unavoidable && `\`${unavoidable.written}\` in "avoid" follows from "given" and "goals".`;
  });
  if (reason) return [fault("error", "No answer can pass.", reason)];
  const outside = await outsideProfile(conditions, []);
  return outside ? [fault("error", "No answer can pass.", `With just "given": ${outside.message}`)] : [];
}

async function failingSolutions(conditions: Conditions): Promise<Diagnostic[]> {
  const faults = [];
  for (const [index, axioms] of conditions.solutions.entries()) {
    const { right, message } = await mark({ ...conditions, solutions: [axioms] }, joined(axioms));
    if (!right) faults.push(fault("error", `${solutionName(index)} does not pass.`, message));
  }
  return faults;
}

async function loophole(conditions: Conditions): Promise<Diagnostic[]> {
  const { start, goals, solutions } = conditions;
  const cheats = new Map([
    [joined(start), '"start", as it stands, passes'],
    ["", "An empty answer passes"],
  ]);
  const stated = goals.map(({ functional }) => functional).join("\n");
  if (solutions.length === 0 && !cheats.has(stated)) cheats.set(stated, "The goals themselves pass as an answer");
  const help =
    solutions.length === 0 ? 'Give the exercise a "solution", and answers must mean what that does.' : undefined;
  for (const [answer, message] of cheats) {
    if ((await mark(conditions, answer)).right) return [fault("warning", `${message}.`, help)];
  }
  return [];
}

export async function review(exercise: Exercise, settings: Options): Promise<Review> {
  // An answer may leave out, or be the only one to use, a name that a goal has.
  const { conditions, faults } = await readConditions(exercise, { ...settings, allowUnknownNames: true });
  const isSound = () => faults.every(({ severity }) => severity !== "error");
  for (const check of exercise.kind === "predict" ? [] : [unsolvable, failingSolutions, loophole]) {
    if (conditions && isSound()) faults.push(...(await check(conditions)));
  }
  return { conditions: isSound() ? conditions : undefined, faults };
}
