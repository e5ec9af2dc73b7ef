// Compares what is open with another release. The result outlives its tab, since it may have taken minutes.
import { effect, signal } from "@preact/signals";
import { type Diagnostic, diff, type Input, load, type Reasoner } from "elver/worker";
import { diagnosticsOf } from "../failure";
import { codeOf, describeEach, localName, nameOf } from "../names";
import type { Classified } from "../workbench/classifier";
import { opening } from "../workbench/desk";

export interface Other {
  title: string;
  input(): Promise<Input>;
}

export interface Change {
  iri: string;
  code: string;
  name: string;
  detail: string;
  /** Whether the ontology that is open has it. */
  isHere: boolean;
}

interface Comparison {
  other: Other;
  otherIsEarlier: boolean;
  /** The input of what was open. */
  input: Input;
  outcome?: { groups: [title: string, changes: Change[]][]; complete: boolean };
  errors?: Diagnostic[];
}

export const comparison = signal<Comparison | undefined>(undefined);
let running: AbortController | undefined;

async function namesIn(reasoner: Reasoner, iris: string[]) {
  const names = new Map<string, { code: string; name: string }>();
  for await (const entity of describeEach(reasoner, iris))
    names.set(entity.iri, { code: codeOf(entity), name: nameOf(entity) });
  return names;
}

async function changesBetween(of: Classified, { other, otherIsEarlier }: Comparison, signal: AbortSignal) {
  const [input, options] = [await other.input(), { ...of.options, signal }];
  const found = await (otherIsEarlier ? diff(input, of.input, options) : diff(of.input, input, options));
  const { added, removed, deprecated, reactivated = [], relabelled, parents, equivalents = [] } = found;
  const shifted = [...parents, ...equivalents].flatMap(({ iri, gained, lost }) => [iri, ...gained, ...lost]);
  const iris = [...new Set([added, removed, deprecated, reactivated, relabelled, shifted].flat())];
  const here = await namesIn(of.reasoner, iris);
  // The other release is loaded again only for the names that it alone has.
  const wanted = [...iris.filter((iri) => !here.has(iri)), ...relabelled];
  const reasoner = wanted.length > 0 ? await load(input, options) : undefined;
  const there = reasoner && (await namesIn(reasoner, wanted).finally(() => reasoner.free()));
  const named = (iri: string) => here.get(iri) ?? there?.get(iri) ?? { code: iri, name: localName(iri) };
  const change = (iri: string, detail = ""): Change => ({ iri, ...named(iri), detail, isHere: here.has(iri) });
  const listed = (verb: string, iris: string[]) =>
    iris.length > 0 ? `${verb} ${iris.map((iri) => named(iri).name).join("; ")}.` : [];
  const shift = ({ iri, gained, lost }: (typeof parents)[number]) =>
    change(iri, [listed("Gained", gained), listed("Lost", lost)].flat().join(" "));
  const groups: [string, Change[]][] = [
    ["Added", added.map((iri) => change(iri))],
    ["Removed", removed.map((iri) => change(iri))],
    ["Inactivated", deprecated.map((iri) => change(iri))],
    ["Reactivated", reactivated.map((iri) => change(iri))],
    [
      "Relabelled",
      relabelled.map((iri) => change(iri, `${otherIsEarlier ? "Was" : "Becomes"} ${there?.get(iri)?.name}.`)),
    ],
    ["Parents changed", parents.map(shift)],
    ["Equivalents changed", equivalents.map(shift)],
  ];
  return { groups: groups.filter(([, changes]) => changes.length > 0), complete: found.complete };
}

export function stopComparing(): void {
  running?.abort();
  comparison.value = undefined;
}

export async function compare(of: Classified, other: Other, otherIsEarlier: boolean): Promise<void> {
  stopComparing();
  running = new AbortController();
  const { signal } = running;
  const asked = { other, otherIsEarlier, input: of.input };
  comparison.value = asked;
  const result = await changesBetween(of, asked, signal).then(
    (outcome) => ({ outcome }),
    (error) => ({ errors: diagnosticsOf(error) }),
  );
  if (!signal.aborted) comparison.value = { ...asked, ...result };
}

effect(() => {
  opening.value;
  stopComparing();
});
