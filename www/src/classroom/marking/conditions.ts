// Reads the texts of an exercise once, into axioms with full IRIs. From then on no label, prefix or local name has to be
// read a second time, among other axioms, where it might mean something else or nothing.
import { type Axiom, type Diagnostic, ElverError, type Options, type Reasoner } from "elver";
import type { Exercise } from "../../stored/exercise";
import { isLogical, joined, mentions } from "./functional";
import { addTo, type Name, slipsIn, vocabularyOf, withReasoner } from "./vocabulary";

/** As its author wrote it, and as the reasoner reads it. */
export interface Claim {
  written: string;
  functional: string;
}

export interface Conditions {
  exercise: Exercise;
  options: Options;
  /** Declares every name of the exercise. */
  vocabulary: string;
  given: Axiom[];
  start: Axiom[];
  goals: Claim[];
  avoid: Claim[];
  without: { written: string; iri: string }[];
  /** The model answers. */
  solutions: Axiom[][];
  allowed: Axiom[];
}

export function fault(severity: Diagnostic["severity"], message: string, help?: string): Diagnostic {
  return { severity, code: "exercise", message, help };
}

function unreadable(field: string, error: unknown, severity: Diagnostic["severity"] = "error"): Diagnostic {
  if (!(error instanceof ElverError)) throw error;
  const { message, help, line } = error.diagnostics[0]!;
  return fault(severity, `${field} does not read${line && line > 1 ? `, in its line ${line}` : ""}: ${message}`, help);
}

/** What to say of a name that is in neither the task nor the axioms. */
interface Strangeness {
  /** Where it is near to a known one. */
  slip: Diagnostic["severity"];
  other?: [Diagnostic["severity"], help: string];
}

const UNKNOWABLE = "A student could not know of it.";
const ISOLATED = "Nothing is known of it, so the claim may not test what you meant.";

/** A slip is an error where it would switch a check off, and nothing on the page would show that. */
const STRANGE = {
  question: { slip: "warning", other: ["warning", ISOLATED] },
  goals: { slip: "warning" },
  avoid: { slip: "error", other: ["warning", ISOLATED] },
  without: { slip: "error", other: ["warning", "It forbids nothing that the exercise has."] },
  solution: { slip: "error", other: ["error", UNKNOWABLE] },
  allowed: { slip: "error", other: ["warning", UNKNOWABLE] },
} satisfies Record<string, Strangeness>;

/** It reads each text in the light of `given`, and of the names that earlier texts have brought. */
class Reader {
  readonly faults: Diagnostic[] = [];

  constructor(
    readonly reasoner: Reasoner,
    readonly exercise: Exercise,
    readonly options: Options,
  ) {}

