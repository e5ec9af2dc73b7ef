// The individuals of the branch in hand, with their classes and links.
import type { Tableau } from "elver/worker";
import { useMemo } from "preact/hooks";
import { Graph, type GraphEdge, type GraphNode } from "../ui/graph";
import { Section } from "../ui/parts";

const MAX_INDIVIDUALS = 12;
const MAX_LINKS = 40;
const MAX_CLASSES = 12;

function worldAt({ steps, branches, assertions }: Tableau, at: number) {
  const current = steps[at - 1]!;
  const path = new Set<number>();
  for (let branch: number | undefined = current.branch; branch !== undefined; branch = branches[branch]!.parent) {
    path.add(branch);
  }
  const taken = steps.slice(0, at).filter(({ branch }) => path.has(branch));
  const held = taken.flatMap(({ adds }) => adds.map((index) => assertions[index]!));
  const names = [...new Set(held.flatMap((it) => ("to" in it ? [it.individual, it.to] : it.individual)))];
  if (names.length > MAX_INDIVIDUALS) return undefined;
  const subject = assertions[current.adds.at(-1) ?? current.premises[0] ?? -1]?.individual;
  const nodes = names.map((name): GraphNode => {
    const classes = held.flatMap((it) => ("class" in it && it.individual === name ? it.class : []));
    const rest = classes.length > MAX_CLASSES ? [`and ${classes.length - MAX_CLASSES} more`] : [];
    const block = taken.find(({ rule, premises }) => rule === "block" && assertions[premises[0]!]!.individual === name);
    const lines = [`${name}:`, ...classes.slice(0, MAX_CLASSES), ...rest];
    return { lines, values: block && [`blocked by ${block.blocker}`], focus: name === subject };
  });
  const edges = held.flatMap((it): GraphEdge[] =>
    "to" in it ? [{ from: names.indexOf(it.individual), to: names.indexOf(it.to), label: it.property }] : [],
  );
  return edges.length > MAX_LINKS ? undefined : { nodes, edges };
}

export function TableauWorld({ run, at }: { run: Tableau; at: number }) {
  const world = useMemo(() => worldAt(run, at), [run, at]);
  return (
    <Section title="Individuals on this branch">
      {world ? (
        <Graph label="The individuals" direction="TB" {...world} maxCharacters={44} />
      ) : (
        <p class="muted">There are too many to draw.</p>
      )}
    </Section>
  );
}
