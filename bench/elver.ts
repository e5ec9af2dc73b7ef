// Runs a probe, each time in a fresh Node process.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Failure } from "../scripts/programs.js";
import type { Input } from "./inputs.js";
import type { Result, Task } from "./probe.js";
import type { Context } from "./report.js";

const TIMEOUT = 120_000;

/** What the script prints as JSON. */
export function measure<R>(script: string, task: string, { name, path }: Input, args: string[]): R {
  const program = fileURLToPath(new URL(script, import.meta.url));
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [program, task, path, ...args], {
    encoding: "utf8",
    timeout: TIMEOUT,
  });
  if (status !== 0)
    throw new Failure(`Elver's ${task} on ${name} ended with ${signal ?? `status ${status}`}\n${stderr}`);
  return JSON.parse(stdout);
}

export const probe = <T extends Task>(task: T, input: Input, ...args: string[]): Result<T> =>
  measure("probe.js", task, input, args);

/** The run with the median time. */
export function typical<T extends { ms: number }>({ runs }: Context, run: () => T): T {
  return Array.from({ length: runs }, run).sort((a, b) => a.ms - b.ms)[runs >> 1];
}

const classified = new Map<string, Result<"classify">>();

/** Sections share a measurement, so that the report gives one figure for one thing. */
export function classify(context: Context, input: Input): Result<"classify"> {
  const result = classified.get(input.path) ?? typical(context, () => probe("classify", input));
  classified.set(input.path, result);
  return result;
}
