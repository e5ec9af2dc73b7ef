// `elver/tsv`: the canonical taxonomy, by which results are compared.

import { printable } from "./printable.js";
import type { Hierarchy } from "./types.js";

const THING = "http://www.w3.org/2002/07/owl#Thing";
const NOTHING = "http://www.w3.org/2002/07/owl#Nothing";

const SURROGATE = /[\ud800-\udfff]/;

/** Moves the code units from U+D800 up round by this many places. */
const rotated = (row: string, places: number) =>
  row.replace(/[\ud800-\uffff]/g, (unit) =>
    String.fromCharCode(0xd800 + ((unit.charCodeAt(0) - 0xd800 + places) % 0x2800)),
  );

/** JavaScript compares UTF-16 units. That is the order of UTF-8 bytes, except that surrogates belong after all else. */
function sortBytewise(rows: string[]): string[] {
  if (!rows.some((row) => SURROGATE.test(row))) return rows.sort();
  const keys = rows.map((row) => rotated(row, 0x2000));
  return keys.sort().map((key) => rotated(key, 0x800));
}

/** An IRI is left as it is. A name that a spreadsheet would take for a formula or a quotation gets an apostrophe. */
const cell = (name: string) => (/^[=+\-@"]/.test(name) ? "'" : "") + printable(name);

/** What `elver classify --format tsv` prints: a line for each direct subsumption and equivalence, sorted bytewise. */
export function toTsv({ nodes, unsatisfiable }: Pick<Hierarchy, "nodes" | "unsatisfiable">): string {
  const rows = unsatisfiable.map((iri) => `EquivalentClasses\t${NOTHING}\t${cell(iri)}`);
  for (const { iri, equivalents, parents } of nodes) {
    const own = cell(iri);
    for (const member of equivalents) rows.push(`EquivalentClasses\t${own}\t${cell(member)}`);
    for (const parent of parents) if (parent !== THING) rows.push(`SubClassOf\t${own}\t${cell(parent)}`);
  }
  return rows.length === 0 ? "" : `${sortBytewise(rows).join("\n")}\n`;
}
