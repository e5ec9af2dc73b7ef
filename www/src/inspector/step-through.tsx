// Reasoning as it is taught, on the workbench's axioms: the choice of a calculus, and the question for it.
import { namesIn } from "../editor/completion";
import { Editor } from "../editor/editor";
import { ElRules } from "../stepping/el-rules";
import { ask, change, stepping } from "../stepping/state";
import { AlcTableau } from "../stepping/tableau";
import type { Calculus } from "../stored/exercise";
import { Segments } from "../ui/parts";
import type { Classified } from "../workbench/classifier";

const CALCULI: { value: Calculus; text: string }[] = [
  { value: "el", text: "EL rules" },
  { value: "tableau", text: "ALC tableau" },
];

export function StepThrough({ of }: { of: Classified }) {
  const { calculus, draft, question } = stepping.value;
  const Run = calculus === "el" ? ElRules : AlcTableau;
  const submit = () => ask(stepping.value.draft);
  const suggest = (typed: string) =>
    namesIn(typeof of.input === "string" ? of.input : "").filter((name) =>
      name.toLowerCase().startsWith(typed.toLowerCase()),
    );
  return (
    <>
      <div class="question">
        <Segments label="Calculus" choices={CALCULI} value={calculus} onChange={(next) => change({ calculus: next })} />
        <div class="row goal">
          <Editor
            label="Question"
            placeholder="A SubClassOf B (optional)"
            text={draft}
            onChange={(text) => change({ draft: text })}
            onSubmit={submit}
            suggest={suggest}
          />
          <button type="button" class="button" onClick={submit}>
            Start
          </button>
        </div>
      </div>
      {draft.trim() === question ? (
        <Run key={question} of={of} question={question} />
      ) : (
        <p class="muted">Press Enter, or Start, to step through this question.</p>
      )}
    </>
  );
}
