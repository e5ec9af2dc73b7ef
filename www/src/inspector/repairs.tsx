// Ways to be rid of an unsatisfiable class or a contradiction, each of which can be tried without touching the text.
import type { Gap } from "elver/worker";
import { runJob } from "../jobs/run";
import { AxiomList, Diagnostics, Section } from "../ui/parts";
import { type Classified, trial } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { OnRequest } from "./on-request";

interface Props {
  of: Classified;
  /** The axiom that should not follow. */
  unwanted: string;
}

/** Past one of these nothing is refuted, so no repair could be confirmed. */
const GAPS: Gap[] = [
  "unmet-import",
  "unread-content",
  "unsupported-rule",
  "unsupported-construct",
  "ill-formed-literal",
];

function Found({ of, unwanted }: Props) {
  const options = { ...of.options, ignore: GAPS };
  const hasGap = of.status.diagnostics.some(({ code }) => GAPS.includes(code as Gap));
  const find = (signal: AbortSignal) => runJob("findRepairs", [of.input, options, of.without, unwanted], signal);
  const { value, errors, pending } = useQuery(of, find, [unwanted]);
  return (
    <Section title="Repairs">
      {pending ? (
        <p class="muted" aria-busy="true">
          Looking for repairs…
        </p>
      ) : value ? (
        <>
          <p class="muted small">
            {value.repairs.length === 0
              ? "No repair was found within the search's limits."
              : `Removing any one of these sets mends it, and no part of a set does.${value.all ? "" : " There may be others."} Trying one leaves your axioms as they are.`}
            {hasGap && " This leaves aside what is missing or was left out, which may bring the fault back."}
          </p>
          <ul class="cards repairs">
            {value.repairs.map((axioms, index) => (
              <li key={index}>
                <AxiomList axioms={axioms} />
                <button
                  type="button"
                  class="button"
                  onClick={() => {
                    trial.value = [...of.without, ...axioms];
                  }}
                >
                  Try
                </button>
              </li>
            ))}
          </ul>
        </>
      ) : (
        <Diagnostics diagnostics={errors ?? []} />
      )}
    </Section>
  );
}

export function Repairs(props: Props) {
  return (
    <OnRequest of={props.of} label="Find repairs">
      <Found {...props} />
    </OnRequest>
  );
}
