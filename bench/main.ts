// `npm run bench [-- SECTION... --corpus FOLDER --out FOLDER --runs N --small]`: measures the built package, and writes
// Markdown tables and a chart. It fails where two results that must agree do not; a missed target is only reported.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildPackage } from "../scripts/build.js";
import { Failure } from "../scripts/programs.js";
import { browsers } from "./browsers.js";
import { elk, published, seeds } from "./comparisons.js";
import { dl, inverse } from "./expressive.js";
import { formulary } from "./formulary.js";
import { growth } from "./growth.js";
import { Inputs } from "./inputs.js";
import type { Context, Section } from "./report.js";
import { latency, memory, patients, rf2, scaling, shapes, size, values } from "./sections.js";
import { server } from "./server.js";

const SECTIONS: Record<string, Section> = {
  elk,
  seeds,
  published,
  dl,
  inverse,
  browsers,
  scaling,
  latency,
  memory,
  values,
  patients,
  formulary,
  rf2,
  server,
  shapes,
  growth,
  size,
};

const USUAL_CORPUS = join("..", "shared", "corpus");

const OPTIONS = {
  corpus: { type: "string" },
  baseline: { type: "string" },
  out: { type: "string", default: join("target", "bench") },
  runs: { type: "string", default: "3" },
  small: { type: "boolean", default: false },
  "no-build": { type: "boolean", default: false },
} as const;

function hardware(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cpus()[0]?.model}, ${cpus().length} cores, ${memory}, ${type()}, Node ${process.versions.node}`;
}

export async function main(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
  const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
  if (unknown) throw new Failure(`there is no section "${unknown}": choose from ${Object.keys(SECTIONS).join(", ")}`);
  if (!/^[1-9]\d*$/.test(flags.runs)) throw new Failure("--runs takes a whole number from 1 up");
  if (flags.corpus && !existsSync(join(flags.corpus, "el"))) throw new Failure(`${flags.corpus} has no folder el`);
  const corpus = flags.corpus ?? (existsSync(USUAL_CORPUS) ? USUAL_CORPUS : undefined);

  if (!flags["no-build"]) await buildPackage();
  mkdirSync(flags.out, { recursive: true });
  const context: Context = {
    inputs: new Inputs(corpus, flags.small),
    runs: Number(flags.runs),
    baseline: flags.baseline,
    out: flags.out,
    faults: [],
  };
  let results = `Measured on ${hardware()}. Each of Elver's loads is in a fresh process; the median of ${flags.runs} is given.\n`;
  if (corpus === undefined) results += "There is no corpus, so only generated inputs are measured.\n";
  console.log(results);
  for (const name of names) {
    const text = await SECTIONS[name](context).catch((error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      context.faults.push(`${name}: ${error.message}`);
      return `The section ${name} failed.\n`;
    });
    console.log(text);
    results += `\n${text}`;
    writeFileSync(join(flags.out, "results.md"), results);
  }
  console.error(`The results are in ${flags.out}`);
  if (context.faults.length > 0) throw new Failure(context.faults.join("\nerror: "));
}
