// rustc 1.95 and 1.96, when they optimise, drop a comparison with a constant whose result is first used as a value and
// then branched on. That leaves a bool that is read and never written, which this looks for in the optimised MIR.
import { readFileSync } from "node:fs";
import { Failure } from "./programs.js";

export function checkMiscompilation(mirFile: string): void {
  const isUnwritten = (body: string, local: string) =>
    !body.includes(` ${local} = `) && new RegExp(`(copy|move) ${local}\\b`).test(body);
  const functions = readFileSync(mirFile, "utf8")
    .split(/^(?=fn )/m)
    .filter((body) => Array.from(body.matchAll(/let (?:mut )?(_\d+): bool;/g)).some(([, it]) => isUnwritten(body, it)))
    .map((body) => body.slice(0, body.indexOf("\n")));
  if (functions.length > 0) {
    throw new Failure(`rustc miscompiles a comparison in these; branch on it directly:\n${functions.join("\n")}`);
  }
}
