// The commands about expression constraints.

import { choice, count, EXIT, exitFor, splitOperands, usageError, wordFor } from "./arguments.js";
import type { Command } from "./command.js";
import { readLines, STANDARD_INPUT } from "./files.js";
import { print } from "./output.js";
import { exitForList, formatOf, printNames, table } from "./table.js";
import { json } from "./text.js";

export const select: Command = {
  synopsis:
    "select FILE... CONSTRAINT [--filter TEXT] [--count] [--order iri|label] [--offset N] [--limit N] [--format text|csv|json]",
  summary: "Lists the concepts of an ECL constraint.",
  flags: ["filter", "count", "order", "offset", "limit", "format"],

  async run({ operands, flags }, session) {
    const [files, [constraint]] = splitOperands(operands, "CONSTRAINT");
    const format = formatOf(flags);
    const options = {
      filter: flags.filter,
      order: choice("order", flags.order, ["iri", "label"] as const),
      offset: count("offset", flags.offset),
      limit: flags.count ? 0 : count("limit", flags.limit),
    };
    const reasoner = await session.load(files, flags);
    const found = session.ask("constraint", constraint, () => reasoner.select(constraint, options));
    await (flags.count ? print(`${found.total}\n`) : printNames(reasoner, found.iris, format, found));
    return exitForList(found.complete, session);
  },
};

export const matches: Command = {
  synopsis: "matches FILE... CONSTRAINT (--code CODE... | --codes FILE) [--format text|csv|json]",
  summary: "Says of each code or expression whether it meets an ECL constraint; the file has one on each line.",
  flags: ["code", "codes", "format"],

  async run({ operands, flags }, session) {
    const [files, [constraint]] = splitOperands(operands, "CONSTRAINT");
    const format = formatOf(flags);
    if (flags.code === undefined && flags.codes === undefined) throw usageError("give --code CODE or --codes FILE");
    if (flags.codes === STANDARD_INPUT && files.includes(STANDARD_INPUT))
      throw usageError("standard input can be read only once");
    const listed = flags.codes === undefined ? [] : await readLines(flags.codes);
    // A spreadsheet quotes a cell that has a comma.
    const cells = listed.map((line) => line.trim().replace(/^"(.*)"$/, (_, text) => text.replaceAll('""', '"')));
    const codes = [...(flags.code ?? []), ...cells.filter((cell) => cell !== "")];
    const reasoner = await session.load(files, flags);
    const answers = session.ask("constraint", constraint, () => reasoner.matches(constraint, codes));
    const rows = codes.map((code, at) => [code, wordFor(answers[at])]);
    await print(format === "json" ? json(answers) : table(format, ["code", "matches"], rows));
    if (!answers.includes(null)) return exitFor(!answers.includes(false));
    session.report([
      {
        severity: "warning",
        code: "undecided",
        message: "a code is not decided where the ontology lacks it, or its answer is not certain",
      },
    ]);
    return EXIT.undecided;
  },
};
