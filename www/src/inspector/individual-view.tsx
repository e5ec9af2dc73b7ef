// What is proved of an individual: its types, its other names, and its values.
import { useSignal } from "@preact/signals";
import type { Entity } from "elver/worker";
import { namerFor } from "../names";
import { Diagnostics } from "../ui/parts";
import { THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { Numbers } from "./bounds";
import { type Link, Links } from "./links";
import { OnRequest } from "./on-request";

interface Props {
  of: Classified;
  entity: Entity;
}

async function valuesOf({ reasoner }: Classified, iri: string, signal: AbortSignal): Promise<Link[]> {
  const facts: { property: string; value: string; isData: boolean }[] = [];
  for (const kind of ["objectProperty", "dataProperty"] as const) {
    // One at a time, so that other questions get their turn, and these stop once nobody is looking.
    for (const property of await reasoner.entities(kind)) {
      signal.throwIfAborted();
      for (const value of await reasoner.values(`<${iri}>`, `<${property}>`))
        facts.push({ property, value, isData: kind === "dataProperty" });
    }
  }
  const name = await namerFor(
    reasoner,
    facts.flatMap(({ property, value, isData }) => (isData ? property : [property, value])),
  );
  return facts.map(({ property, value, isData }) => ({
    ...(isData ? { name: value } : { iri: value, name: name(value) }),
    by: { iri: property, name: name(property) },
    axiom: `<${iri}> Facts: <${property}> ${isData ? value : `<${value}>`}`,
  }));
}

function Values({ of, entity, why }: Props & Pick<Parameters<typeof Links>[0], "why">) {
  const { value, errors, pending } = useQuery(of, (signal) => valuesOf(of, entity.iri, signal));
  if (errors) return <Diagnostics diagnostics={errors} />;
  if (!value)
    return (
      <p class="muted aside" aria-busy={pending}>
        Finding its values…
      </p>
    );
  return <Links of={of} why={why} title="Values" links={value} />;
}

async function standing({ reasoner }: Classified, { iri, kinds, parents }: Entity) {
  const types = await reasoner.types(`<${iri}>`, { direct: true });
  // Of a name that is a class too, `equivalents` and `parents` are the class's.
  const isPunned = kinds.includes("class");
  const same = isPunned ? [] : await reasoner.equivalents(`<${iri}>`);
  const name = await namerFor(reasoner, [...types, ...same]);
  const isStated = (type: string) => type === THING || parents.some((parent) => parent.iri === type && parent.stated);
  return {
    types: types.map(
      (type): Link => ({
        iri: type,
        name: name(type),
        axiom: `ClassAssertion(<${type}> <${iri}>)`,
        mark: isPunned ? undefined : isStated(type) ? "stated" : "inferred",
      }),
    ),
    same: same.map((other): Link => ({ iri: other, name: name(other), axiom: `SameIndividual(<${iri}> <${other}>)` })),
  };
}

export function IndividualFacts({ of, entity }: Props) {
  const why = useSignal<string | undefined>(undefined);
  const { value, errors } = useQuery(of, () => standing(of, entity));
  return (
    <>
      {errors && <Diagnostics diagnostics={errors} />}
      <Links of={of} why={why} title="Types" links={value?.types ?? []} />
      <Links of={of} why={why} title="The same as" links={value?.same ?? []} />
      <OnRequest of={of} label="Find its values">
        <Values of={of} entity={entity} why={why} />
      </OnRequest>
      <Numbers of={of} subject={`{<${entity.iri}>}`} />
    </>
  );
}
