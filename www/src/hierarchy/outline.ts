// The rows of the tree that are unfolded, as one flat list. A class with several parents has a row under each.
import { signal } from "@preact/signals";
import type { Branches, Item } from "./branches";

export interface Row {
  item: Item;
  parent: Row | undefined;
  /** From 1, as ARIA counts. */
  level: number;
  position: number;
  siblings: number;
  /** Present while the row is open. */
  children?: Row[];
}

/** How many rows are unfolded without being asked for: with several parents, a small hierarchy can unfold to millions. */
const MAX_UNASKED_ROWS = 2000;

function rowsOf(items: Item[], parent?: Row): Row[] {
  const level = (parent?.level ?? 0) + 1;
  return items.map((item, index) => ({ item, parent, level, position: index + 1, siblings: items.length }));
}

export class Outline {
  readonly rows = signal<Row[]>([]);
  #top: Row[] = [];

  /** `toggled` holds what the user has opened and closed, and outlives the outline. */
  constructor(
    readonly branches: Branches,
    readonly toggled: Map<string, boolean>,
  ) {}

  /** Opens, level by level, what the user left open; and everything else too if `all`. */
  async unfold(all: boolean): Promise<this> {
    this.#top = rowsOf(await this.branches.top());
    let [level, total] = [this.#top, this.#top.length];
    while (level.length > 0 && total < MAX_UNASKED_ROWS) {
      const opening = level.filter(
        ({ item }) => item.expandable && (this.toggled.get(item.iri) ?? (all || item.count !== undefined)),
      );
      await Promise.all(opening.map((row) => this.#open(row)));
      level = opening.flatMap((row) => row.children ?? []);
      total += level.length;
    }
    this.#flatten();
    return this;
  }

  async toggle(row: Row): Promise<void> {
    if (!row.item.expandable) return;
    this.toggled.set(row.item.iri, !row.children);
    if (row.children) row.children = undefined;
    else await this.#open(row);
    this.#flatten();
  }

  /** Opens the way to a class, and gives its row. A hidden class has none. */
  async reveal(iri: string): Promise<Row | undefined> {
    const shown = this.rows.peek().find(({ item }) => item.members.includes(iri));
    if (shown) return shown;
    let row: Row | undefined;
    for (const step of await this.branches.pathTo(iri)) {
      if (row) {
        this.toggled.set(row.item.iri, true);
        await this.#open(row);
      }
      row = (row?.children ?? this.#top).find(({ item }) => item.members.includes(step));
      if (!row) break;
    }
    this.#flatten();
    return row;
  }

  async #open(row: Row): Promise<void> {
    const items = await this.branches.of(row.item);
    row.children ??= rowsOf(items, row);
  }

  #flatten(): void {
    const rows: Row[] = [];
    const stack = this.#top.toReversed();
    for (let row = stack.pop(); row; row = stack.pop()) {
      rows.push(row);
      for (const child of row.children?.toReversed() ?? []) stack.push(child);
    }
    this.rows.value = rows;
  }
}
