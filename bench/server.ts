// The section on a terminology server's work, beside an earlier build and beside the native snomed-ecl-engine.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Failure, isInstalled, run } from "../scripts/programs.js";
import { measure, typical } from "./elver.js";
import type { Input } from "./inputs.js";
import { type Context, checked, count, megabytes, ratio, type Section, section, time } from "./report.js";
import type { Case, Result, Task } from "./server-probe.js";

const TITLE = "A terminology server";
const ENGINE = "snomed-ecl-engine";
const [VERSION, US_ENGLISH] = ["http://snomed.info/sct/19999999103/version/20250101", "900000000000509007"];

const probe = <T extends Task>(task: T, input: Input, ...args: string[]): Result<T> =>
  measure("server-probe.js", task, input, args);

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
const spread = (values: number[]) => [0.5, 0.95].map((share) => percentile(values, share));

/** The engine's own time for each constraint, in the last of three rounds. */
async function runEngine({ path }: Input, cases: Case[]): Promise<number[] | undefined> {
  if (!isInstalled(ENGINE)) return undefined;
  const index = `${path}.index`;
  if (!existsSync(index) || statSync(index).mtimeMs < statSync(path).mtimeMs) {
    rmSync(index, { recursive: true, force: true });
    const digest = createHash("sha256").update(readFileSync(path)).digest("hex");
    await run(ENGINE, ["import", path, index, VERSION, digest, US_ENGLISH]);
  }
  const input = cases.map(({ ecl }) => `${JSON.stringify({ ecl, count_only: true })}\n`).join("");
  const { status, stdout } = spawnSync(ENGINE, ["batch", index], { input: input.repeat(3), encoding: "utf8" });
  const times = stdout
    .trim()
    .split("\n")
    .slice(-cases.length)
    .map((line): number => JSON.parse(line).eval_ms);
  if (status !== 0 || !times.every(Number.isFinite)) throw new Failure(`${ENGINE} failed`);
  return times;
}

function opening(context: Context, zip: Input, snapshot: Input) {
  const { baseline } = context;
  const earlier = baseline && pathToFileURL(resolve(baseline, "dist", "index.js")).href;
  const own = { name: "this build", entry: "elver", input: zip };
  const builds = earlier ? [{ name: "the baseline", entry: earlier, input: zip }, own] : [own];
  const visits = [...builds, { ...own, input: snapshot }].map((build) => ({
    ...build,
    ...typical(context, () => probe("visit", build.input, build.entry)),
  }));
  const [first, last] = [visits[0], visits[visits.length - 1]];
  checked(context, `${last.parents}` === `${visits.at(-2)?.parents}`, "the snapshot answers as the zip does");
  const rows = visits.map(({ name, input, ms, megabytes: peak }) => [
    `${name}, from ${input.name}: load, search, \`parents\``,
    `${count(statSync(input.path).size / 1e6)} MB`,
    time(ms),
    ratio(ms, first.ms),
    megabytes(peak),
    ratio(peak, first.megabytes ?? Number.NaN),
  ]);
  const classified = builds.map(({ name, entry }) => ({
    name,
    ...typical(context, () => probe("classify", zip, entry)),
  }));
  for (const { name, ms, megabytes: peak } of classified) {
    const against = classified[0];
    const cells = [time(ms), ratio(ms, against.ms), megabytes(peak), ratio(peak, against.megabytes ?? Number.NaN)];
    rows.push([`${name}, from ${zip.name}: \`classify\``, "", ...cells]);
  }
  return { rows, load: first.load, loader: first.name };
}

export const server: Section = async (context) => {
  const edition = await context.inputs.edition();
  if (edition === undefined) return section(TITLE, "It needs the reference data.", [], []);
  const { zip, cases, concepts } = edition;
  const snapshot = { name: "its snapshot", path: `${zip.path}.snapshot` };
  const saving = probe("save", zip, snapshot.path);
  const { rows, load, loader } = opening(context, zip, snapshot);

  writeFileSync(`${zip.path}.json`, JSON.stringify(cases));
  const [own, engine] = [probe("constraints", snapshot, `${zip.path}.json`), await runEngine(zip, cases)];
  const form = probe("form", snapshot);
  const calls = [
    [`${ENGINE}: count the concepts`, engine, ""],
    ["`select`: count the concepts", own.counted, checked(context, own.right, "the constraints are right")],
    ["`select`: list all their IRIs", own.listed, ""],
    [`a keystroke's \`search\` within ${count(form.size)} concepts`, form.keystrokes, ""],
    ["`matches` on 10,000 codes", form.checks, checked(context, form.right, "`matches` agrees with `select`")],
  ] as const;
  return [
    section(
      TITLE,
      `A generated RF2 edition of ${count(concepts)} concepts, with inactive ones, three dialects, reference sets and a map. ` +
        `Each row is compared with the first of its kind. \`save\` took ${time(saving)}.`,
      ["work", "file", "time", "against the first", "peak memory", "against the first"],
      rows,
    ),
    section(
      "Constraints and keystrokes",
      `On that snapshot, with ${cases.length} random constraints of all kinds, in the last of three rounds. The engine is native, and its time is ` +
        `its own for the evaluation. The share is that of the median in the ${time(load)} that ${loader} takes to load the zip.`,
      ["call", "median", "95th percentile", "share of a load", "right"],
      calls.flatMap(([name, times, right]) =>
        times ? [[name, ...spread(times).map(time), `1/${count(load / spread(times)[0])}`, right]] : [],
      ),
    ),
  ].join("\n");
};
