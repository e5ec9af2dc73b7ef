// Runs probe.ts, each time in a fresh Node process.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Failure } from "../scripts/programs.js";
import type { Input } from "./inputs.js";
import type { Result, Task } from "./probe.js";
import type { Context } from "./report.js";

const PROBE = fileURLToPath(new URL("probe.js", import.meta.url));
const TIMEOUT = 120_000;

export function probe<T extends Task>(task: T, { name, path }: Input, ...args: string[]): Result<T> {
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [PROBE, task, path, ...args], {
    encoding: "utf8",
    timeout: TIMEOUT,
  });
  if (status !== 0)
    throw new Failure(`Elver's ${task} on ${name} ended with ${signal ?? `status ${status}`}\n${stderr}`);
  return JSON.parse(stdout);
}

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
