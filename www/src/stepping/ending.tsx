// What the EL rules have shown, once they have no more to do.
import type { Derivation, Trace } from "elver/worker";
import { Code } from "../ui/code";
import { Diagnostics, List, Section, Verdict } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { change } from "./state";
import { type Unreached, unreached } from "./unreached";

interface Props {
  of: Classified;
  traced: Trace & Partial<Derivation>;
  question: string;
}

function Shortfall({ traced, question, found }: Omit<Props, "of"> & { found: Unreached }) {
  const leftOut = traced.diagnostics.filter(({ code }) => code === "outside-textbook");
  const cause = leftOut.length > 0 ? "Some axioms are beyond them, and were left out." : "They do not reason by cases.";
  return (
    <>
      <Verdict tone="unknown" title={question ? "These rules cannot reach it" : "These rules may not reach everything"}>
        {found.follows && (
          <>
            <Code text={question} /> does follow, but the rules stop short of it.{" "}
          </>
        )}
        {found.missed.length > 0 && "What is listed below follows too, and the rules cannot reach it. "}
        {!found.follows && found.missed.length === 0 && "The rules have stopped, but more may follow. "}
        {cause}
      </Verdict>
      {found.missed.length > 0 && (
        <Section title="Out of reach">
          <List class="axioms" items={found.missed}>
            {(text) => <Code text={text} />}
          </List>
        </Section>
      )}
      {leftOut.length > 0 && (
        <Section
          title="Left out"
          aside={
            <button type="button" class="link small" onClick={() => change({ calculus: "tableau" })}>
              Try the tableau
            </button>
          }
        >
          <Diagnostics diagnostics={leftOut} />
        </Section>
      )}
    </>
  );
}

function Saturated({ of, traced, question }: Props) {
  const query = (signal: AbortSignal) => unreached(of.input, { ...of.options, signal }, traced, question);
  const { value: found, errors, pending } = useQuery(of, query, [traced]);
  if (pending) return <p class="muted setting">Comparing with the reasoner…</p>;
  if (!found) return <Diagnostics diagnostics={errors ?? []} />;
  if (found.follows || found.missed.length > 0 || !found.complete) {
    return <Shortfall traced={traced} question={question} found={found} />;
  }
  return question ? (
    <Verdict tone="no" title="It does not follow">
      No rule gives anything new, and <Code text={traced.goal?.readable ?? ""} /> is not among the conclusions.
    </Verdict>
  ) : (
    <Verdict tone="yes" title="Nothing more follows">
      No rule gives anything new, and the rules have found every subsumption between the names.
    </Verdict>
  );
}

export function Ending(props: Props) {
  const { traced, question } = props;
  if (!traced.goal?.reached) return <Saturated {...props} />;
  const isEmpty = traced.steps.at(-1)?.conclusion !== traced.goal.readable;
  return (
    <Verdict tone="yes" title="It follows">
      {isEmpty ? "An empty class is under every class, so this step gives " : "This step gives "}
      <Code text={question} />.
    </Verdict>
  );
}
