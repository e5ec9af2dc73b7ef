import * as elver from "../index.js";
import type { Profile, Report, Safety } from "../types.js";
import { choice, exitFor, splitOperands, usageError, wordFor } from "./arguments.js";
import type { Command } from "./command.js";
import { print } from "./output.js";
import { json, lines, localName } from "./text.js";

const PROFILES: Profile[] = ["snomed", "snomed-legacy", "el", "el-numeric", "ql", "rl", "dl"];

function safetyRow({ property, numbers, positive, negative, safe }: Safety): string {
  const relations = (list: string[]) => `{${list.join(" ")}}`;
  const verdict = safe ? "safe" : "unsafe";
  if (numbers === "none") return `  ${localName(property)}: ${verdict}; it is not compared with numbers`;
  return `  ${localName(property)}: ${verdict} over the ${numbers} numbers; positive ${relations(positive)}, negative ${relations(negative)}`;
}

function text({ valid, profiles, safety }: Report, profile: Profile | undefined): string {
  return lines([
    `${valid === null ? "not decided" : valid ? "valid" : "invalid"}${profile === undefined ? "" : ` for the ${profile} profile`}`,
    "",
    "Profiles:",
    ...PROFILES.map((name) => `  ${name.padEnd(15)}${wordFor(profiles[name])}`),
    ...(safety.length > 0 ? ["", "Numeric safety:", ...safety.map(safetyRow)] : []),
  ]);
}

export const validate: Command = {
  synopsis: "validate FILE... [--profile NAME | --expression EXPRESSION] [--format text|json]",
  summary: `Checks the syntax, and the profiles: ${PROFILES.join(", ")}; or an expression against SNOMED CT's concept model.`,
  flags: ["profile", "expression", "format"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const profile = choice("profile", flags.profile, PROFILES);
    const format = choice("format", flags.format, ["text", "json"]);
    const { expression } = flags;
    if (expression !== undefined) {
      if (profile !== undefined) throw usageError("give only one of --profile and --expression");
      const reasoner = await session.load(files, flags);
      const diagnostics = session.ask("expression", expression, () => reasoner.validateExpression(expression));
      session.report(session.placed("expression", expression, diagnostics));
      const valid = !diagnostics.some(({ severity }) => severity === "error");
      await print(format === "json" ? json({ valid, diagnostics }) : `${valid ? "valid" : "invalid"}\n`);
      return exitFor(valid);
    }
    const report = await session.read(files, flags, (input, options) => elver.validate(input, { ...options, profile }));
    session.report(report.diagnostics);
    await print(format === "json" ? json(report) : text(report, profile));
    return exitFor(report.valid);
  },
};
