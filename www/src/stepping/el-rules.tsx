// The EL calculus on the workbench's axioms: the normal forms, then one rule at a time.
import { type Derivation, derive, type Step, type Trace, trace } from "elver/worker";
import { namesIn } from "../editor/completion";
import { worthShowing } from "../failure";
import { Code } from "../ui/code";
import { Diagnostics, List, Section, Where } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { Ending } from "./ending";
import { go, stepping } from "./state";
import { Refusal, Stepper, useHighlight } from "./stepper";

type Traced = Trace & Partial<Derivation>;

const RULES: Record<string, string> = {
  IR1: "Every class is subsumed by itself.",
  IR2: "Every class is subsumed by ⊤.",
  CR1: "From A ⊑ B, with the axiom B ⊑ C: A ⊑ C.",
  CR2: "From A ⊑ B and A ⊑ C, with the axiom B ⊓ C ⊑ D: A ⊑ D.",
  CR3: "From A ⊑ B, with the axiom B ⊑ ∃r.C: A ⊑ ∃r.C.",
  CR4: "From A ⊑ ∃r.B and B ⊑ C, with the axiom ∃r.C ⊑ D: A ⊑ D.",
  CR5: "From A ⊑ ∃r.B and B ⊑ ⊥: A ⊑ ⊥.",
  DR1: "A class that needs a value in an empty range is empty.",
  DR2: "From A ⊑ B, with an axiom that gives B a value in a range: A has one too.",
  DR3: "A value in one range is in every range that contains it.",
  RR1: "From A ⊑ ∃r.B, with the axiom r ⊑ s: A ⊑ ∃s.B.",
  RR2: "From A ⊑ ∃r.B and B ⊑ ∃s.C, with the axiom r ∘ s ⊑ t: A ⊑ ∃t.C.",
  RR3: "A value of a data property is a value of its super-property.",
};

/** Every class starts with these two, which teach nothing after the first pair. */
const isInitial = ({ rule }: Step) => rule.startsWith("IR");

/** The fresh names that these texts use. */
function freshIn({ fresh }: Trace, texts: string[]): Trace["fresh"] {
  const used = new Set(namesIn(texts.join(" ")));
  return fresh.filter(({ name }) => used.has(name));
}

function Meaning({ name, meaning }: Trace["fresh"][number]) {
  return (
    <span>
      <Code text={name} /> <span class="muted">stands for</span> <Code text={meaning} />
    </span>
  );
}

function Meanings({ fresh }: Pick<Trace, "fresh">) {
  return fresh.map((name) => (
    <p key={name.name} class="meaning">
      <Meaning {...name} />
    </p>
  ));
}

function FreshNames({ fresh }: Pick<Trace, "fresh">) {
  if (fresh.length === 0) return null;
  return (
    <Section title="Fresh names">
      <List class="axioms" items={fresh}>
        {(name) => <Meaning {...name} />}
      </List>
    </Section>
  );
}

function NormalForms({ traced }: { traced: Traced }) {
  return (
    <>
      {traced.goal && (
        <Section title="To derive">
          <Code text={traced.goal.readable} />
          <Meanings fresh={freshIn(traced, [traced.goal.readable])} />
        </Section>
      )}
      <Section title="Normal forms">
        <List class="axioms" items={traced.axioms}>
          {(axiom) => (
            <>
              <span class="tag">{axiom.form}</span>
              <Code text={axiom.readable} />
              {axiom.line || axiom.source || !traced.goal ? (
                <Where position={axiom} />
              ) : (
                <span class="where">the question</span>
              )}
            </>
          )}
        </List>
      </Section>
      <FreshNames fresh={traced.fresh} />
      {traced.diagnostics.length > 0 && (
        <Section title="Beyond this calculus">
          <Diagnostics diagnostics={traced.diagnostics} />
        </Section>
      )}
    </>
  );
}

function StepLink({ index }: { index: number }) {
  return (
    <button type="button" class="where link" onClick={() => go(index + 1)}>
      step {index + 1}
    </button>
  );
}

function Firing({ traced, step }: { traced: Trace; step: Step }) {
  const axioms = step.axioms.flatMap((index) => traced.axioms[index] ?? []);
  const premises = step.premises.map((index) => traced.steps[index]!.conclusion);
  const fresh = freshIn(traced, [step.conclusion, ...premises, ...axioms.map(({ readable }) => readable)]);
  useHighlight(step, axioms);
  return (
    <figure class="inference" aria-label="This step" aria-live="polite">
      <figcaption>
        <span class="tag inferred">{step.rule}</span> <span class="muted">{RULES[step.rule]}</span>
      </figcaption>
      <ul class="axioms" aria-label="Premises">
        {step.premises.map((index, place) => (
          <li key={`step ${index}`}>
            <Code text={premises[place]!} />
            <StepLink index={index} />
          </li>
        ))}
        {axioms.map((axiom) => (
          <li key={axiom.readable}>
            <Code text={axiom.readable} />
            <Where position={axiom} />
          </li>
        ))}
      </ul>
      <p class="conclusion">
        <Code text={step.conclusion} />
      </p>
      <Meanings fresh={fresh} />
    </figure>
  );
}

function SoFar({ traced, count }: { traced: Trace; count: number }) {
  const conclusions = traced.steps.slice(0, count).map(({ conclusion }) => conclusion);
  return (
    <>
      <Section title="Derived so far">
        <List class="axioms" items={[...conclusions.entries()].reverse()}>
          {([index, conclusion]) => (
            <>
              <Code text={conclusion} />
              <StepLink index={index} />
            </>
          )}
        </List>
      </Section>
      <FreshNames fresh={traced.fresh} />
    </>
  );
}

export function ElRules({ of, question }: { of: Classified; question: string }) {
  const { value: traced, errors } = useQuery<Traced>(of, async (signal) => {
    const options = { ...of.options, signal };
    const result = await (question ? derive(of.input, question, options) : trace(of.input, options));
    return { ...result, diagnostics: worthShowing(result.diagnostics, of.input) };
  });
  if (errors) return <Refusal errors={errors} />;
  if (!traced) return <p class="muted">Normalising…</p>;
  const last = traced.steps.length;
  const at = Math.min(stepping.value.at.el, last);
  const firstReal = traced.steps.findIndex((step, index) => index >= at && !isInitial(step)) + 1;
  return (
    <>
      <Stepper at={at} last={last} start="Normal forms">
        {firstReal > at + 1 && (
          <button type="button" class="link" onClick={() => go(firstReal)}>
            Skip the initial rules
          </button>
        )}
      </Stepper>
      {at === 0 ? <NormalForms traced={traced} /> : <Firing traced={traced} step={traced.steps[at - 1]!} />}
      {at === last && <Ending of={of} traced={traced} question={question} />}
      {at > 1 && <SoFar traced={traced} count={at - 1} />}
    </>
  );
}
