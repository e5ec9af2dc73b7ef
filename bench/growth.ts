// The section `growth`: what ten times the input costs, where a plain method would take a hundred times as long.
import { Failure } from "../scripts/programs.js";
import { probe, typical } from "./elver.js";
import { GROWING, type Growing } from "./growing/index.js";
import { type Context, checked, count, megabytes, NOT_MEASURED, ratio, type Section, section, time } from "./report.js";

const HEADER = ["input", "call", "size", "time", "at ten times", "ratio", "peak memory there", "ratio", "right answer"];

/** The cells from the first time on. */
function measure(context: Context, name: string, shape: Growing, size: number): string[] {
  const [small, large] = [size, 10 * size].map((n) => {
    const input = context.inputs.written(`${name} ${n}`, shape.axioms(n));
    return typical(context, () => probe("grow", input, name, String(n)));
  });
  return [
    time(small.ms),
    time(large.ms),
    ratio(large.ms, small.ms),
    megabytes(large.megabytes),
    small.megabytes === undefined ? NOT_MEASURED : ratio(large.megabytes, small.megabytes),
    checked(context, small.right && large.right, `the answers for ${name} are right`),
  ];
}

export const growth: Section = async (context) => {
  const rows = Object.entries(GROWING).map(([name, shape]) => {
    const size = Math.max(10, context.inputs.scaled(shape.size));
    const cells = [shape.input, shape.call, count(size)];
    try {
      return [...cells, ...measure(context, name, shape, size)];
    } catch (error) {
      // One shape that blows up should not hide the others.
      if (!(error instanceof Failure)) throw error;
      return [...cells, ...Array(5).fill(NOT_MEASURED), checked(context, false, `${name} finishes: ${error.message}`)];
    }
  });
  const method =
    "Each shape at one size and at ten times that. A time is of the call alone, made for the first time in its process.";
  return section("Growth", method, HEADER, rows);
};
