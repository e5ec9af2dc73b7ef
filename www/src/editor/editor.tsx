import { Annotation, EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Diagnostic } from "elver/worker";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { completion, type Suggest } from "./completion";
import { shared, underline } from "./extensions";
import { SYMBOLS } from "./tokens";

interface Props {
  /** The accessible name. */
  label: string;
  text: string;
  onChange(text: string): void;
  placeholder?: string;
  diagnostics?: Diagnostic[];
  suggest?: Suggest;
  /** Makes it a field for one expression, in which Enter submits. */
  onSubmit?(): void;
  /** Receives the view, for those who point into the text. */
  view?: RefObject<EditorView | null>;
}

const fromOutside = Annotation.define<true>();

/** Give it a new `key` for a new document, so that undo does not reach back into another. */
export function Editor(props: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const own = useRef<EditorView>(null);
  const view = props.view ?? own;
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const submit = () => {
      latest.current.onSubmit?.();
      return true;
    };
    const extensions = [
      completion((typed) => latest.current.suggest?.(typed) ?? []),
      props.onSubmit ? Prec.high(keymap.of([{ key: "Enter", run: submit }])) : lineNumbers(),
      shared,
      placeholder(props.placeholder ?? ""),
      EditorView.contentAttributes.of({ "aria-label": props.label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((change) => change.annotation(fromOutside)))
          latest.current.onChange(state.doc.toString());
      }),
    ];
    const made = new EditorView({
      state: EditorState.create({ doc: props.text, extensions }),
      parent: parent.current ?? undefined,
    });
    view.current = made;
    return () => {
      made.destroy();
      if (view.current === made) view.current = null;
    };
  }, []);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (!doc || doc.toString() === props.text) return;
    view.current?.dispatch({
      changes: { from: 0, to: doc.length, insert: props.text },
      annotations: fromOutside.of(true),
    });
  }, [props.text]);

  useLayoutEffect(() => {
    if (view.current) underline(view.current, props.diagnostics ?? []);
  }, [props.diagnostics]);

  return <div ref={parent} class={props.onSubmit ? "editor editor-field" : "editor editor-sheet"} />;
}

export function SymbolBar({ view }: { view(): EditorView | null }) {
  const insert = (symbol: string) => {
    const target = view();
    target?.dispatch(target.state.replaceSelection(symbol), { userEvent: "input", scrollIntoView: true });
    target?.focus();
  };
  return (
    <fieldset class="symbols" aria-label="Insert a symbol">
      {SYMBOLS.map(({ symbol, meaning, commands }) => (
        <button
          key={symbol}
          type="button"
          aria-label={`${symbol} ${meaning}`}
          title={`${meaning}: type \\${commands[0]} and a space`}
          // The editor keeps the focus, and a phone its keyboard.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(symbol)}
        >
          {symbol}
        </button>
      ))}
    </fieldset>
  );
}
