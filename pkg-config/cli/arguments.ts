// The flags that there are, and how they become the package's options.

import { parseArgs } from "node:util";
import { ElverError, reasonOf } from "../error.js";
import { GAPS } from "../options.js";
import type { Answer, Options } from "../types.js";

export const EXIT = { yes: 0, no: 1, usage: 2, undecided: 3, crash: 4 } as const;

export const exitFor = (answer: Answer) => (answer === null ? EXIT.undecided : answer ? EXIT.yes : EXIT.no);
export const wordFor = (answer: Answer) => (answer === null ? "not decided" : answer ? "yes" : "no");

const TEXT = { type: "string" } as const;
const TEXTS = { type: "string", multiple: true } as const;
const SWITCH = { type: "boolean" } as const;

const FLAGS = {
  syntax: TEXT,
  prefix: TEXTS,
  language: TEXTS,
  numbers: TEXT,
  "allow-unknown-names": SWITCH,
  "case-limit": TEXT,
  ignore: TEXTS,
  catalog: TEXT,
  quiet: { ...SWITCH, short: "q" },
  help: { ...SWITCH, short: "h" },
  format: TEXT,
  axioms: TEXT,
  output: { ...TEXT, short: "o" },
  "allow-unsatisfiable": SWITCH,
  "allow-incomplete": SWITCH,
  "require-complete": SWITCH,
  "allow-loss": SWITCH,
  profile: TEXT,
  unsatisfiable: SWITCH,
  max: TEXT,
  names: TEXT,
  "require-stated-equivalences": SWITCH,
  via: TEXTS,
  deprecated: SWITCH,
  keep: TEXT,
  filter: TEXT,
  count: SWITCH,
  order: TEXT,
  offset: TEXT,
  limit: TEXT,
  code: TEXTS,
  codes: TEXT,
  within: TEXT,
  "semantic-tag": TEXT,
  fuzzy: SWITCH,
  where: TEXTS,
  expression: TEXT,
  port: TEXT,
  "allow-origin": TEXTS,
  system: TEXT,
  map: TEXTS,
  "time-limit": TEXT,
} as const;

export type Flag = keyof typeof FLAGS;
export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

const COMMON: Flag[] = [
  "syntax",
  "prefix",
  "language",
  "numbers",
  "allow-unknown-names",
  "case-limit",
  "ignore",
  "catalog",
  "quiet",
  "help",
];

export interface Given {
  operands: string[];
  flags: Flags;
}

export function usageError(message: string, help = "`elver --help` shows the usage"): ElverError {
  return new ElverError("usage", message, [{ severity: "error", code: "usage", message, help }]);
}

export function parse(args: string[], command: { flags: Flag[]; synopsis: string }): Given {
  const options = Object.fromEntries([...COMMON, ...command.flags].map((flag) => [flag, FLAGS[flag]]));
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return { operands: positionals, flags: values as Flags };
  } catch (error) {
    // Node's first sentence names the flag; the rest is advice for programmers.
    throw usageError(reasonOf(error).split(/\.\s/)[0], `the usage is: elver ${command.synopsis}`);
  }
}

/** The operands as files, and the `questions` that follow them. */
export function splitOperands(operands: string[], ...questions: string[]): [files: string[], questions: string[]] {
  const count = operands.length - questions.length;
  if (count < 1) {
    const then = questions.length > 0 ? `, then ${questions.join(" and ")}` : "";
    throw usageError(`give at least one FILE, or - for standard input${then}`);
  }
  return [operands.slice(0, count), operands.slice(count)];
}

/** A flag's value, which must be one of `choices` where it is given. */
export function choice<T extends string>(flag: Flag, value: string | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw usageError(`--${flag} is "${value}", but must be one of ${choices.join(", ")}`);
}

function prefix(text: string): [name: string, namespace: string] {
  const match = /^([^=:]*):?=<?(.+?)>?$/.exec(text);
  if (match === null) throw usageError(`--prefix is "${text}", but must be NAME=IRI`);
  return [match[1], match[2]];
}

/** A repeatable flag whose values have the `form` NAME=VALUE, each name once. */
export function pairs(flag: Flag, texts: string[] | undefined, form: string): Record<string, string> {
  const found = new Map<string, string>();
  for (const text of texts ?? []) {
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw usageError(`--${flag} is "${text}", but must be ${form}`);
    if (found.has(name)) throw usageError(`--${flag} is given twice for ${name}`);
    found.set(name, value);
  }
  return Object.fromEntries(found);
}

export function count(flag: Flag, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw usageError(`--${flag} is "${text}", but must be a whole number from 0 up`);
  return Number(text);
}

export function optionsOf(flags: Flags): Options {
  return {
    syntax: flags.syntax,
    prefixes: flags.prefix && Object.fromEntries(flags.prefix.map(prefix)),
    languages: flags.language?.flatMap((list) => list.split(",").map((language) => language.trim())),
    numbers: choice("numbers", flags.numbers, ["natural", "integer", "rational", "real"]),
    allowUnknownNames: flags["allow-unknown-names"],
    caseLimit: count("case-limit", flags["case-limit"]),
    ignore: flags.ignore?.flatMap((list) =>
      list.split(",").flatMap((code) => choice("ignore", code.trim(), GAPS) ?? []),
    ),
  };
}
