// A hierarchy as a tree of text, for people.

import type { Hierarchy, HierarchyNode } from "../types.js";
import { labelled, lines, localName } from "./text.js";

/** Deeper rows give their depth as a number, or a long chain would print mostly margin. */
const DEEPEST_INDENT = 40;

/** Names classes by label and local name, or by the whole IRI where two share a local name. */
function namer({ nodes, unsatisfiable }: Hierarchy, labelOf: (iri: string) => string | undefined) {
  const uses = new Map<string, number>();
  for (const iri of [...unsatisfiable, ...nodes.flatMap((node) => [node.iri, ...node.equivalents])]) {
    uses.set(localName(iri), (uses.get(localName(iri)) ?? 0) + 1);
  }
  return (iri: string, label = labelOf(iri)) => labelled(uses.get(localName(iri)) === 1 ? localName(iri) : iri, label);
}

interface Branch {
  text: string;
  children: Branch[];
}

/** A class with several parents is under each, but its subtree is drawn once: repeating it could be exponential. */
function* draw(root: Branch): Generator<string> {
  const drawn = new Set<Branch>();
  const stack = [{ branch: root, margin: "", joint: "", depth: 0 }];
  for (let row = stack.pop(); row !== undefined; row = stack.pop()) {
    const { branch, margin, joint, depth } = row;
    const again = drawn.has(branch) && branch.children.length > 0;
    yield `${margin}${joint}${depth > DEEPEST_INDENT ? `[${depth}] ` : ""}${branch.text}${again ? " (see above)" : ""}`;
    if (again) continue;
    drawn.add(branch);
    const below = depth === 0 || depth >= DEEPEST_INDENT ? margin : margin + (joint === "└─ " ? "   " : "│  ");
    const lastFirst = branch.children.toSorted((a, b) => (a.text < b.text ? 1 : a.text > b.text ? -1 : 0));
    for (const [index, child] of lastFirst.entries()) {
      stack.push({ branch: child, margin: below, joint: index === 0 ? "└─ " : "├─ ", depth: depth + 1 });
    }
  }
}

export function tree(hierarchy: Hierarchy, labelOf: (iri: string) => string | undefined): string {
  const name = namer(hierarchy, labelOf);
  const branchOf = ({ iri, label = "", equivalents }: HierarchyNode): Branch => ({
    text: [name(iri, label), ...equivalents.map((other) => name(other))].join(" ≡ "),
    children: [],
  });
  const branches = new Map(hierarchy.nodes.map((node) => [node.iri, branchOf(node)]));
  for (const { iri, parents } of hierarchy.nodes) {
    for (const parent of parents) branches.get(parent)!.children.push(branches.get(iri)!);
  }
  const unsatisfiable = hierarchy.unsatisfiable.map((iri) => ({ text: name(iri), children: [] }));
  const bottom = unsatisfiable.length > 0 ? draw({ text: "owl:Nothing (unsatisfiable)", children: unsatisfiable }) : [];
  return lines(draw(branches.get(hierarchy.nodes[0].iri)!)) + lines(bottom);
}
