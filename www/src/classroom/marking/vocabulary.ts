// The names that some axioms use, and what a name that they lack may have been meant as.
import { type Diagnostic, ElverError, type Kind, load, type Options, type Reasoner } from "elver";
import { nameOf } from "../../names";
import { isLogical, joined } from "./functional";

/** An entity of one kind. A name that is used as two kinds is two of these. */
export interface Name {
  iri: string;
  shown: string;
  kind: Kind;
  /** It is of no other kind. */
  isPlain: boolean;
  declaration: string;
}

export async function withReasoner<T>(
  text: string,
  options: Options,
  use: (reasoner: Reasoner) => T | Promise<T>,
): Promise<T> {
  const reasoner = await load(text, options);
  try {
    return await use(reasoner);
  } finally {
    reasoner.free();
  }
}

export function namesOf(reasoner: Reasoner): Name[] {
  return reasoner.describe(reasoner.entities().map((iri) => `<${iri}>`)).flatMap((entity) =>
    (entity?.kinds ?? []).map((kind) => {
      const keyword = kind === "individual" ? "NamedIndividual" : kind.replace(/^./, (first) => first.toUpperCase());
      const { iri } = entity!;
      return {
        iri,
        shown: nameOf(entity!),
        kind,
        isPlain: entity!.kinds.length === 1,
        declaration: `Declaration(${keyword}(<${iri}>))`,
      };
    }),
  );
}

/** Adds a text, and gives its axioms and the names that came with them. */
export function addTo(reasoner: Reasoner, text: string) {
  const before = new Set(namesOf(reasoner).map(({ declaration }) => declaration));
  const { changed, diagnostics } = reasoner.add(text);
  const names = namesOf(reasoner).filter(({ declaration }) => !before.has(declaration));
  return { axioms: changed, names, imports: diagnostics.some(({ code }) => code === "unmet-import") };
}

/** The names and their labels, as a text that says nothing else. */
export function vocabularyOf(reasoner: Reasoner): string {
  const labels = joined(reasoner.axioms().filter((axiom) => !isLogical(axiom)));
  return [...namesOf(reasoner).map(({ declaration }) => declaration), labels].join("\n");
}

/** For each of these names, which the vocabulary lacks: how it may be a slip, if it is near to one that is there. */
export async function slipsIn(names: Name[], vocabulary: string, options: Options): Promise<(string | undefined)[]> {
  if (names.length === 0) return [];
  return withReasoner(vocabulary, { ...options, allowUnknownNames: false }, (reasoner) =>
    names.map(({ declaration, shown }) => {
      try {
        reasoner.entails(declaration);
      } catch (error) {
        if (!(error instanceof ElverError)) throw error;
        const { code, message, help }: Diagnostic = error.diagnostics[0]!;
        if (code === "wrong-kind") return `${message.replace(/^<[^>]*>/, () => `\`${shown}\``)}.`;
        if (code === "unknown-name" && help) return help.replace(/^d/, "D");
      }
      return undefined;
    }),
  );
}
