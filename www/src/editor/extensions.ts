// The CodeMirror set-up that every editor on the page shares, and the marks that the page puts on its text.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { type ChangeSpec, type EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, keymap } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { Diagnostic, Position } from "elver/worker";
import { StyleModule } from "style-mod";
import { plainly } from "../wording";
import { tokenAt } from "./tokens";

// CodeMirror would add its base styles in a <style> element, which the content security policy refuses. A constructed sheet
// needs no exception. Every editor has the same modules, so one sheet serves them all.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
StyleModule.mount = (_root, modules) => {
  const rules = [modules].flat().map((module) => module.getRules());
  sheet.replaceSync(`@layer codemirror { ${rules.join("\n")} }`);
};

const TAGS = {
  comment: tags.comment,
  string: tags.string,
  number: tags.number,
  keyword: tags.keyword,
  operator: tags.operator,
  datatype: tags.typeName,
};

const language = StreamLanguage.define({
  token(stream) {
    const { kind, text } = tokenAt(stream.string, stream.pos);
    stream.pos += text.length;
    return kind in TAGS ? kind : null;
  },
  tokenTable: TAGS,
  languageData: { commentTokens: { line: "#" } },
});

const setHighlights = StateEffect.define<Position[]>();
const highlightedLine = Decoration.line({ class: "cm-highlighted" });

const highlights = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const positions = effects.find((effect) => effect.is(setHighlights))?.value as Position[] | undefined;
    if (!positions) return docChanged ? Decoration.none : marks;
    const lines = new Set<number>();
    for (const { line, endLine } of positions) {
      if (line) for (let n = line; n <= Math.min(endLine ?? line, newDoc.lines); n++) lines.add(n);
    }
    const ranges = [...lines].map((n) => highlightedLine.range(newDoc.line(n).from));
    return Decoration.set(ranges, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Left to type over coloured text itself, Chromium writes a style attribute, and reports that the policy refused it. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput(event, view) {
    if (event.inputType !== "insertText" || event.data === null) return false;
    if (view.state.selection.main.empty) {
      // The editor hears of a new selection a moment after the browser has made it.
      const { anchorNode, anchorOffset, focusNode, focusOffset, isCollapsed } = getSelection()!;
      if (isCollapsed || !anchorNode || !focusNode) return false;
      view.dispatch({
        selection: { anchor: view.posAtDOM(anchorNode, anchorOffset), head: view.posAtDOM(focusNode, focusOffset) },
      });
    }
    view.dispatch(view.state.replaceSelection(event.data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export const shared = [
  typeOverSelection,
  language,
  syntaxHighlighting(tagHighlighter(Object.entries(TAGS).map(([kind, tag]) => ({ tag, class: `token-${kind}` })))),
  history(),
  bracketMatching(),
  highlights,
  EditorView.lineWrapping,
  keymap.of([...defaultKeymap, ...historyKeymap]),
];

/** The one change that turns the document into `text` and leaves its unchanged ends, and so the cursor, alone. */
export function replacement(state: EditorState, text: string): ChangeSpec | undefined {
  const [old, next] = [state.doc.toString(), state.toText(text).toString()];
  if (old === next) return undefined;
  let [from, tail] = [0, 0];
  const shorter = Math.min(old.length, next.length);
  while (from < shorter && old[from] === next[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: next.slice(from, next.length - tail) };
}

/** Clamped, because the text may have changed since the position was found. */
function offset(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column - 1, to);
}

export function underline(view: EditorView, diagnostics: Diagnostic[]): void {
  const { doc } = view.state;
  const marks = diagnostics
    .map(plainly)
    .flatMap(({ line, column = 1, endLine, endColumn, severity, message, help }) => {
      if (!line) return [];
      const start = offset(doc, line, column);
      const to = Math.max(start, offset(doc, endLine ?? line, endColumn ?? Infinity));
      // Something missing at the end of a line has no width, so the character before it is underlined.
      const from = start === to ? Math.max(doc.lineAt(start).from, start - 1) : start;
      return [{ from, to, severity, message: help ? `${message}\n${help}` : message }];
    });
  view.dispatch(setDiagnostics(view.state, marks));
}

export function highlight(view: EditorView, positions: Position[]): void {
  const first = Math.min(...positions.map(({ line }) => line ?? Infinity));
  view.dispatch({ effects: setHighlights.of(positions) });
  if (first > view.state.doc.lines) return;
  // Only the editor scrolls: on a phone the page must stay where the reader is.
  const { top, bottom } = view.lineBlockAt(offset(view.state.doc, first, 1));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 4;
}

export function goTo(view: EditorView, position: Position): void {
  const anchor = offset(view.state.doc, position.line ?? 1, position.column ?? 1);
  view.dispatch({
    selection: { anchor },
    effects: [setHighlights.of([position]), EditorView.scrollIntoView(anchor, { y: "center" })],
  });
  view.focus();
}
