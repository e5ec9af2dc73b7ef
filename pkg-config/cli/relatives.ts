import { EXIT, splitOperands } from "./arguments.js";
import type { Command } from "./command.js";
import { formatOf, INCOMPLETE_LIST, printNames } from "./table.js";

const RELATIONS = ["parents", "children", "ancestors", "descendants"] as const;

const command = (relation: (typeof RELATIONS)[number]): Command => ({
  synopsis: `${RELATIONS.join("|")} FILE... CLASS [--via PROPERTY]... [--deprecated] [--format text|csv|json]`,
  summary: "Lists the classes above or below CLASS; with --via part_of, a whole is above its parts.",
  flags: ["via", "deprecated", "format"],

  async run({ operands, flags }, session) {
    const [files, [subject]] = splitOperands(operands, "CLASS");
    const { via, deprecated } = flags;
    const format = formatOf(flags);
    const reasoner = await session.load(files, flags);
    const iris = session.ask("class", subject, () => reasoner[relation](subject, { via, deprecated }));
    await printNames(reasoner, iris, format, iris);
    if (reasoner.status().complete) return EXIT.yes;
    session.report([INCOMPLETE_LIST]);
    return EXIT.undecided;
  },
});

export const relatives = Object.fromEntries(RELATIONS.map((relation) => [relation, command(relation)]));
