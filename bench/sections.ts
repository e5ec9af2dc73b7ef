// The sections that measure Elver against itself.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Failure } from "../scripts/programs.js";
import { classify, probe, typical } from "./elver.js";
import type { Inputs } from "./inputs.js";
import { type Context, checked, count, megabytes, NOT_MEASURED, ratio, type Section, section, time } from "./report.js";
import * as make from "./shapes.js";

/** GALEN, whose definitions are the most entangled, or else the generated terminology. */
const entangled = (inputs: Inputs) =>
  inputs.fromCorpus(["el/galen-el.ofn"], "el/galen-small.ofn")[0] ?? inputs.terminology(37_000);

/** Measures a shape, and checks the answer. `cells` are its name, time, memory and the check. */
function measureShape(context: Context, { name, axioms, edges, members }: make.Shape) {
  const input = context.inputs.written(name, axioms);
  const realized = members && typical(context, () => probe("realize", input, members[0]));
  const result = realized ?? classify(context, input);
  const right = result.complete && result.edges === edges && realized?.members === members?.[1];
  return {
    ms: result.ms,
    cells: [
      name,
      time(result.ms),
      megabytes(result.megabytes),
      checked(context, right, `the answer for ${name} is right`),
    ],
  };
}

const SHAPE_HEADER = ["input", "time", "peak memory", "right answer"];

export const scaling: Section = async (context) => {
  const runs = [37_000, 370_000].map((size) => {
    const input = context.inputs.terminology(size);
    const [{ ms }, subsumptions] = [classify(context, input), probe("subsumptions", input)];
    return { name: input.name, ms, subsumptions, each: ms / subsumptions };
  });
  const rows = runs.map(({ name, ms, subsumptions, each }) => [
    name,
    count(subsumptions),
    time(ms),
    time(each),
    ratio(each, runs[0].each),
  ]);
  const method = "A derived subsumption is a pair of a class and a named class above it.";
  return section("Scaling", method, ["input", "subsumptions", "time", "time for each", "against the first"], rows);
};

export const latency: Section = async ({ inputs }) => {
  const galen = entangled(inputs);
  const tasks = [
    ["`subsumes` on a new expression", "questions", inputs.terminology(37_000)],
    ["`explain` of a subsumption", "explanations", galen],
    ["an edit of a leaf's definition, then `parents`", "edits", galen],
  ] as const;
  const rows = tasks.map(([what, task, input]) => {
    const { load, ms } = probe(task, input);
    return [what, input.name, time(ms), time(load), `1/${count(load / ms)}`];
  });
  return section(
    "Questions and edits",
    "Medians over classes picked at random.",
    ["call", "input", "median", "load", "share of a load"],
    rows,
  );
};

export const memory: Section = async ({ inputs }) => {
  const input = entangled(inputs);
  const rows = probe("rounds", input).map(({ wasm, resident }, round) => [
    count(1000 * (round + 1)),
    megabytes(wasm),
    megabytes(resident),
  ]);
  return section(
    "Memory over time",
    `One reasoner for ${input.name}.`,
    ["questions, and as many edits", "wasm memory", "whole process"],
    rows,
  );
};

export const values: Section = async (context) => {
  const runs = [make.plainBands, make.valuesInBands].map((shape) =>
    measureShape(context, shape(context.inputs.scaled(100_000))),
  );
  const rows = runs.map(({ ms, cells }) => [...cells, ratio(ms, runs[0].ms)]).reverse();
  return section(
    "Values against ranges",
    "Each value is different, and lies in one band.",
    [...SHAPE_HEADER, "against the stated"],
    rows,
  );
};

export const patients: Section = async (context) => {
  const rows = (["classes", "individuals"] as const).flatMap((kind) =>
    [2500, 10_000, 40_000].map((size) => {
      const n = context.inputs.scaled(size);
      const { ms, cells } = measureShape(context, make.dosedPatients(n, kind));
      return [...cells, time(ms / n)];
    }),
  );
  const method =
    "Each has an age, a dose and a weight, against 20 age bands and 20 rules of the form `dose <= k * weight`.";
  return section("Patients and dosing rules", method, [...SHAPE_HEADER, "time for each"], rows);
};

export const rf2: Section = async (context) => {
  const [file, release] = (["ofn", "zip"] as const).map((form) => context.inputs.terminology(370_000, form));
  const owl = classify(context, file);
  const rows = Object.entries({ "functional syntax": owl, "a zipped RF2 release": classify(context, release) }).map(
    ([form, result]) => [
      form,
      time(result.ms),
      ratio(result.ms, owl.ms),
      megabytes(result.megabytes),
      checked(context, result.digest === owl.digest, `${form} gives the hierarchy of the OWL file`),
    ],
  );
  return section(
    "RF2",
    `${file.name}, in two forms.`,
    ["form", "time", "against the first", "peak memory", "same result"],
    rows,
  );
};

export const shapes: Section = async (context) => {
  const sizes = [
    [make.chain, 20_000],
    [make.definedChain, 20_000],
    [make.mirroredChain, 5_000],
    [make.partOfChain, 20_000],
    [make.definedPartOfChain, 20_000],
    [make.wide, 100_000],
    [make.individuals, 100_000],
    [make.conjunction, 10_000],
  ] as const;
  const rows = sizes.map(([generate, size]) => {
    const shape = generate(context.inputs.scaled(size));
    try {
      return measureShape(context, shape).cells;
    } catch (error) {
      // One shape that blows up should not hide the others.
      if (!(error instanceof Failure)) throw error;
      return [
        shape.name,
        NOT_MEASURED,
        NOT_MEASURED,
        checked(context, false, `${shape.name} finishes: ${error.message}`),
      ];
    }
  });
  return section(
    "Hard shapes",
    "From the file to the hierarchy, and to one class's instances where there are individuals.",
    SHAPE_HEADER,
    rows,
  );
};

export const size: Section = async () => {
  const scripts = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((file) =>
    /^(?!cli|worker|fhir|page).*\.js$/.test(file),
  );
  const parts = {
    "core.wasm": ["wasm/core.wasm"],
    "full.wasm": ["wasm/full.wasm"],
    "JavaScript, not minified": scripts,
  };
  const rows = Object.entries(parts).map(([name, files]) => {
    const bytes = Buffer.concat(files.map((file) => readFileSync(join("dist", file))));
    return [name, ...[bytes, gzipSync(bytes, { level: 9 })].map(({ length }) => `${count(length / 1000)} KB`)];
  });
  return section(
    "Size",
    "A page fetches full.wasm only for an input that needs it.",
    ["file", "size", "gzipped"],
    rows,
  );
};
