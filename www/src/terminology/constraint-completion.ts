// Completion in an expression constraint: words find concepts, which go in as `id |term|`.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Reasoner } from "elver/worker";
import { codeOf, describeAll, nameOf } from "../names";

const OPERATORS = {
  "<<": "itself and its descendants",
  "<": "its descendants",
  "<!": "its children",
  ">>": "itself and its ancestors",
  ">": "its ancestors",
  ">!": "its parents",
  "^": "the members of a reference set",
  "*": "any concept",
};
const KEYWORDS = ["AND", "OR", "MINUS"];

/** The words before the cursor that are not yet a name; none inside a term, a quotation or a comment. */
function wordsEnding(before: string): string | undefined {
  const bare = before.replace(/\|[^|]*\||"(?:[^"\\]|\\.)*"|'[^']*'|\/\*.*?\*\//gs, "\0");
  if (/[|"']|\/\*/.test(bare)) return undefined;
  const run = /[\p{L}\p{M}\d -]*$/u.exec(bare.slice(-80))![0];
  return run
    .split(/\b(?:AND|OR|MINUS) /)
    .at(-1)!
    .replace(/^\s*(\d{6,} +|R +)?/, "");
}

export async function completeConstraint(
  reasoner: Reasoner,
  { state, pos, explicit }: CompletionContext,
): Promise<CompletionResult | null> {
  const typed = wordsEnding(state.sliceDoc(0, pos));
  if (typed === undefined || (typed === "" && !explicit)) return null;
  const matches = typed === "" ? [] : await reasoner.search(typed).catch(() => []);
  const entities = await describeAll(
    reasoner,
    matches.map(({ iri }) => iri),
  ).catch(() => undefined);
  const concepts = [...(entities?.values() ?? [])].map(
    (entity): Completion => ({
      label: nameOf(entity),
      detail: entity.semanticTag,
      apply: entity.label ? `${codeOf(entity)} |${entity.label.replaceAll("|", " ")}| ` : `${codeOf(entity)} `,
    }),
  );
  const keywords = KEYWORDS.filter((word) => word.startsWith(typed.toUpperCase()));
  const operators = typed === "" ? Object.entries(OPERATORS) : [];
  const options = [
    ...operators.map(([label, detail]) => ({ label, detail, apply: `${label} ` })),
    ...keywords.map((label) => ({ label, detail: "keyword", apply: `${label} ` })),
    ...concepts,
  ];
  return { from: pos - typed.length, options, filter: false };
}
