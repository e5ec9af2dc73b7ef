// Writes one download. It classifies for itself, so that a huge hierarchy reaches the page as a Blob and never as objects.
import { classify, type Hierarchy, type Input, load, type Options } from "elver";
import { NOTHING, THING } from "../vocabulary";

export interface DownloadRequest {
  format: "owl" | "tsv" | "json";
  input: Input;
  options: Options;
}

/** UTF-16 order is bytewise order, except that surrogates belong after every other code unit. */
function bytewiseKey(line: string): string {
  return line.replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** The command line's canonical form, except that no cell begins like a spreadsheet's formula. */
function tsv({ nodes, unsatisfiable }: Hierarchy): string {
  const cell = (iri: string) => iri.replace(/[\t\r\n"]/g, encodeURIComponent).replace(/^[=+@-]/, "'$&");
  const line = (...cells: string[]) => `${cells.map(cell).join("\t")}\n`;
  const lines = nodes.flatMap(({ iri, equivalents, parents }) => [
    ...equivalents.map((member) => line("EquivalentClasses", iri, member)),
    ...parents.filter((parent) => parent !== THING).map((parent) => line("SubClassOf", iri, parent)),
  ]);
  return lines
    .concat(unsatisfiable.map((iri) => line("EquivalentClasses", NOTHING, iri)))
    .map((text) => ({ text, key: bytewiseKey(text) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ text }) => text)
    .join("");
}

async function write({ format, input, options }: DownloadRequest): Promise<string> {
  if (format === "owl") return (await load(input, options)).write({ axioms: "inferred" });
  const hierarchy = await classify(input, options);
  return format === "tsv" ? tsv(hierarchy) : JSON.stringify(hierarchy);
}

addEventListener("message", ({ data }: MessageEvent<DownloadRequest>) => {
  write(data).then(
    (text) => postMessage(new Blob([text])),
    (error: Error) => postMessage(error.message),
  );
});
