import { isCompleteAbove } from "../scope.js";
import type { Diagnostic } from "../types.js";
import { splitOperands } from "./arguments.js";
import type { Command } from "./command.js";
import { exitForList, formatOf, printNames } from "./table.js";

const RELATIONS = ["parents", "children", "ancestors", "descendants"] as const;

/** Outside quotes and terms. */
const isNegated = (text: string) =>
  /\b(not|ObjectComplementOf)\b|¬/.test(text.replace(/'[^']*'|"[^"]*"|\|[^|]*\|/g, ""));

const NEGATION: Diagnostic = {
  severity: "info",
  code: "negation",
  message: "`not B` lists only the classes that are proved to have nothing in common with B",
  help: 'for "A except B", use `elver select FILE "<< A MINUS << B"`',
};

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
    const [status, isUpwards] = [reasoner.status(), relation === "parents" || relation === "ancestors"];
    if (!isUpwards && isNegated(subject)) session.report([NEGATION]);
    return exitForList(isUpwards ? isCompleteAbove(status) : status.complete, session);
  },
});

export const relatives = Object.fromEntries(RELATIONS.map((relation) => [relation, command(relation)]));
