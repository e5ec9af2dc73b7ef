// What to call an IRI on the page.
import type { Entity, Reasoner } from "elver/worker";
import { NOTHING, THING } from "./vocabulary";

export type Namer = (iri: string) => string;

/** Each reply is unpacked on the main thread in one go, so none may be large. */
const BATCH = 1000;

export function localName(iri: string): string {
  return /[^#/]+$/.exec(iri.slice(-200))?.[0] ?? iri;
}

export function codeOf({ id }: Entity): string {
  return id.replace(/^:/, "");
}

export function nameOf(entity: Entity): string {
  const { iri, label } = entity;
  return label?.trim() || (iri === THING || iri === NOTHING ? localName(iri) : codeOf(entity));
}

/** Those of `iris` that the ontology has. */
export async function* describeEach(reasoner: Reasoner, iris: string[]): AsyncGenerator<Entity> {
  for (let start = 0; start < iris.length; start += BATCH) {
    for (const entity of await reasoner.describe(iris.slice(start, start + BATCH))) if (entity) yield entity;
  }
}

export async function describeAll(reasoner: Reasoner, iris: string[]): Promise<Map<string, Entity>> {
  const entities = new Map<string, Entity>();
  for await (const entity of describeEach(reasoner, iris)) entities.set(entity.iri, entity);
  return entities;
}

export async function namerFor(reasoner: Reasoner, iris: string[]): Promise<Namer> {
  const entities = await describeAll(reasoner, [...new Set(iris)]);
  return (iri) => {
    const entity = entities.get(iri);
    return entity ? nameOf(entity) : localName(iri);
  };
}

export function count(n: number, one: string, many = `${one}s`): string {
  return `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
}
