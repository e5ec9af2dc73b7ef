// The children of each class, ready to be shown. They are fetched when first asked for, so the page never holds a whole
// large hierarchy.
import type { Entity, Reasoner, Status } from "elver/worker";
import { describeAll, nameOf } from "../names";
import { NOTHING, THING } from "../vocabulary";

/** One set of equivalent classes, as a child of one parent. */
export interface Item {
  iri: string;
  /** `iri` and its equivalents. */
  members: string[];
  /** Of each member. */
  names: string[];
  expandable: boolean;
  kind: "stated" | "inferred" | "heading" | "group" | "root-cause" | "unsatisfiable";
  hasOtherParents: boolean;
  obsolete: boolean;
  /** Of a row that only gathers others: how many. */
  count?: number;
}

/** Where a tree gets its rows. */
export interface Branches {
  reasoner: Reasoner;
  top(): Promise<Item[]>;
  of(parent: Item): Promise<Item[]>;
  /** The IRIs from a top row down to `iri`. */
  pathTo(iri: string): Promise<string[]>;
}

const collator = new Intl.Collator(undefined, { numeric: true });
/** The collator is too slow for more names than this without holding up the page. */
const MAX_COLLATED = 5000;
/** Among more roots than this, those with children go first, or stray classes would bury the hierarchy. */
const MAX_MIXED_ROOTS = 50;

export function byName(items: Item[]): Item[] {
  const compare =
    items.length <= MAX_COLLATED ? collator.compare : (a: string, b: string) => (a < b ? -1 : Number(a > b));
  const keyed = items.map((item) => ({ item, key: item.names[0]!.toLowerCase() }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

export function leaf(iri: string, name: string, kind: Item["kind"]): Item {
  return { iri, members: [iri], names: [name], expandable: false, kind, hasOtherParents: false, obsolete: false };
}

export class ClassBranches implements Branches {
  metObsolete = false;
  readonly #fetched = new Map<string, Promise<Item[]>>();

  constructor(
    readonly reasoner: Reasoner,
    readonly status: Status,
    readonly showObsolete: boolean,
  ) {}

  /** owl:Thing's children are the tree's top rows, and owl:Nothing stands for the group of unsatisfiable classes. */
  of(parent: Pick<Item, "iri" | "members">): Promise<Item[]> {
    const items =
      this.#fetched.get(parent.iri) ?? (parent.iri === NOTHING ? this.#unsatisfiable() : this.#children(parent));
    this.#fetched.set(parent.iri, items);
    return items;
  }

  async top(): Promise<Item[]> {
    const everything = await describeAll(this.reasoner, await this.reasoner.equivalents(`<${THING}>`));
    const first: Item[] = [];
    if (this.status.unsatisfiable.length > 0)
      first.push({
        ...leaf(NOTHING, "Unsatisfiable", "group"),
        expandable: true,
        count: this.status.unsatisfiable.length,
      });
    for (const entity of everything.values())
      first.push({ ...leaf(entity.iri, "", "stated"), names: [nameOf(entity), "Thing"] });
    const roots = await this.of({ iri: THING, members: [THING] });
    if (roots.length <= MAX_MIXED_ROOTS) return first.concat(roots);
    return first.concat(
      roots.filter(({ expandable }) => expandable),
      roots.filter(({ expandable }) => !expandable),
    );
  }

  /** By the first parent at each step. */
  async pathTo(iri: string): Promise<string[]> {
    if (this.status.unsatisfiable.includes(iri)) return [NOTHING, iri];
    const path = [iri];
    for (;;) {
      const [entity] = await this.reasoner.describe([path.at(-1)!]);
      const parents = entity?.kinds.includes("class") ? entity.parents.map((parent) => parent.iri) : [];
      if (parents.length === 0 || parents.includes(THING)) return path.reverse();
      path.push(parents[0]!);
    }
  }

  async #unsatisfiable(): Promise<Item[]> {
    const causes = await this.reasoner.rootCauses();
    const entities = await describeAll(
      this.reasoner,
      causes.map(({ iri }) => iri),
    );
    const items = byName(
      causes.map(({ iri, root }) => leaf(iri, nameOf(entities.get(iri)!), root ? "root-cause" : "unsatisfiable")),
    );
    return items.sort((a, b) => Number(b.kind === "root-cause") - Number(a.kind === "root-cause"));
  }

  async #children(parent: Pick<Item, "iri" | "members">): Promise<Item[]> {
    const entities = await describeAll(
      this.reasoner,
      await this.reasoner.children(`<${parent.iri}>`, { deprecated: true }),
    );
    const items: Item[] = [];
    const seen = new Set<string>();
    for (const entity of entities.values()) {
      if (seen.has(entity.iri)) continue;
      const set = [entity, ...entity.equivalents.flatMap((iri) => entities.get(iri) ?? [])];
      for (const { iri } of set) seen.add(iri);
      const item = this.#item(set, parent.members);
      // An obsolete class stays where it is the way to one that is not.
      const hidden = item.obsolete && !this.showObsolete && (!item.expandable || (await this.of(item)).length === 0);
      if (!hidden) items.push(item);
    }
    return byName(items);
  }

  #item(set: Entity[], parents: string[]): Item {
    const current = set.filter(({ deprecated }) => !deprecated);
    this.metObsolete ||= current.length < set.length;
    const shown = this.showObsolete || current.length === 0 ? set : current;
    const first = shown[0]!;
    const stated = set.some((member) => member.parents.some(({ iri, stated }) => stated && parents.includes(iri)));
    return {
      iri: first.iri,
      members: set.map(({ iri }) => iri),
      names: shown.map(nameOf),
      expandable: first.childCount > 0,
      kind: stated || parents.includes(THING) ? "stated" : "inferred",
      hasOtherParents: first.parents.some(({ iri }) => !parents.includes(iri)) && !parents.includes(THING),
      obsolete: current.length === 0,
    };
  }
}
