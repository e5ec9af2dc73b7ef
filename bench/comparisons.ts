// The sections that set Elver beside other reasoners.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chart, type Group } from "./chart.js";
import { classify, probe } from "./elver.js";
import type { Input, Inputs } from "./inputs.js";
import { KONCLUDE_TIMEOUT, runElk, runKonclude, WORKERS } from "./peers.js";
import { type Context, checked, megabytes, NOT_MEASURED, ratio, type Section, section, time } from "./report.js";

export const realOntologies = (inputs: Inputs): Input[] =>
  inputs.fromCorpus(["el/galen-el.ofn", "el/go.ofn", "el/chebi.ofn"], "el/pato.ofn");

const PEAKS = ["ELK's memory", "Elver's", "ratio", "from a `Blob`", "ratio"];

function peaks(input: Input, own: number | undefined, elk: number | undefined): string[] {
  const beside = (peak: number | undefined) => [megabytes(peak), ratio(elk, peak!)];
  return [megabytes(elk), ...beside(own), ...beside(probe("stream", input))];
}

export const elk: Section = async (context) => {
  const { inputs } = context;
  const largest = inputs.terminology(370_000);
  const [times, memory, groups]: [string[][], string[][], Group[]] = [[], [], []];
  for (const input of [...realOntologies(inputs), inputs.terminology(37_000), largest]) {
    const { name } = input;
    console.error(`Classifying ${name}`);
    const own = classify(context, input);
    const elk = await runElk(input, input === largest ? 1 : 3);
    const outcome = await runKonclude(input);
    const konclude = outcome === "timeout" ? undefined : outcome;
    const digests = [elk?.digest, konclude?.digest].filter((digest) => digest !== undefined);
    const agree = own.complete && digests.every((digest) => digest === own.digest);
    times.push([
      name,
      ...[own.ms, elk?.ms].map(time),
      ratio(elk?.ms, own.ms),
      time(elk?.warm),
      outcome === "timeout" ? `over ${time(KONCLUDE_TIMEOUT)}` : time(konclude?.ms),
      digests.length > 0 ? checked(context, agree, `all reasoners agree on ${name}`) : NOT_MEASURED,
    ]);
    memory.push([name, ...peaks(input, own.megabytes, elk?.megabytes), megabytes(konclude?.megabytes)]);
    groups.push({ name, bars: { Elver: own.ms, ELK: elk?.ms, "ELK, warm": elk?.warm, Konclude: konclude?.ms } });
  }
  writeFileSync(join(context.out, "performance.svg"), chart(groups));
  const method =
    "Elver's time is from the file to the `Hierarchy`, with importing the package and compiling its wasm. ELK's is its " +
    `parse and first classification, with ${WORKERS} workers and without starting Java; warm, it is a later ` +
    `classification alone. Konclude's is its parse and classification, with ${WORKERS} threads.`;
  return [
    section(
      "Against ELK and Konclude",
      method,
      ["input", "Elver", "ELK", "ELK / Elver", "ELK, warm", "Konclude", "same result"],
      times,
    ),
    section(
      "Peak memory",
      "Of the whole process, in the same runs, where Elver's caller gives the file as one buffer. From a `Blob`, in a " +
        "run of its own, Elver reads the file piece by piece, as ELK does.",
      ["input", ...PEAKS, "Konclude"],
      memory,
    ),
  ].join("\n");
};

export const seeds: Section = async (context) => {
  const inputs = [2, 3].map((seed) => context.inputs.terminology(370_000, "ofn", seed));
  return againstElk(context, "Other seeds", "The large terminology, generated differently.", inputs);
};

export const published: Section = async (context) => {
  const files = ["original/go.obo", "original/galen-el.nt", "original/pato.owl"];
  const method = "OBO, N-Triples and RDF/XML, from the file to the hierarchy. ELK reads them with OWL API.";
  return againstElk(context, "Files as published", method, context.inputs.fromCorpus(files, "original/pato.owl"));
};

async function againstElk(context: Context, title: string, method: string, inputs: Input[]): Promise<string> {
  const rows = [];
  for (const input of inputs) {
    const [own, elk] = [classify(context, input), await runElk(input, 0)];
    const same = elk ? checked(context, elk.digest === own.digest, `ELK agrees on ${input.name}`) : NOT_MEASURED;
    rows.push([
      input.name,
      time(own.ms),
      time(elk?.ms),
      ratio(elk?.ms, own.ms),
      ...peaks(input, own.megabytes, elk?.megabytes),
      same,
    ]);
  }
  const header = ["input", "Elver", "ELK", "ELK / Elver", ...PEAKS, "same result"];
  return section(title, method, header, rows);
}
