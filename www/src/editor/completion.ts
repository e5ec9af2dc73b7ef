// Completion of keywords and names, and of symbols after a backslash.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { EditorView } from "@codemirror/view";
import { AXIOM_WORDS, DATATYPE_WORDS, FUNCTIONAL_WORDS, OPERATOR_WORDS, SYMBOLS, tokens } from "./tokens";

/** Offers names from beyond the editor's own text, given what has been typed of one. */
export type Suggest = (typed: string) => Promise<string[]> | string[];

const KEYWORDS = [...AXIOM_WORDS, ...OPERATOR_WORDS, ...DATATYPE_WORDS, ...FUNCTIONAL_WORDS];
/** Names are gathered from this many characters on either side of the cursor, so that a huge paste does not slow typing. */
const REACH = 100_000;

export function namesIn(text: string): string[] {
  const names = new Set<string>();
  for (const token of tokens(text)) if (token.kind === "name") names.add(token.text);
  return [...names];
}

function symbols(context: CompletionContext): CompletionResult | null {
  const typed = context.matchBefore(/\\[a-z]*/);
  if (!typed) return null;
  const options = SYMBOLS.flatMap(({ symbol, commands }) =>
    commands.map((command) => ({ label: `\\${command}`, detail: symbol, apply: symbol })),
  );
  return { from: typed.from, options, validFor: /^\\[a-z]*$/ };
}

/** The bare words that end `text`, as `cell dea` does in `part_of some cell dea`. */
function lastPhrase(text: string): string {
  let phrase = "";
  for (const token of tokens(text)) {
    const goesOn = token.text === " " ? phrase !== "" : token.kind === "name" && !/^['<]/.test(token.text);
    phrase = goesOn ? phrase + token.text : "";
  }
  return phrase;
}

/** In an expression, as against an axiom, words side by side can only be one label. */
async function words(
  context: CompletionContext,
  suggest: Suggest | undefined,
  isExpression: boolean,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const last = [...tokens(state.sliceDoc(state.doc.lineAt(pos).from, pos))].at(-1)?.kind;
  if (last === "comment" || last === "string" || last === "number" || context.matchBefore(/\\[a-z]*/)) return null;
  const before = state.sliceDoc(Math.max(0, pos - 80), pos);
  const word = /(?:(?<![^\s(.∃∀⊓⊔¬])'[^']*|[\p{L}\d_:]*)$/u.exec(before)?.[0] ?? "";
  const phrase = isExpression && word !== "" ? lastPhrase(before) : "";
  const typed =
    phrase.length > word.length && !OPERATOR_WORDS.some((keyword) => keyword.startsWith(word)) ? phrase : word;
  if (typed === "" && !explicit) return null;

  const from = pos - typed.length;
  const own = namesIn(`${state.sliceDoc(Math.max(0, from - REACH), from)} ${state.sliceDoc(pos, pos + REACH)}`);
  const begins = (word: string) =>
    word.toLowerCase().replace(/^[':]/, "").startsWith(typed.toLowerCase().replace(/^[':]/, ""));
  const names = new Set([...own.filter(begins), ...((await suggest?.(typed)) ?? [])]);
  const options: Completion[] = [
    ...[...names].map((label) => ({ label })),
    ...KEYWORDS.filter(begins).map((label) => ({ label, detail: "keyword" })),
  ];
  if (!explicit && options.some(({ label }) => label === typed)) return null;
  return { from, options, filter: false };
}

/** A space after a whole command, as in `\sub `, turns it into its symbol. */
const commandOnSpace = EditorView.inputHandler.of((view, from, to, text) => {
  const command = text === " " && /\\([a-z]+)$/.exec(view.state.sliceDoc(Math.max(0, from - 12), from))?.[1];
  const symbol = command && SYMBOLS.find(({ commands }) => commands.includes(command))?.symbol;
  if (!symbol) return false;
  const start = from - command.length - 1;
  const insert = "∃∀¬⁻".includes(symbol) ? symbol : `${symbol} `;
  view.dispatch({
    changes: { from: start, to, insert },
    selection: { anchor: start + insert.length },
    userEvent: "input",
  });
  return true;
});

export function axiomSources(suggest: Suggest | undefined, isExpression: boolean): CompletionSource[] {
  return [symbols, (context) => words(context, suggest, isExpression)];
}

/** A list that came after the focus had gone would stay open, over whatever lies below its field. */
function whileFocused(source: CompletionSource): CompletionSource {
  return async (context) => {
    const result = await source(context);
    return context.view?.hasFocus ? result : null;
  };
}

/** Nothing is selected until the user chooses it, so Enter never changes what was typed, and keys need no delay. */
export function completion(sources: CompletionSource[]) {
  return [
    autocompletion({ icons: false, selectOnOpen: false, interactionDelay: 0, override: sources.map(whileFocused) }),
    commandOnSpace,
  ];
}
