// Two questions about any expressions: is this subsumed by that, and where would this sit?
import type { EditorView } from "@codemirror/view";
import { effect, signal } from "@preact/signals";
import type { Diagnostic } from "elver/worker";
import { useMemo, useRef } from "preact/hooks";
import { Editor, SymbolBar } from "../editor/editor";
import { ConstraintHint, constraintIn } from "../terminology/constraint-hint";
import { Diagnostics, Segments, SourceContext } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { files, opening } from "../workbench/desk";
import { RELEASE_EXAMPLE } from "../workbench/examples";
import { useQuery } from "../workbench/use-query";
import { Answer, answer, type Field, fieldsOf, type Question } from "./answer";

const MODES: { value: Question["mode"]; text: string }[] = [
  { value: "subsumed", text: "Is it subsumed?" },
  { value: "place", text: "Where would it sit?" },
];
const LABELS = { specific: "Expression", general: "More general expression" };
const BLANK: Question = { mode: "subsumed", specific: "", general: "" };

// These outlive the tab, so that following a link in an answer does not lose the question.
const draft = signal(BLANK);
/** Undefined once the question is edited, so that no answer stands under a question that it is not for. */
const asked = signal<Question | undefined>(undefined);

effect(() => {
  opening.value;
  const isRelease = files.peek()?.id === RELEASE_EXAMPLE.id;
  draft.value = isRelease ? { ...BLANK, mode: "place", specific: RELEASE_EXAMPLE.expression } : BLANK;
  asked.value = undefined;
});

async function suggest({ reasoner }: Classified, typed: string): Promise<string[]> {
  const matches = await reasoner.search(typed.replace(/^'/, "")).catch(() => []);
  const entities = await reasoner.describe(matches.map(({ iri }) => iri)).catch(() => []);
  return entities.flatMap((entity) =>
    !entity ? [] : entity.label && !entity.label.includes("'") ? `'${entity.label}'` : entity.id,
  );
}

function submit(): void {
  const question = draft.value;
  if (fieldsOf(question).every((field) => question[field].trim() !== "")) asked.value = { ...question };
}

export function Ask({ of }: { of: Classified }) {
  const question = asked.value;
  const { value, errors, pending } = useQuery(of, async () => question && answer(of, question), [question]);
  const views = { specific: useRef<EditorView>(null), general: useRef<EditorView>(null) };
  const lastFocused = useRef<EditorView>(null);
  const unnumbered = useMemo(() => ({ unnumbered: true }), []);
  const change = (part: Partial<Question>) => {
    draft.value = { ...draft.value, ...part };
    asked.value = undefined;
  };
  const mistakeIn = (field: Field): Diagnostic[] | undefined =>
    !pending && value?.mistake?.field === field ? value.mistake.diagnostics : undefined;
  const placing = draft.value.mode === "place";
  const captions = placing ? { specific: "Place", general: "" } : { specific: "Is every", general: "also a" };
  return (
    <>
      <div class="question">
        <Segments
          label="Question"
          choices={MODES}
          value={draft.value.mode}
          onChange={(mode) => {
            change({ mode });
            lastFocused.current = null;
          }}
        />
        {fieldsOf(draft.value).map((field) => (
          <div
            key={field}
            onFocusIn={() => {
              lastFocused.current = views[field].current;
            }}
          >
            <p class="caption">{captions[field]}</p>
            <Editor
              view={views[field]}
              label={LABELS[field]}
              placeholder="a class, or an expression"
              text={draft.value[field]}
              onChange={(text) => change({ [field]: text })}
              onSubmit={submit}
              suggest={(typed) => suggest(of, typed)}
              diagnostics={mistakeIn(field)}
            />
            {mistakeIn(field) && (
              <div role="alert">
                <SourceContext.Provider value={unnumbered}>
                  <Diagnostics diagnostics={mistakeIn(field) ?? []} />
                </SourceContext.Provider>
              </div>
            )}
          </div>
        ))}
        <div class="row spread">
          <SymbolBar view={() => lastFocused.current ?? views.specific.current} />
          <button type="button" class="button primary" onClick={submit}>
            {placing ? "Place" : "Ask"}
          </button>
        </div>
      </div>
      <div aria-busy={pending}>
        {question && (
          <ConstraintHint
            text={
              fieldsOf(question)
                .map((field) => question[field])
                .find(constraintIn) ?? ""
            }
          />
        )}
        {question && pending && <p class="muted">Working…</p>}
        {!pending && errors && <Diagnostics diagnostics={errors} />}
        {!pending && value && <Answer of={of} answered={value} />}
        {!question && (
          <p class="muted">
            Write names, 'labels' or ids, joined by <code>and</code>, <code>or</code>, <code>not</code>,{" "}
            <code>some</code> and <code>only</code>. Functional syntax and SNOMED CT's compositional grammar work too.
          </p>
        )}
      </div>
    </>
  );
}
