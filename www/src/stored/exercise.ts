// The exercise file, which docs/classroom.md describes.
import type { Answer, Profile } from "elver/worker";
import { PROFILES } from "../vocabulary";
import { Fields, FormatError } from "./fields";
import { readSettings, type Settings } from "./settings";

const KINDS = ["predict", "add", "repair"] as const;
const CALCULI = ["el", "tableau"] as const;

export type Calculus = (typeof CALCULI)[number];

/** The answers to a `predict` exercise, as progress holds them. */
export const PREDICTIONS = new Map<string, Answer>([
  ["Yes", true],
  ["No", false],
  ["Not decided", null],
]);

export interface Exercise extends Settings {
  kind: (typeof KINDS)[number];
  title: string;
  topic: string;
  /** Paragraphs. */
  task: string[];
  hint: string;
  afterword: string;
  /** The axioms that the student cannot change. */
  given: string;
  /** For `predict`: the axiom that may or may not follow. */
  question: string;
  /** What the editor holds at first. */
  start: string;
  goals: string[];
  avoid: string[];
  without: string[];
  profile: Profile | undefined;
  /** The model answers: the file's `solution`, then its `alternatives`. */
  solutions: string[];
  /** What an answer may say besides. */
  allowed: string;
  /** What Step through opens with. */
  calculus: Calculus;
}

function readSolutions(fields: Fields): string[] {
  const first = fields.list("solution").join("\n");
  const others = [fields.any("alternatives") ?? []].flat().map((lines) => [lines].flat());
  if (others.flat().some((line) => typeof line !== "string")) {
    throw new FormatError('"alternatives" must be a list of answers, each a text or a list of lines');
  }
  if (first !== "") return [first, ...others.map((lines) => lines.join("\n"))];
  if (others.length > 0 || fields.any("allowed"))
    throw new FormatError('"alternatives" and "allowed" need a "solution"');
  return [];
}

export function readExercise(json: unknown): Exercise {
  const fields = Fields.versioned(json);
  const kind = fields.choice("kind", KINDS);
  const written = kind !== "predict";
  const exercise: Exercise = {
    kind,
    title: fields.text("title"),
    topic: fields.text("topic", ""),
    task: fields.list("task"),
    hint: fields.text("hint", ""),
    afterword: fields.text("afterword", ""),
    given: fields.list("given").join("\n"),
    question: written ? "" : fields.text("question"),
    start: written ? fields.list("start").join("\n") : "",
    goals: written ? fields.list("goals") : [],
    avoid: written ? fields.list("avoid") : [],
    without: written ? fields.list("without") : [],
    profile:
      written && fields.any("profile") ? fields.choice("profile", Object.keys(PROFILES) as Profile[]) : undefined,
    solutions: written ? readSolutions(fields) : [],
    allowed: written ? fields.list("allowed").join("\n") : "",
    calculus: fields.choice("calculus", CALCULI, "el"),
    ...readSettings(fields),
  };
  fields.finish();
  if (kind === "add" && exercise.goals.length + exercise.solutions.length === 0) {
    throw new FormatError('an "add" exercise needs "goals" or a "solution"');
  }
  if (kind === "repair" && exercise.start === "") throw new FormatError('a "repair" exercise needs "start"');
  return exercise;
}
