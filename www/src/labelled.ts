// The reasoner writes axioms with identifiers, so that they read back. A person reading a proof needs the labels.
import type { Reasoner } from "elver/worker";
import { tokens } from "./editor/tokens";

const MAX_IDENTIFIERS = 2000;

/** The pieces of a text. An identifier is a name with a digit in it, or a long number where no data value can stand. */
function pieces(text: string): { text: string; isIdentifier: boolean }[] {
  let before = "";
  return Array.from(tokens(text), ({ kind, text }) => {
    const isValue = /^(value|[<>=≤≥*+{,])$/.test(before);
    if (text.trim() !== "") before = text;
    const isIdentifier = kind === "name" ? /^[^'].*\d/.test(text) : /^\d{6,18}$/.test(text) && !isValue;
    return { text, isIdentifier };
  });
}

/** A function that puts labels in place of the identifiers in any of `texts`. */
export async function labellerFor(reasoner: Reasoner, texts: string[]): Promise<(text: string) => string> {
  const found = texts.flatMap(pieces).flatMap(({ text, isIdentifier }) => (isIdentifier ? text : []));
  const identifiers = [...new Set(found)].slice(0, MAX_IDENTIFIERS);
  // One ambiguous name fails the call, and then the identifiers simply stay.
  const entities = await reasoner.describe(identifiers).catch(() => []);
  const labels = new Map(identifiers.map((identifier, index) => [identifier, entities[index]?.label]));
  return (whole) =>
    pieces(whole)
      .map(({ text, isIdentifier }) => {
        const label = isIdentifier && labels.get(text);
        return label && label !== text ? `'${label.replaceAll("'", "’")}'` : text;
      })
      .join("");
}
