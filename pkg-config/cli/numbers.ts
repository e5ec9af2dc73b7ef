// The commands about numbers: `bounds` and `check`.

import type { Reasoner } from "../types.js";
import { choice, EXIT, splitOperands } from "./arguments.js";
import type { Command } from "./command.js";
import { print } from "./output.js";
import type { Session } from "./session.js";

const FORMATS = ["text", "json"] as const;
const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Asks about the subject alone, so that a mistake is shown in the operand that has it. */
function readSubject(session: Session, reasoner: Reasoner, subject: string): void {
  session.ask("subject", subject, () => reasoner.check(subject, "owl:Thing"));
}

export const bounds: Command = {
  synopsis: "bounds FILE... SUBJECT PROPERTY [--format text|json]",
  summary: "Prints the numbers that PROPERTY can have for SUBJECT: a class, a class expression or an individual.",
  flags: ["format"],

  async run({ operands, flags }, session) {
    const format = choice("format", flags.format, FORMATS);
    const [files, [subject, property]] = splitOperands(operands, "SUBJECT", "PROPERTY");
    const reasoner = await session.load(files, flags);
    readSubject(session, reasoner, subject);
    const found = session.ask("property", property, () => reasoner.bounds(subject, property));
    session.report(found.diagnostics ?? []);
    const range = found.complete ? found.range : `not decided, but within ${found.range}`;
    await print(format === "json" ? asJson(found) : `${found.intervals.length > 0 ? range : "no value"}\n`);
    return found.complete ? EXIT.yes : EXIT.undecided;
  },
};

export const check: Command = {
  synopsis: "check FILE... SUBJECT CLASS [--format text|json]",
  summary:
    "Says whether SUBJECT is in CLASS always (status 0), never (1), or it depends (3), and which values are missing.",
  flags: ["format"],

  async run({ operands, flags }, session) {
    const format = choice("format", flags.format, FORMATS);
    const [files, [subject, c]] = splitOperands(operands, "SUBJECT", "CLASS");
    const reasoner = await session.load(files, flags);
    readSubject(session, reasoner, subject);
    const found = session.ask("class", c, () => reasoner.check(subject, c));
    session.report(found.diagnostics ?? []);
    const missing = reasoner.describe(found.missing).map((entity, at) => entity?.id ?? found.missing[at]);
    const text = [found.outcome ?? "not decided", ...missing.map((name) => `missing: ${name}`)].join("\n");
    await print(format === "json" ? asJson(found) : `${text}\n`);
    return found.outcome === "always" ? EXIT.yes : found.outcome === "never" ? EXIT.no : EXIT.undecided;
  },
};
