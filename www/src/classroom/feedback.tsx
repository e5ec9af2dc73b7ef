// What the student is told about an answer, and the author about an exercise.
import type { Diagnostic } from "elver/worker";
import { useMemo } from "preact/hooks";
import { localName } from "../names";
import { Code, Prose } from "../ui/code";
import { ExplanationView } from "../ui/explanation";
import { Icon } from "../ui/icon";
import { Diagnostics, Verdict } from "../ui/parts";
import { COURSE, type Lesson } from "./course";
import type { Evidence } from "./marking/feedback";
import type { Reply } from "./marking/marker.worker";

export function Listing({ text }: { text: string }) {
  return (
    <div class="listing">
      {text.split("\n").map((line, index) => (
        <Code key={index} text={line} />
      ))}
    </div>
  );
}

export function Faults({ faults }: { faults: Diagnostic[] }) {
  const isBroken = faults.some(({ severity }) => severity === "error");
  return (
    <section class="faults" aria-label="For the author" aria-live="polite">
      {faults.length > 0 && (
        <>
          <Verdict
            tone={isBroken ? "no" : "unknown"}
            title={isBroken ? "This exercise has a fault" : "A note for the author"}
          >
            {isBroken
              ? "It cannot be marked until its author mends it. If that is not you, send them this:"
              : "The exercise can be marked, but may not do what was meant."}
          </Verdict>
          <Diagnostics diagnostics={faults} />
        </>
      )}
    </section>
  );
}

function EvidenceView({ evidence: { explanation, names, caption } }: { evidence: Evidence }) {
  const name = useMemo(() => (iri: string) => names.get(iri) ?? localName(iri), [names]);
  return <ExplanationView explanation={explanation} name={name} caption={caption} />;
}

export function Feedback({ reply: { mark, faults }, lesson }: { reply: Reply; lesson: Lesson }) {
  if (!mark) {
    return (
      <>
        <Verdict tone="unknown" title="This could not be marked">
          The fault is in the exercise or the reasoner. Your answer is kept.
        </Verdict>
        <Diagnostics diagnostics={faults} />
      </>
    );
  }
  const { right, message, evidence, diagnostics = [], slips = [] } = mark;
  const { afterword, solutions } = lesson.exercise;
  const next = COURSE.includes(lesson) ? COURSE[COURSE.indexOf(lesson) + 1] : undefined;
  return (
    <>
      <Verdict
        tone={right ? "yes" : right === null ? "unknown" : "no"}
        title={right ? "Correct" : right === null ? "Not decided" : "Not yet"}
      >
        <Prose text={message} /> {right && <Prose text={afterword} />}
      </Verdict>
      {right && next && (
        <a class="button primary next" href={`#classroom/${next.id}`}>
          Next: {next.exercise.title} <Icon name="next" />
        </a>
      )}
      {right && solutions[0] && (
        <details class="hint">
          <summary>A model answer</summary>
          <Listing text={solutions[0]} />
        </details>
      )}
      {slips.length + diagnostics.length > 0 && <Diagnostics diagnostics={[...slips, ...diagnostics]} />}
      {evidence && <EvidenceView evidence={evidence} />}
    </>
  );
}
