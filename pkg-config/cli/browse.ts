// The commands that find a concept and show what there is about it.

import { ElverError } from "../error.js";
import { count, EXIT, pairs, splitOperands } from "./arguments.js";
import type { Command } from "./command.js";
import { print } from "./output.js";
import { formatOf, printNames, table } from "./table.js";
import { json } from "./text.js";

export const search: Command = {
  synopsis:
    "search FILE... TEXT [--within CONSTRAINT] [--semantic-tag TAG] [--fuzzy] [--deprecated] [--offset N] [--limit N] [--format text|csv|json]",
  summary: "Finds names by the beginnings of their words, best first.",
  flags: ["within", "semantic-tag", "fuzzy", "deprecated", "offset", "limit", "format"],

  async run({ operands, flags }, session) {
    const [files, [text]] = splitOperands(operands, "TEXT");
    const { within, fuzzy, deprecated, "semantic-tag": semanticTag } = flags;
    const [format, offset, limit] = [formatOf(flags), count("offset", flags.offset), count("limit", flags.limit)];
    const reasoner = await session.load(files, flags);
    const found = session.ask("within", within ?? "", () =>
      reasoner.search(text, { within, semanticTag, fuzzy, deprecated, offset, limit }),
    );
    await printNames(
      reasoner,
      found.map(({ iri }) => iri),
      format,
      found,
    );
    return found.length > 0 ? EXIT.yes : EXIT.no;
  },
};

export const describe: Command = {
  synopsis: "describe FILE... NAME",
  summary: "Prints as JSON all that there is about a name: terms, parents, replacements and reference sets.",
  flags: [],

  async run({ operands, flags }, session) {
    const [files, [name]] = splitOperands(operands, "NAME");
    const reasoner = await session.load(files, flags);
    // This call's error for an unknown name has the nearest match.
    session.ask("name", name, () => reasoner.label(name));
    const [entity] = reasoner.describe([name]);
    if (entity === null) throw new ElverError("unknown-name", `the ontology has no name \`${name}\``);
    await print(json({ ...entity, memberships: reasoner.release() && reasoner.memberships(name) }));
    return EXIT.yes;
  },
};

export const members: Command = {
  synopsis: "members FILE... REFSET [--where COLUMN=VALUE]... [--format text|csv|json]",
  summary: "Prints the active rows of a SNOMED CT reference set.",
  flags: ["where", "format"],

  async run({ operands, flags }, session) {
    const [files, [refset]] = splitOperands(operands, "REFSET");
    const [format, where] = [formatOf(flags), pairs("where", flags.where, "COLUMN=VALUE")];
    const reasoner = await session.load(files, flags);
    const found = session.ask("refset", refset, () => reasoner.members(refset, where));
    const columns = new Set<string>();
    for (const row of found) for (const column in row) columns.add(column);
    const header = [...columns];
    const rows = () => found.map((row) => header.map((column) => row[column] ?? ""));
    await print(format === "json" ? json(found) : found.length > 0 ? table(format, header, rows(), true) : "");
    return EXIT.yes;
  },
};
