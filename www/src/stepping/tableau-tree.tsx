// The tableau up to one step, drawn as on a blackboard: numbered lines, with the branches of a fork side by side.
import type { Tableau, TableauStep } from "elver/worker";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Code } from "../ui/code";
import { Icon } from "../ui/icon";
import { RULES } from "./tableau-rules";

interface Drawing {
  run: Tableau;
  current: TableauStep;
  /** By branch: its steps so far, and the branches that it forks into. */
  steps: TableauStep[][];
  forks: number[][];
}

/** What a step that adds no assertion concludes. */
export function remarkOf({ assertions }: Tableau, { rule, premises, blocker }: TableauStep): string {
  if (rule === "block") return `${assertions[premises[0]!]!.individual} is blocked by ${blocker}`;
  return rule === "clash" ? "Clash" : "Open";
}

function Lines({ drawing: { run, current }, step }: { drawing: Drawing; step: TableauStep }) {
  const from = step.rule === "include" ? [] : step.premises.map((index) => index + 1);
  const isCurrent = step === current ? "step" : undefined;
  if (step.adds.length === 0) {
    return (
      <li class={`remark ${step.rule}`} aria-current={isCurrent}>
        <Icon name={step.rule === "clash" ? "cross" : step.rule === "block" ? "info" : "check"} />
        <span>{remarkOf(run, step)}</span>
        {from.length > 0 && <span class="reason">({from.join(", ")})</span>}
      </li>
    );
  }
  return step.adds.map((index) => (
    <li key={index} class={current.premises.includes(index) ? "premise" : undefined} aria-current={isCurrent}>
      <span class="line-number">{index + 1}</span>
      <Code text={run.assertions[index]!.readable} />
      <span class="reason">({`${RULES[step.rule].name} ${from.join(", ")}`.trim()})</span>
    </li>
  ));
}

function Branch({ drawing, index }: { drawing: Drawing; index: number }) {
  const [steps, forks] = [drawing.steps[index]!, drawing.forks[index]!];
  const hasForked = forks.some((branch) => drawing.steps[branch]!.length > 0);
  return (
    <>
      <ul class="lines">
        {steps.map((step, place) => (
          <Lines key={place} drawing={drawing} step={step} />
        ))}
        {steps.length === 0 && (
          <li class="waiting">
            <Code text={drawing.run.branches[index]!.choice ?? ""} />
            <span class="reason">not tried</span>
          </li>
        )}
      </ul>
      {hasForked && (
        <ul class="fork" aria-label="Branches">
          {forks.map((branch) => (
            <li key={branch}>
              <Branch drawing={drawing} index={branch} />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function TableauTree({ run, at }: { run: Tableau; at: number }) {
  const drawing = useMemo((): Drawing => {
    const steps = run.branches.map((): TableauStep[] => []);
    const forks = run.branches.map((): number[] => []);
    for (const step of run.steps.slice(0, at)) steps[step.branch]!.push(step);
    for (const [index, { parent }] of run.branches.entries()) if (parent !== undefined) forks[parent]!.push(index);
    return { run, current: run.steps[at - 1]!, steps, forks };
  }, [run, at]);
  const frame = useRef<HTMLElement>(null);
  // Only the frame scrolls, so that the buttons stay under the pointer.
  useLayoutEffect(() => {
    const box = frame.current!.getBoundingClientRect();
    const line = frame.current!.querySelector("[aria-current]")!.getBoundingClientRect();
    frame.current!.scrollBy(line.x + line.width / 2 - (box.x + box.width / 2), line.y - (box.y + box.height * 0.7));
  }, [drawing]);
  return (
    <section ref={frame} class="tableau" aria-label="The tableau so far" tabIndex={0}>
      <div>
        <Branch drawing={drawing} index={0} />
      </div>
    </section>
  );
}