  /** Its names stay, and its logical axioms do not. */
  take(text: string): { axioms: Axiom[]; names: Name[] } {
    const { axioms, names } = addTo(this.reasoner, text);
    const logical = axioms.filter(isLogical);
    this.reasoner.add(names.map(({ declaration }) => declaration).join("\n"));
    // An anonymous individual is a new one in each text, so its axiom can neither be removed nor be met again.
    this.reasoner.remove(joined(logical.filter(({ functional }) => !/[( ]_:/.test(functional))));
    return { axioms: logical, names };
  }

  /** With `asCode`, only between backticks: the "otter" of a sentence does not excuse that slip for `Otter`. */
  isInProse(name: string, asCode: boolean): boolean {
    const { title, task, hint } = this.exercise;
    const parts = [title, ...task, hint].flatMap((text) => text.split("`").filter((_, index) => !asCode || index % 2));
    const words = (text: string) => ` ${text.split(/[^\p{L}\p{N}_]+/u).join(" ")} `;
    return words(parts.join(" ")).includes(words(name));
  }

  async judge(field: string, names: Name[], known: string, { slip, other }: Strangeness): Promise<void> {
    const hasOnlyLabel = (iri: string) => mentions(known, iri) && !known.includes(`(<${iri}>))`);
    const strange = names.filter(({ iri }) => !hasOnlyLabel(iri));
    const slips = await slipsIn(strange, known, this.options);
    for (const [index, { shown }] of strange.entries()) {
      if (this.isInProse(shown, slips[index] !== undefined)) continue;
      const message = `${field} has \`${shown}\`, which is not a name of this exercise.`;
      if (slips[index])
        this.faults.push(fault(slip, message, `${slips[index]} If it is meant, name it in the task, in backticks.`));
      else if (other) this.faults.push(fault(other[0], message, other[1]));
    }
  }

  /** Nothing where it does not read. */
  async read(field: string, text: string, strangeness: Strangeness): Promise<Axiom[] | undefined> {
    const known = vocabularyOf(this.reasoner);
    try {
      const { axioms, names } = this.take(text);
      await this.judge(field, names, known, strangeness);
      return axioms;
    } catch (error) {
      this.faults.push(unreadable(field, error));
      return undefined;
    }
  }

  async claims(key: "question" | "goals" | "avoid", texts: string[]): Promise<Claim[]> {
    const [field, claims] = [`"${key}"`, [] as Claim[]];
    for (const written of texts) {
      const axioms = await this.read(field, written, STRANGE[key]);
      if (!axioms) continue;
      // A line may stand for several axioms. A goal needs them all, and the others could mean all or any.
      if (axioms.length > 1 && key !== "goals") {
        this.faults.push(fault("error", `${field} takes one axiom at a time, and \`${written}\` is ${axioms.length}.`));
      }
      const found = axioms.length > 0 ? axioms : this.stated(field, written);
      claims.push(
        ...found.map(({ readable, functional }) => ({ written: found.length > 1 ? readable : written, functional })),
      );
    }
    return claims;
  }

  /** The axiom of `given` that this text repeats. */
  stated(field: string, written: string): Axiom[] {
    const repeated = this.reasoner.remove(written).changed;
    this.reasoner.add(joined(repeated));
    const logical = repeated.filter(isLogical);
    if (logical.length === 0) this.faults.push(fault("error", `${field} has a text with no logical axiom in it.`));
    return logical;
  }

  async forbidden(written: string): Promise<Conditions["without"]> {
    try {
      const [entity] = this.reasoner.describe([written]);
      if (entity) return [{ written, iri: entity.iri }];
      const known = vocabularyOf(this.reasoner);
      const { names } = addTo(this.reasoner, `Class ${written}`);
      this.reasoner.remove(names.map(({ declaration }) => declaration).join("\n"));
      // Its kind is not known, so it may be a slip for a name of any kind.
      const asClasses = known.replaceAll(/^Declaration\(\w+\(/gm, "Declaration(Class(");
      await this.judge('"without"', names, asClasses, STRANGE.without);
      return names.map(({ iri }) => ({ written, iri }));
    } catch (error) {
      this.faults.push(unreadable(`\`${written}\` in "without"`, error));
      return [];
    }
  }
}

async function readAll(reader: Reader): Promise<Conditions> {
  const { reasoner, exercise, options } = reader;
  const given = reasoner.axioms().filter(isLogical);
  if (reasoner.status().diagnostics.some(({ code }) => code === "unmet-import")) {
    reader.faults.push(fault("error", '"given" imports an ontology, and an exercise must hold all its axioms itself.'));
  }
  let start: Axiom[] = [];
  try {
    start = reader.take(exercise.start).axioms;
  } catch (error) {
    // In an `add` exercise it may well be a line to complete.
    if (exercise.kind === "repair") reader.faults.push(unreadable('"start"', error, "warning"));
  }
  if (exercise.kind === "predict") await reader.claims("question", [exercise.question]);
  const goals = await reader.claims("goals", exercise.goals);
  const avoid = await reader.claims("avoid", exercise.avoid);
  const solutions = [];
  for (const [index, text] of exercise.solutions.entries()) {
    solutions.push((await reader.read(solutionName(index), text, STRANGE.solution)) ?? []);
  }
  const allowed = (await reader.read('"allowed"', exercise.allowed, STRANGE.allowed)) ?? [];
  const without = [];
  for (const name of exercise.without) without.push(...(await reader.forbidden(name)));
  return {
    exercise,
    options,
    vocabulary: vocabularyOf(reasoner),
    given,
    start,
    goals,
    avoid,
    without,
    solutions,
    allowed,
  };
}

export const solutionName = (index: number) => (index === 0 ? '"solution"' : `number ${index} of "alternatives"`);

/** There are no conditions where even `given` does not read. */
export async function readConditions(exercise: Exercise, options: Options) {
  let reader: Reader | undefined;
  try {
    return await withReasoner(exercise.given, options, async (reasoner) => {
      reader = new Reader(reasoner, exercise, options);
      return { conditions: await readAll(reader), faults: reader.faults };
    });
  } catch (error) {
    if (reader || !(error instanceof ElverError && error.diagnostics[0]?.line)) throw error;
    return { conditions: undefined, faults: [unreadable('"given"', error)] };
  }
}
