// A property's place among the others.
import { useSignal } from "@preact/signals";
import type { Entity } from "elver/worker";
import { relativesOfProperty } from "../hierarchy/listings";
import { describeAll, nameOf } from "../names";
import { Diagnostics } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { type Link, Links } from "./links";

const isBuiltIn = (iri: string) => iri.startsWith("http://www.w3.org/2002/07/owl#");

async function relatives({ reasoner }: Classified, entity: Entity) {
  const { iri } = entity;
  const sort = entity.kinds.includes("dataProperty") ? "Data" : "Object";
  const { parents, equivalents } = await relativesOfProperty(reasoner, entity);
  const children = await reasoner.children(`<${iri}>`);
  const entities = await describeAll(
    reasoner,
    [...parents, ...equivalents, ...children].filter((other) => !isBuiltIn(other)),
  );
  const links = (iris: string[], relate: (other: Entity) => Pick<Link, "axiom" | "mark">) =>
    iris
      .flatMap((other) => entities.get(other) ?? [])
      .map((other): Link => ({ iri: other.iri, name: nameOf(other), ...relate(other) }));
  const below = (specific: Entity, general: Entity): Pick<Link, "axiom" | "mark"> => ({
    axiom: `Sub${sort}PropertyOf(<${specific.iri}> <${general.iri}>)`,
    mark: specific.parents.some((parent) => parent.iri === general.iri) ? "stated" : "inferred",
  });
  return {
    parents: links(parents, (parent) => below(entity, parent)),
    equivalents: links(equivalents, (other) => ({ axiom: `Equivalent${sort}Properties(<${iri}> <${other.iri}>)` })),
    children: links(children, (child) => below(child, entity)),
  };
}

export function PropertyPlace({ of, entity }: { of: Classified; entity: Entity }) {
  const why = useSignal<string | undefined>(undefined);
  const { value, errors } = useQuery(of, () => relatives(of, entity));
  if (!value) return errors ? <Diagnostics diagnostics={errors} /> : null;
  return (
    <>
      <Links of={of} why={why} title="Parents" links={value.parents} />
      <Links of={of} why={why} title="Equivalent to" links={value.equivalents} />
      <Links of={of} why={why} title="Children" links={value.children} />
    </>
  );
}
