// Builds large results from the typed arrays and strings in which they leave wasm. src/wasm/pack.rs is the other end.

import type { Hierarchy, HierarchyNode, Status } from "./types.js";

/** Many texts. Each has a start and a length in code units; the length is doubled, and odd for a text in `wide`. */
export type Texts = [ascii: string, wide: string, spans: Uint32Array];

/**
 * `texts` has the nodes' IRIs, then their labels, empty where there is none, and then the equivalents. `shape` has each
 * node's numbers of equivalents and of parents, and those parents' indexes.
 */
export type PackedHierarchy = [status: Status, count: number, texts: Texts, shape: Uint32Array];

export function unpackTexts([ascii, wide, spans]: Texts): string[] {
  const texts = new Array<string>(spans.length / 2);
  for (let index = 0; index < texts.length; index++) {
    const start = spans[2 * index] as number;
    const coded = spans[2 * index + 1] as number;
    texts[index] = (coded & 1 ? wide : ascii).slice(start, start + (coded >>> 1));
  }
  return texts;
}

function parentsAt(texts: string[], shape: Uint32Array, at: number, count: number): string[] {
  const first = texts[shape[at] ?? 0] as string;
  // Literals are allocated at their exact size, and the engine learns that they live long.
  if (count === 1) return [first];
  if (count === 2) return [first, texts[shape[at + 1] as number] as string];
  const parents = new Array<string>(count);
  for (let index = 0; index < count; index++) parents[index] = texts[shape[at + index] as number] as string;
  return parents;
}

export function unpackHierarchy([status, count, packed, shape]: PackedHierarchy): Hierarchy {
  const texts = unpackTexts(packed);
  const nodes = new Array<HierarchyNode>(count);
  let at = 0;
  let nextEquivalent = 2 * count;
  for (let index = 0; index < count; index++) {
    const iri = texts[index] as string;
    const label = texts[count + index] as string;
    const others = shape[at++] as number;
    const parentCount = shape[at++] as number;
    const equivalents = others === 0 ? [] : texts.slice(nextEquivalent, nextEquivalent + others);
    const parents = parentsAt(texts, shape, at, parentCount);
    nextEquivalent += others;
    at += parentCount;
    nodes[index] = label === "" ? { iri, equivalents, parents } : { iri, label, equivalents, parents };
  }
  return { ...status, nodes };
}
