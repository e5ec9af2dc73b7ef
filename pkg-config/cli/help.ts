import type { Command } from "./command.js";

const REST = `A FILE may be gzipped, a snapshot, an RF2 release as a zip or a folder, or - for standard input. Several make one ontology.

Flags of every command:
  --syntax NAME           the input's syntax, where it should not be detected
  --prefix NAME=IRI       a prefix for questions, and for files that lack it; repeatable
  --language TAG          a language tag or SNOMED CT language refset for labels, best first; repeatable
  --numbers SET           what a bare [< 6] ranges over: natural, integer, rational or real (the default)
  --allow-unknown-names   let a question use names that the ontology lacks
  --case-limit N          the budget for reasoning by cases; 0 keeps to the polynomial rules
  --ignore CODE           reason as if these were absent: unmet-import, unread-content, unsupported-rule,
                          unsupported-construct or ill-formed-literal; repeatable
  --catalog FILE          where imports are, in place of catalog-v001.xml beside the input
  -q, --quiet             print no warnings and no progress
  -h, --help              print this

Exit status: 0 done, yes or valid; 1 no, invalid, different, inconsistent or an unsatisfiable class;
2 bad usage, unreadable input or an output that would lose content; 3 not decided or incomplete; 4 a crash.
`;

export async function help(commands: Record<string, Command>): Promise<string> {
  const entry = async ({ synopsis, summary }: Command) =>
    `  elver ${synopsis}\n      ${typeof summary === "string" ? summary : await summary()}\n`;
  const entries = await Promise.all(Object.values(commands).map(entry));
  return `Elver, an OWL 2 DL reasoner that understands numbers.\n\nUsage:\n${[...new Set(entries)].join("")}\n${REST}`;
}
