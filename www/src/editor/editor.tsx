import { type CompletionSource, closeCompletion } from "@codemirror/autocomplete";
import { Annotation, EditorState, Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Diagnostic } from "elver/worker";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { axiomSources, completion, type Suggest } from "./completion";
import { replacement, shared, underline } from "./extensions";
import { SYMBOLS } from "./tokens";

interface Props {
  /** The accessible name. */
  label: string;
  text: string;
  onChange(text: string): void;
  placeholder?: string;
  diagnostics?: Diagnostic[];
  suggest?: Suggest;
  /** For a language other than that of axioms. */
  complete?: CompletionSource;
  /** Takes the focus when it appears. */
  focused?: boolean;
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
    const submit = (target: EditorView) => {
      closeCompletion(target);
      latest.current.onSubmit?.();
      return true;
    };
    const extensions = [
      completion(
        props.complete
          ? [(context) => latest.current.complete?.(context) ?? null]
          : axiomSources((typed) => latest.current.suggest?.(typed) ?? [], props.onSubmit !== undefined),
      ),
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
    if (props.focused) made.focus();
    // A panel that opens below takes its room from the editor, perhaps with the line that is being typed.
    const resizing = new ResizeObserver(() => {
      if (made.hasFocus) made.dispatch({ effects: EditorView.scrollIntoView(made.state.selection.main.head) });
    });
    resizing.observe(made.dom);
    return () => {
      resizing.disconnect();
      made.destroy();
      if (view.current === made) view.current = null;
    };
  }, []);

  useLayoutEffect(() => {
    const changes = view.current && replacement(view.current.state, props.text);
    if (changes) view.current?.dispatch({ changes, annotations: fromOutside.of(true) });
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
      {SYMBOLS.map(({ symbol, meaning, commands, beyondEl }) => (
        <button
          key={symbol}
          type="button"
          class={beyondEl ? "beyond" : undefined}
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
