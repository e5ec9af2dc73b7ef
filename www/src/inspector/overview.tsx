// What the Class tab shows until a class is chosen: what the reasoner found, and where to look first.
import { useSignal } from "@preact/signals";
import { describeAll, namerFor } from "../names";
import { Verdict } from "../ui/parts";
import { NOTHING, subClassAxiom, THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { type Link, Links, Why } from "./links";
import { Repairs } from "./repairs";

/** Inferred links are listed for an ontology with no more classes than this. */
const MAX_SURVEYED = 1000;

async function findings({ reasoner, status, size }: Classified) {
  const causes = status.unsatisfiable.length > 0 ? await reasoner.rootCauses() : [];
  const roots = causes
    .filter(({ root }) => root)
    .slice(0, MAX_SURVEYED)
    .map(({ iri }) => iri);
  const classes = size.classes <= MAX_SURVEYED ? await reasoner.entities("class") : [];
  const entities = await describeAll(
    reasoner,
    classes.filter((iri) => !status.unsatisfiable.includes(iri)),
  );
  const name = await namerFor(reasoner, [...roots, ...classes]);
  return {
    roots: roots.map((iri): Link => ({ iri, name: name(iri), axiom: subClassAxiom(iri, NOTHING) })),
    inferred: [...entities.values()].flatMap(({ iri, parents }) =>
      parents
        .filter((parent) => !parent.stated && parent.iri !== THING)
        .map(
          (parent): Link => ({ iri, name: name(iri), under: name(parent.iri), axiom: subClassAxiom(iri, parent.iri) }),
        ),
    ),
  };
}

function Findings({ of }: { of: Classified }) {
  const why = useSignal<string | undefined>(undefined);
  const { value } = useQuery(of, () => findings(of));
  return (
    <>
      <h3 class="title">What the reasoner found</h3>
      <p class="muted">Choose a class to see its axioms and its neighbours, or ask a question of your own.</p>
      <Links of={of} why={why} title="Can have no members" links={value?.roots ?? []} />
      <Links of={of} why={why} title="Links that no axiom states" links={value?.inferred ?? []} />
    </>
  );
}

export function Overview({ of }: { of: Classified }) {
  if (of.status.consistent !== false) return <Findings of={of} />;
  return (
    <>
      <Verdict tone="no" title="Inconsistent">
        No world satisfies all these axioms at once.
      </Verdict>
      <Why of={of} axiom={subClassAxiom(THING, NOTHING)} />
      <Repairs of={of} unwanted={subClassAxiom(THING, NOTHING)} />
    </>
  );
}
