// Takes apart the functional syntax that the reasoner writes, in which every name is a full IRI in angle brackets.
import type { Axiom } from "elver";

const TOKEN = /"(?:[^"\\]|\\.)*"|<[^>]*>|[()]| /gs;

export const joined = (axioms: Axiom[]) => axioms.map(({ functional }) => functional).join("\n");

export const isLogical = ({ functional }: Axiom) => !/^(Declaration|(Sub)?Annotation)/.test(functional);

export function mentions(text: string, iri: string): boolean {
  return text.match(TOKEN)?.includes(`<${iri}>`) ?? false;
}

export function replaced(text: string, iri: string, expression: string): string {
  return text.replace(TOKEN, (token) => (token === `<${iri}>` ? expression : token));
}

/** The keyword of an axiom or an expression, and then its operands. A name has just itself. */
export function partsOf(text: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "(") depth++;
    if (depth === 1 && "( )".includes(token)) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
    if (token === ")") depth--;
  }
  return parts.length > 0 ? parts : [text];
}
