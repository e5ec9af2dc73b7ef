// What a section of the benchmark is, and how it writes its figures.
import type { Inputs } from "./inputs.js";

export interface Context {
  inputs: Inputs;
  /** How often each of Elver's loads is measured. */
  runs: number;
  /** A built checkout of an earlier Elver, to compare with. */
  baseline?: string;
  /** The folder for results. */
  out: string;
  /** Wrong results, which fail the run once it is over. */
  faults: string[];
}

/** Resolves to Markdown. */
export type Section = (context: Context) => Promise<string>;

export const NOT_MEASURED = "–";

export function section(title: string, method: string, header: string[], rows: string[][]): string {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  const table = [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  return `## ${title}\n\n${method}\n\n${rows.length > 0 ? table : "There is no input for this section.\n"}`;
}

export const count = (value: number) => Math.round(value).toLocaleString("en");

const rounded = (value: number) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export function time(milliseconds: number | undefined): string {
  if (milliseconds === undefined) return NOT_MEASURED;
  if (milliseconds >= 1000) return `${rounded(milliseconds / 1000)} s`;
  if (milliseconds >= 1) return `${rounded(milliseconds)} ms`;
  return milliseconds >= 0.001 ? `${rounded(milliseconds * 1e3)} µs` : `${rounded(milliseconds * 1e6)} ns`;
}

export const megabytes = (value: number | undefined) => (value === undefined ? NOT_MEASURED : `${count(value)} MB`);

export function ratio(a: number | undefined, b: number): string {
  return a === undefined ? NOT_MEASURED : `${rounded(a / b)}×`;
}

/** A table cell for a check on results. */
export function checked(context: Context, holds: boolean, what: string): string {
  if (!holds) context.faults.push(`it is not true that ${what}`);
  return holds ? "yes" : "**no**";
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
