// Users' text on its way to a terminal, where it must stay text.

import { printable, printableDocument } from "../printable.js";

/** Lines, each made printable and ended. */
export const lines = (texts: Iterable<string>) => Array.from(texts, (text) => `${printable(text)}\n`).join("");

/** `JSON.stringify` leaves some controls as they are. They occur only in strings, where an escape means the same. */
export const json = (value: unknown) => `${printableDocument(JSON.stringify(value, null, 2))}\n`;

export const counted = (count: number, one: string, many: string) => `${count} ${count === 1 ? one : many}`;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\u200b-\u200d\ufeff]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{20000}-\u{3ffff}\p{Emoji_Presentation}]/u;

/** The terminal columns that printable text takes. */
export function width(text: string): number {
  let columns = 0;
  for (const character of text) columns += ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1;
  return columns;
}

/** The end of an IRI, which is how people speak of it. */
export function localName(iri: string): string {
  const local = iri.slice(Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/")) + 1) || iri;
  return iri.startsWith("http://www.w3.org/2002/07/owl#") ? `owl:${local}` : local;
}

/** A name for people: its label where that says more than `id`. */
export const labelled = (id: string, label: string | undefined) => (label && label !== id ? `${label} (${id})` : id);
