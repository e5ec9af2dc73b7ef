import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "elver/worker";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { namesIn } from "../editor/completion";
import { Editor, SymbolBar } from "../editor/editor";
import { showWorkbench } from "../route";
import { ask, change } from "../stepping/state";
import { type Exercise, PREDICTIONS } from "../stored/exercise";
import { packLink } from "../stored/link";
import { NUMBER_SIGNS } from "../stored/settings";
import { listExercise, unlistExercise } from "../stored/shared-exercises";
import { Code, Prose } from "../ui/code";
import { DialogButton, ShareLink } from "../ui/dialog";
import { Section, SourceContext } from "../ui/parts";
import { PROFILES } from "../vocabulary";
import { openSheet } from "../workbench/desk";
import { tab } from "../workbench/selection";
import { COURSE, type Lesson, progressOf, record } from "./course";
import { Faults, Feedback, Listing } from "./feedback";
import { Marker } from "./marking/marker";
import type { Reply } from "./marking/marker.worker";

const KINDS: Record<Exercise["kind"], string> = { predict: "Predict", add: "Add an axiom", repair: "Repair" };
/** Given axioms and the answer are read as two texts, so a line number alone would mislead. */
const UNNUMBERED = { unnumbered: true };

function Conditions({ exercise: { kind, goals, avoid, without, profile, solutions } }: { exercise: Exercise }) {
  const conditions = [
    ...(kind === "repair" ? [["Must hold", "every class can have members"]] : []),
    ...(profile ? [["Must be in", PROFILES[profile]]] : []),
    ...goals.map((axiom) => ["Must follow", `\`${axiom}\``]),
    ...avoid.map((axiom) => ["Must not follow", `\`${axiom}\``]),
    ...(without.length > 0 ? [["Do not mention", without.map((name) => `\`${name}\``).join(", ")]] : []),
    ...(solutions.length > 0 ? [["Must say", "what the task asks, in any words, and no more"]] : []),
  ];
  return (
    <Section title="Conditions">
      <dl class="conditions">
        {conditions.map(([term, text], index) => (
          <div key={index}>
            <dt>{term}</dt>
            <dd>
              <Prose text={text!} />
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

export function ExerciseView({ lesson }: { lesson: Lesson }) {
  const { exercise } = lesson;
  const { kind, title, topic, task, hint, given, question, start, numbers, cases } = exercise;
  const { answer, solved } = progressOf(lesson);
  const isShared = !COURSE.includes(lesson);
  const [outcome, setOutcome] = useState<Reply | "marking">();
  const [faults, setFaults] = useState<Diagnostic[]>([]);
  const marker = useMemo(() => new Marker(exercise), []);
  /** The marking whose reply is still wanted. */
  const marking = useRef<Promise<Reply>>(null);
  const marked = outcome === "marking" ? undefined : outcome?.mark;
  const underlined = useMemo(
    () => [...(marked?.slips ?? []), ...((marked?.located && marked.diagnostics) || [])].filter(({ line }) => line),
    [marked],
  );
  const view = useRef<EditorView>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus();
    marker.ask().then((reply) => setFaults(reply.faults));
    if (isShared) packLink("exercise", lesson.json).then((link) => listExercise({ id: lesson.id, title, link }));
    return () => marker.stop();
  }, []);

  const feedback = useRef<HTMLElement>(null);
  useEffect(() => {
    feedback.current?.querySelector(".verdict")?.scrollIntoView({ block: "nearest" });
  }, [outcome]);

  function write(text: string) {
    record(lesson, { answer: text });
    marking.current = null;
    // Feedback on a wrong answer stays while it is mended; "Correct" must not stand beside a text that was never marked.
    if (!marked || marked.right) setOutcome(undefined);
  }

  async function submit(text: string) {
    write(text);
    setOutcome("marking");
    const asked = marker.ask(text);
    marking.current = asked;
    const reply = await asked;
    if (marking.current !== asked) return;
    if (reply.mark?.right) record(lesson, { solved: true });
    setOutcome(reply);
  }

  function unlist() {
    unlistExercise(lesson.id);
    location.hash = "classroom";
  }

  function explore() {
    openSheet({
      title,
      text: `${[given, kind === "predict" ? "" : answer].filter(Boolean).join("\n")}\n`,
      numbers,
      cases,
    });
    ask(question || exercise.goals[0] || "");
    change({ calculus: exercise.calculus });
    tab.value = "Step through";
    showWorkbench();
  }

  return (
    <SourceContext.Provider value={UNNUMBERED}>
      <article class="lesson">
        <p class="eyebrow">
          {[topic, KINDS[kind]].filter(Boolean).join(" · ")} {solved && <span class="tag good">solved</span>}
        </p>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
        <Faults faults={faults} />
        {task.map((paragraph, index) => (
          <p key={index} class="prose">
            <Prose text={paragraph} />
          </p>
        ))}
        {given && (
          <Section
            title="Given"
            aside={
              (numbers !== "real" || !cases) && (
                <span class="where">
                  over {NUMBER_SIGNS[numbers]}
                  {!cases && ", without cases"}
                </span>
              )
            }
          >
            <Listing text={given} />
          </Section>
        )}
        {kind === "predict" ? (
          <Section title="Does this follow?">
            <div class="listing claim">
              <Code text={question} />
            </div>
            <div class="row">
              {[...PREDICTIONS.keys()].map((choice) => (
                <button
                  key={choice}
                  type="button"
                  class="button choice"
                  aria-pressed={outcome !== undefined && choice === answer}
                  onClick={() => submit(choice)}
                >
                  {choice}
                </button>
              ))}
            </div>
          </Section>
        ) : (
          <>
            <Conditions exercise={exercise} />
            <Section
              title={kind === "add" ? "Your axioms" : "The axioms to repair"}
              aside={<SymbolBar view={() => view.current} />}
            >
              <Editor
                view={view}
                label="Your answer"
                text={answer}
                onChange={write}
                diagnostics={underlined}
                suggest={(typed) => namesIn(given).filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()))}
              />
              <div class="row">
                <button type="button" class="button primary" onClick={() => submit(progressOf(lesson).answer)}>
                  Check answer
                </button>
                {answer !== start && (
                  <button type="button" class="button quiet" onClick={() => write(start)}>
                    Start again
                  </button>
                )}
              </div>
            </Section>
          </>
        )}
        {hint && !marked?.right && (
          <details class="hint">
            <summary>Hint</summary>
            <Prose text={hint} />
          </details>
        )}
        <section ref={feedback} class="feedback" aria-label="Feedback" aria-live="polite">
          {outcome === "marking" ? (
            <p class="muted">Marking…</p>
          ) : (
            outcome && <Feedback reply={outcome} lesson={lesson} />
          )}
        </section>
        <footer class="row">
          <button type="button" class="button" onClick={explore}>
            Step through it on the workbench
          </button>
          <DialogButton icon="share" label="Share" title="Share this exercise">
            <ShareLink pack={() => packLink("exercise", lesson.json)} />
          </DialogButton>
          {isShared && (
            <button type="button" class="button quiet" onClick={unlist}>
              Remove from the list
            </button>
          )}
        </footer>
      </article>
    </SourceContext.Provider>
  );
}
