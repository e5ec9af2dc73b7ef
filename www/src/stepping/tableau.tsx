// The ALC tableau on the workbench's axioms, one rule at a time.
import { type Tableau, type TableauStep, tableau } from "elver/worker";
import { useState } from "preact/hooks";
import { worthShowing } from "../failure";
import { Code } from "../ui/code";
import { Diagnostics, List, Section, Switch, Verdict, Where } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { stepping } from "./state";
import { Refusal, Stepper, useHighlight } from "./stepper";
import { RULES } from "./tableau-rules";
import { remarkOf, TableauTree } from "./tableau-tree";
import { TableauWorld } from "./tableau-world";

/** For each kind of question: how the tableau goes about it, and the verdict where the answer is yes and where it is no. */
const KINDS = {
  entailment: {
    plan: "The tableau assumes that something breaks the claim. If every branch then ends in a clash, nothing can.",
    true: ["It follows", "Every branch has a clash, so nothing can break the claim."],
    false: ["It does not follow", "The open branch describes a world in which the axioms hold and the claim does not."],
  },
  satisfiability: {
    plan: "The tableau assumes that the class has a member. If every branch then ends in a clash, it can have none.",
    true: ["It can have members", "The open branch describes a world in which it has one."],
    false: ["It can have no members", "Every branch has a clash."],
  },
  consistency: {
    plan: "With no question, the tableau looks for any world in which the axioms hold. Ask an axiom, or a class, to see more.",
    true: ["The axioms are consistent", "The open branch describes a world in which they hold."],
    false: ["The axioms contradict one another", "Every branch has a clash."],
  },
} as const;

function Preparation({ run }: { run: Tableau }) {
  return (
    <>
      <p class="setting">{KINDS[run.kind].plan}</p>
      {run.inclusions.length > 0 && (
        <Section title="The axioms, as the rules use them">
          <p class="muted small">
            Each ¬ is pushed in as far as the names. An axiom C ⊑ D that cannot wait for a name is said of everything,
            as ⊤ ⊑ ¬C ⊔ D.
          </p>
          <List class="axioms" items={run.inclusions}>
            {({ readable, axiom }) => (
              <>
                <Code text={readable} />
                <Where position={run.axioms[axiom]!} />
              </>
            )}
          </List>
        </Section>
      )}
    </>
  );
}

function Application({ run, step }: { run: Tableau; step: TableauStep }) {
  const axiom = run.axioms[step.axiom ?? -1];
  const { name, says } = RULES[step.rule];
  useHighlight(step, axiom ? [axiom] : []);
  const isDenial = step.rule === "question" && run.kind === "entailment";
  return (
    <figure class="inference" aria-label="This step" aria-live="polite">
      <figcaption>
        <span class="tag inferred">{name}</span>{" "}
        <span class="muted">{isDenial ? "Assume that the claim is false: something breaks it." : says}</span>
      </figcaption>
      <ul class="axioms" aria-label="Premises">
        {(step.rule === "include" ? [] : step.premises).map((index) => (
          <li key={index}>
            <Code text={run.assertions[index]!.readable} />
            <span class="where">({index + 1})</span>
          </li>
        ))}
        {axiom && (
          <li>
            <Code text={(run.inclusions[step.inclusion ?? -1] ?? axiom).readable} />
            <Where position={axiom} />
          </li>
        )}
      </ul>
      <div class="conclusion">
        {step.adds.length === 0 && remarkOf(run, step)}
        {step.adds.map((index) => (
          <p key={index}>
            <Code text={run.assertions[index]!.readable} />
          </p>
        ))}
      </div>
    </figure>
  );
}

function Outcome({ run: { kind, answer, diagnostics } }: { run: Tableau }) {
  if (answer === null) {
    return (
      <>
        <Verdict tone="unknown" title="The tableau has no answer" />
        <Diagnostics diagnostics={diagnostics} />
      </>
    );
  }
  const [title, reason] = KINDS[kind][`${answer}`];
  return (
    <Verdict tone={answer ? "yes" : "no"} title={title}>
      {reason}
    </Verdict>
  );
}

export function AlcTableau({ of, question }: { of: Classified; question: string }) {
  const { value: run, errors } = useQuery(of, async (signal) => {
    const result = await tableau(of.input, question, { ...of.options, signal });
    return { ...result, diagnostics: worthShowing(result.diagnostics, of.input) };
  });
  const [wide, setWide] = useState(false);
  if (errors) return <Refusal errors={errors} />;
  if (!run) return <p class="muted">Building the tableau…</p>;
  const last = run.steps.length;
  const at = Math.min(stepping.value.at.tableau, last);
  return (
    <>
      <Stepper at={at} last={last} start="Axioms">
        {at > 0 && <Switch label="Full width" on={wide} onChange={setWide} />}
      </Stepper>
      {at === 0 ? (
        <Preparation run={run} />
      ) : (
        <div class={wide ? "tableau-run wide" : "tableau-run"}>
          {at === last && <Outcome run={run} />}
          <TableauTree key={wide} run={run} at={at} />
          <Application run={run} step={run.steps[at - 1]!} />
          <TableauWorld run={run} at={at} />
        </div>
      )}
    </>
  );
}
