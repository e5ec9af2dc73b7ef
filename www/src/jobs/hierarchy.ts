// Writes one download. It classifies for itself, so that a huge hierarchy reaches the page as a Blob and never as objects.
import { type Input, load, type Options, type Reasoner } from "elver";
import { toTsv } from "elver/tsv";

/** A node has one label, that of its first class. `labels` has those of its others, and of the unsatisfiable classes. */
function toJson(reasoner: Reasoner): string {
  const hierarchy = reasoner.hierarchy();
  const others = [...hierarchy.nodes.flatMap(({ equivalents }) => equivalents), ...hierarchy.unsatisfiable];
  const labels = others.map((iri) => [iri, reasoner.label(`<${iri}>`)]).filter(([, label]) => label !== undefined);
  return JSON.stringify({ ...hierarchy, labels: labels.length > 0 ? Object.fromEntries(labels) : undefined });
}

const WRITERS = {
  owl: (reasoner: Reasoner) => reasoner.write({ axioms: "inferred" }),
  tsv: (reasoner: Reasoner) => toTsv(reasoner.hierarchy()),
  json: toJson,
};

export async function writeHierarchy(format: keyof typeof WRITERS, input: Input, options: Options): Promise<Blob> {
  return new Blob([WRITERS[format](await load(input, options))]);
}
