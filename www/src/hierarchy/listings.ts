// The trees of properties and of individuals. Unlike that of classes, each is fetched whole.
import type { Entity, Reasoner } from "elver/worker";
import { describeAll, nameOf } from "../names";
import { type Branches, byName, type Item, leaf } from "./branches";

const KINDS = [
  { kind: "objectProperty", top: "http://www.w3.org/2002/07/owl#topObjectProperty", title: "Object properties" },
  { kind: "dataProperty", top: "http://www.w3.org/2002/07/owl#topDataProperty", title: "Data properties" },
] as const;

/** `children` has the rows under each IRI. */
function listing(reasoner: Reasoner, top: Item[], children: Map<string, Item[]>): Branches {
  const parentOf = new Map(
    [...children].flatMap(([iri, items]) => items.flatMap(({ members }) => members.map((member) => [member, iri]))),
  );
  return {
    reasoner,
    top: async () => top,
    of: async ({ iri }) => children.get(iri) ?? [],
    async pathTo(iri) {
      const path = new Set([iri]);
      for (const step of path) if (parentOf.has(step)) path.add(parentOf.get(step)!);
      return [...path].reverse();
    },
  };
}

/** A name that is a class too means the class in a question, so of such a property only what is stated is known. */
export async function relativesOfProperty(reasoner: Reasoner, entity: Entity) {
  if (entity.kinds.includes("class")) return { parents: [], equivalents: [] };
  const name = `<${entity.iri}>`;
  const [parents, equivalents] = await Promise.all([reasoner.parents(name), reasoner.equivalents(name)]);
  return { parents, equivalents };
}

export async function propertyBranches(reasoner: Reasoner): Promise<Branches> {
  const groups: Item[] = [];
  const children = new Map<string, Item[]>();
  for (const { kind, top, title } of KINDS) {
    const entities = await describeAll(reasoner, await reasoner.entities(kind));
    const placed = await Promise.all(
      [...entities.values()].map(async (entity) => {
        const { parents, equivalents } = await relativesOfProperty(reasoner, entity);
        const members = [entity.iri, ...equivalents.filter((iri) => entities.has(iri))].sort();
        return { entity, members, parents: parents.filter((iri) => entities.has(iri)) };
      }),
    );
    const heads = new Set(placed.map(({ members }) => members[0]));
    const isParent = new Set(placed.flatMap(({ parents }) => parents));
    for (const { entity, members, parents } of placed.filter(({ entity }) => heads.has(entity.iri))) {
      const set = members.map((iri) => entities.get(iri)!);
      const above = parents.filter((iri) => heads.has(iri));
      const stated = set.flatMap((member) => member.parents.map(({ iri }) => iri));
      for (const parent of above.length > 0 ? above : [top]) {
        if (!children.has(parent)) children.set(parent, []);
        children.get(parent)?.push({
          iri: entity.iri,
          members,
          names: set.map(nameOf),
          expandable: isParent.has(entity.iri),
          kind:
            parent === top || stated.some((iri) => iri === parent || (parents.includes(iri) && !heads.has(iri)))
              ? "stated"
              : "inferred",
          hasOtherParents: above.length > 1,
          obsolete: entity.deprecated,
        });
      }
    }
    if (entities.size > 0) groups.push({ ...leaf(top, title, "heading"), expandable: true, count: entities.size });
  }
  return listing(reasoner, groups, new Map([...children].map(([iri, items]) => [iri, byName(items)])));
}

export async function individualBranches(reasoner: Reasoner): Promise<Branches> {
  const entities = await describeAll(reasoner, await reasoner.entities("individual"));
  const items = [...entities.values()].map((entity) => leaf(entity.iri, nameOf(entity), "stated"));
  return listing(reasoner, byName(items), new Map());
}
