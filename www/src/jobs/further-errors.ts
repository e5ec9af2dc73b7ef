// A reader stops at its first error. The others are found by blanking the axiom at fault and reading again.
import { type Diagnostic, validate } from "elver";
import { tokens } from "../editor/tokens";

const MAX_ERRORS = 20;

async function firstError(lines: string[]): Promise<Diagnostic | undefined> {
  return (await validate(lines.join("\n"))).diagnostics.find(({ severity }) => severity === "error");
}

function opened(line: string): number {
  let depth = 0;
  for (const { text } of tokens(line)) depth += Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
  return depth;
}

/**
 * The lines of the axiom that the error on line `at` belongs to, counted from 0 with the end left out.
 * A bracket that is never closed is noticed only in a later axiom, which is not the one at fault.
 */
function axiomAround(lines: string[], at: number): [number, number] {
  const indent = (line: string) => line.search(/\S/);
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const first = lines[start]!;
    if (first.trim() === "" || /^\s*(#|Ontology\s*\()/.test(first)) {
      if (start >= at) break;
      continue;
    }
    let depth = opened(first);
    const goesOn = (line: string) => indent(line) > indent(first) || (depth > 0 && /^\s*[)\]}]/.test(line));
    for (; end < lines.length && goesOn(lines[end]!); end++) depth += opened(lines[end]!);
    if (end > at || depth > 0) return [start, end];
  }
  return [at, at + 1];
}

export async function furtherErrors(text: string, first: Diagnostic): Promise<Diagnostic[]> {
  const lines = text.split("\n");
  const found: Diagnostic[] = [];
  for (let error: Diagnostic | undefined = first; error?.line && found.length < MAX_ERRORS; ) {
    const [start, end] = axiomAround(lines, error.line - 1);
    if (error !== first) {
      // Blanking may itself break a text, as it would XML. So an error counts only if its axiom has one when read alone.
      const alone = await firstError(lines.map((line, index) => (index >= start && index < end ? line : "")));
      const isSame = alone?.message === error.message;
      if (!alone || !(isSame || error.line > end)) break;
      found.push(alone);
    }
    if (lines.slice(start, end).join("") === "") break;
    error = await firstError(lines.fill("", start, end));
  }
  return found;
}
