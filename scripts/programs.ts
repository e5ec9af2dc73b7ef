// Running other programs, without a shell. The working folder is always the project's root.
import { spawn, spawnSync } from "node:child_process";

export type Environment = Record<string, string | undefined>;

/** A failure whose message says all that a person needs, so run.mjs prints no stack. */
export class Failure extends Error {
  override name = "Failure";
}

export interface RunOptions {
  env?: Environment;
  timeout?: number;
  /** The program's standard output is a result. Otherwise it is progress, and goes to standard error. */
  results?: boolean;
}

/** Runs a program to its end, and rejects with a `Failure` unless it succeeds. */
export function run(program: string, args: string[], { env, timeout, results }: RunOptions = {}): Promise<void> {
  return new Promise((resolve, reject) => {
    spawn(program, args, { env: { ...process.env, ...env }, timeout, stdio: ["ignore", results ? 1 : 2, 2] })
      .on("error", (error) => reject(new Failure(`cannot run ${program}: ${error.message}`)))
      .on("exit", (status, signal) => {
        if (status === 0) resolve();
        else reject(new Failure(`\`${[program, ...args].join(" ")}\` ended with ${signal ?? `status ${status}`}`));
      });
  });
}

/** Runs a script, such as an npm package's program, with this Node. */
export const node = (args: string[], options?: RunOptions) => run(process.execPath, args, options);

export const tsc = (args: string[]) => node(["node_modules/typescript/bin/tsc", ...args]);

/** What a quick program prints, or `undefined` where it is missing or fails. */
export function output(program: string, args: string[], env?: Environment): string | undefined {
  const result = spawnSync(program, args, { env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 26 });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

export const isInstalled = (program: string) => output(program, ["--version"]) !== undefined;
