import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "elver/worker";
import { useEffect, useRef, useState } from "preact/hooks";
import { namesIn } from "../editor/completion";
import { Editor, SymbolBar } from "../editor/editor";
import { diagnosticsOf } from "../failure";
import { showWorkbench } from "../route";
import type { Exercise } from "../stored/exercise";
import { packLink } from "../stored/link";
import { NUMBER_SIGNS } from "../stored/settings";
import { Code, Prose } from "../ui/code";
import { DialogButton, ShareLink } from "../ui/dialog";
import { ExplanationView } from "../ui/explanation";
import { Icon } from "../ui/icon";
import { Diagnostics, Section, SourceContext, Verdict } from "../ui/parts";
import { PROFILES } from "../vocabulary";
import { openSheet } from "../workbench/desk";
import { tab } from "../workbench/selection";
import { COURSE, type Lesson, progressOf, record } from "./course";
import { type Mark, mark, PREDICTIONS } from "./marking";

const KINDS: Record<Exercise["kind"], string> = { predict: "Predict", add: "Add an axiom", repair: "Repair" };
/** Given axioms and the answer are read as two texts, so a line number alone would mislead. */
const UNNUMBERED = { unnumbered: true };

function Conditions({ exercise: { kind, goals, avoid, without, profile } }: { exercise: Exercise }) {
  const conditions = [
    ...(kind === "repair" ? [["Must hold", "every class can have members"]] : []),
    ...(profile ? [["Must be in", PROFILES[profile]]] : []),
    ...goals.map((axiom) => ["Must follow", `\`${axiom}\``]),
    ...avoid.map((axiom) => ["Must not follow", `\`${axiom}\``]),
    ...(without.length > 0 ? [["Do not mention", without.map((name) => `\`${name}\``).join(", ")]] : []),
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

type Outcome = { state: "marking" } | { state: "marked"; mark: Mark } | { state: "failed"; diagnostics: Diagnostic[] };

function Feedback({ outcome, lesson }: { outcome: Outcome; lesson: Lesson }) {
  if (outcome.state === "marking") return <p class="muted">Marking…</p>;
  if (outcome.state === "failed") {
    return (
      <>
        <Verdict tone="unknown" title="This could not be marked">
          The fault is in the exercise or the reasoner. Your answer is kept.
        </Verdict>
        <Diagnostics diagnostics={outcome.diagnostics} />
      </>
    );
  }
  const { right, message, explained, diagnostics } = outcome.mark;
  const next = COURSE.includes(lesson) ? COURSE[COURSE.indexOf(lesson) + 1] : undefined;
  return (
    <>
      <Verdict tone={right ? "yes" : "no"} title={right ? "Correct" : "Not yet"}>
        <Prose text={message} /> {right && <Prose text={lesson.exercise.afterword} />}
      </Verdict>
      {right && next && (
        <a class="button primary next" href={`#classroom/${next.id}`}>
          Next: {next.exercise.title} <Icon name="next" />
        </a>
      )}
      {diagnostics && <Diagnostics diagnostics={diagnostics} />}
      {explained && <ExplanationView {...explained} />}
    </>
  );
}

export function ExerciseView({ lesson }: { lesson: Lesson }) {
  const { exercise } = lesson;
  const { kind, title, topic, task, hint, given, question, start, numbers, cases } = exercise;
  const { answer, solved } = progressOf(lesson);
  const [outcome, setOutcome] = useState<Outcome>();
  const marking = useRef<AbortController>(null);
  const view = useRef<EditorView>(null);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus();
    return () => marking.current?.abort();
  }, []);

  const feedback = useRef<HTMLElement>(null);
  useEffect(() => {
    feedback.current?.querySelector(".verdict")?.scrollIntoView({ block: "nearest" });
  }, [outcome]);

  function write(text: string) {
    record(lesson, { answer: text });
    marking.current?.abort();
    // Feedback on a wrong answer stays while it is mended; "Correct" must not stand beside a text that was never marked.
    if (outcome?.state !== "marked" || outcome.mark.right) setOutcome(undefined);
  }

  async function submit(text: string) {
    write(text);
    marking.current = new AbortController();
    const { signal } = marking.current;
    setOutcome({ state: "marking" });
    try {
      const marked = await mark(exercise, text, signal);
      if (signal.aborted) return;
      if (marked.right) record(lesson, { solved: true });
      setOutcome({ state: "marked", mark: marked });
    } catch (error) {
      if (!signal.aborted) setOutcome({ state: "failed", diagnostics: diagnosticsOf(error) });
    }
  }

  function explore() {
    openSheet({
      title,
      text: `${[given, kind === "predict" ? "" : answer].filter(Boolean).join("\n")}\n`,
      numbers,
      cases,
    });
    tab.value = "Step through";
    showWorkbench();
  }

  const marked = outcome?.state === "marked" ? outcome.mark : undefined;
  return (
    <SourceContext.Provider value={UNNUMBERED}>
      <article class="lesson">
        <p class="eyebrow">
          {[topic, KINDS[kind]].filter(Boolean).join(" · ")} {solved && <span class="tag good">solved</span>}
        </p>
        <h2 ref={heading} tabIndex={-1}>
          {title}
        </h2>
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
            <div class="listing">
              {given.split("\n").map((line, index) => (
                <Code key={index} text={line} />
              ))}
            </div>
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
                diagnostics={
                  marked?.located
                    ? marked.diagnostics?.filter(({ line = 1 }) => line <= answer.split("\n").length)
                    : undefined
                }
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
          {outcome && <Feedback outcome={outcome} lesson={lesson} />}
        </section>
        <footer class="row">
          <button type="button" class="button" onClick={explore}>
            Step through it on the workbench
          </button>
          <DialogButton icon="share" label="Share" title="Share this exercise">
            <ShareLink pack={() => packLink("exercise", lesson.json)} />
          </DialogButton>
        </footer>
      </article>
    </SourceContext.Provider>
  );
}
