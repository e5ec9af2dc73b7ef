// The other sets of axioms from which a conclusion follows, beside the one that its proof uses.
import type { Axiom, Reasoner } from "elver/worker";
import { count } from "../names";
import { AxiomList, Diagnostics, Section } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { OnRequest } from "./on-request";

const MAX_OTHERS = 8;

interface Props {
  of: Classified;
  goal: Parameters<Reasoner["explain"]>[0];
  /** The justification that is already on show. */
  first: Axiom[];
}

const keyOf = (axioms: Axiom[]) => JSON.stringify(axioms.map(({ functional }) => functional).sort());

function Others({ of, goal, first }: Props) {
  const { value, errors, pending } = useQuery(of, async () => {
    const found = await of.reasoner.explain(goal, { max: MAX_OTHERS + 2, names: "labels" });
    return found.answer ? [found.justification, ...found.others].filter((set) => keyOf(set) !== keyOf(first)) : [];
  }, [first]);
  if (pending)
    return (
      <p class="muted small aside" aria-busy="true">
        Looking for other justifications…
      </p>
    );
  if (!value) return <Diagnostics diagnostics={errors ?? []} />;
  if (value.length === 0) return <p class="muted small aside">No other justification was found.</p>;
  const more = value.length > MAX_OTHERS;
  return (
    <Section
      title="It also follows from"
      aside={
        <span class="where">{more ? `the first ${MAX_OTHERS} other sets` : count(value.length, "other set")}</span>
      }
    >
      <ul class="cards">
        {value.slice(0, MAX_OTHERS).map((axioms) => (
          <li key={keyOf(axioms)}>
            <AxiomList axioms={axioms} />
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function OtherJustifications(props: Props) {
  if (props.first.length === 0) return null;
  return (
    <OnRequest of={props.of} label="Find other justifications">
      <Others {...props} />
    </OnRequest>
  );
}
