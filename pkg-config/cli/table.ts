// Lists of names and rows of text, for a terminal, a spreadsheet or a program.

import { printable } from "../printable.js";
import type { Reasoner } from "../types.js";
import { choice, EXIT, type Flags } from "./arguments.js";
import { print } from "./output.js";
import type { Session } from "./session.js";
import { json } from "./text.js";

export type Format = "text" | "csv" | "json";

export const formatOf = (flags: Flags): Format => choice("format", flags.format, ["text", "csv", "json"]) ?? "text";

/** The exit status for a list that has been printed. */
export function exitForList(complete: boolean, session: Session): number {
  if (complete) return EXIT.yes;
  const message = "the list may be incomplete: all that it shows holds, but more may";
  session.report([{ severity: "error", code: "incomplete", message }]);
  return EXIT.undecided;
}

const SNOMED = "http://snomed.info/id/";

/** What a spreadsheet would take for a formula gets an apostrophe. Some of them begin a new cell at a semicolon. */
const inert = (text: string) => printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");

const csvCell = (text: string) => (/[",;]/.test(text) ? `"${inert(text).replaceAll('"', '""')}"` : inert(text));

/** Text has a tab between cells, and no header unless the columns are not known in advance. */
export function table(format: Format, header: string[], rows: string[][], alwaysHeaded = false): string {
  const line = (cells: string[]) => (format === "csv" ? cells.map(csvCell).join(",") : cells.map(printable).join("\t"));
  return (format === "csv" || alwaysHeaded ? [header, ...rows] : rows).map((cells) => `${line(cells)}\n`).join("");
}

/** A name's id and label. A SNOMED CT concept's id needs no look-up, which counts in a list of a whole edition. */
function idAndLabel(reasoner: Reasoner, iri: string): string[] {
  if (iri.startsWith(SNOMED)) return [iri.slice(SNOMED.length), reasoner.label(`<${iri}>`) ?? ""];
  const [entity] = reasoner.describe([`<${iri}>`]);
  return [entity?.id ?? iri, entity?.label ?? ""];
}

/** JSON has the `result` as the package gives it. */
export function printNames(reasoner: Reasoner, iris: string[], format: Format, result: unknown): Promise<void> {
  if (format === "json") return print(json(result));
  const rows = iris.map((iri) => {
    const cells = idAndLabel(reasoner, iri);
    return format === "csv" ? [...cells, iri] : cells.filter((cell) => cell !== "");
  });
  return print(table(format, ["id", "label", "iri"], rows));
}
