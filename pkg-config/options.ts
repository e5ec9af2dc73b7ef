// Checks on what callers pass, so that a slip in plain JavaScript gets a message and not a wrong result.

import { ElverError } from "./error.js";
import { classOf } from "./platform.js";
import type { Gap, Options, ValidateOptions } from "./types.js";

/** What a value must be, in words and as a test. */
export type Rule = readonly [expected: string, holds: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> => ["Object", "Module"].includes(classOf(value));

export const TEXT: Rule = ["a string", isText];
export const TEXTS: Rule = ["an array of strings", (value) => Array.isArray(value) && [...value].every(isText)];
export const TEXTS_BY_NAME: Rule = [
  "an object whose values are strings",
  (value) => isRecord(value) && Object.values(value).every(isText),
];
export const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
export const CALLBACK: Rule = ["a function", (value) => typeof value === "function"];
export const SIGNAL: Rule = ["an AbortSignal", (value) => classOf(value) === "AbortSignal"];
export const COUNT: Rule = [
  "a whole number from 0 up",
  (value) => value === Infinity || (Number.isInteger(value) && (value as number) >= 0),
];

export function oneOf(...choices: string[]): Rule {
  return [`one of ${choices.map((choice) => `"${choice}"`).join(", ")}`, (value) => choices.includes(value as string)];
}

/** A count as WebAssembly takes it, in which anything beyond 32 bits is as good as no limit. */
export function toUint32(count: number): number {
  return Math.min(count, 0xffff_ffff);
}

export function invalid(what: string, expected: string, value: unknown): ElverError {
  const composite = typeof value === "function" || (typeof value === "object" && value !== null);
  const found = composite
    ? `this ${classOf(value)}`
    : isText(value)
      ? JSON.stringify(value.slice(0, 60))
      : String(value);
  return new ElverError("invalid-argument", `${what} must be ${expected}, not ${found}`);
}

export function check<T>(what: string, value: T, [expected, holds]: Rule): T {
  if (!holds(value)) throw invalid(what, expected, value);
  return value;
}

/** Checks an optional bag of options. An option that has no rule is refused, since it is most likely misspelt. */
export function checkFields<T extends object>(options: T | undefined, rules: Record<keyof T, Rule>): Partial<T> {
  if (options === undefined) return {};
  if (!isRecord(options)) throw invalid("the options", "an object", options);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      throw new ElverError(
        "invalid-argument",
        `there is no option "${name}"; the options are ${Object.keys(rules).join(", ")}`,
      );
    }
    check(`the option ${name}`, value, rules[name as keyof T]);
  }
  return options;
}

export const GAPS: Gap[] = [
  "unmet-import",
  "unread-content",
  "unsupported-rule",
  "unsupported-construct",
  "ill-formed-literal",
];

const OPTIONS: Record<keyof ValidateOptions, Rule> = {
  syntax: TEXT,
  prefixes: ["an object whose values are namespaces", TEXTS_BY_NAME[1]],
  languages: TEXTS,
  numbers: oneOf("natural", "integer", "rational", "real"),
  allowUnknownNames: FLAG,
  caseLimit: COUNT,
  ignore: [
    `an array of codes, each ${oneOf(...GAPS)[0]}`,
    (value) => Array.isArray(value) && [...value].every((code) => GAPS.includes(code)),
  ],
  resolveImport: CALLBACK,
  onProgress: CALLBACK,
  signal: SIGNAL,
  profile: oneOf("snomed", "snomed-legacy", "el", "el-numeric", "ql", "rl", "dl"),
};

/** Every verb takes `profile`, so that one object can serve them all; only `validate` heeds it. */
export function checkOptions(options: Options | undefined): ValidateOptions {
  return checkFields<ValidateOptions>(options, OPTIONS);
}
