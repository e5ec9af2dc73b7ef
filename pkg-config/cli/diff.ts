import { type Outline, onSide } from "../classified.js";
import type { Bindings } from "../instance.js";
import type { Diff, Shift, Status } from "../types.js";
import { choice, EXIT, usageError } from "./arguments.js";
import type { Command } from "./command.js";
import { STANDARD_INPUT } from "./files.js";
import { print } from "./output.js";
import { json, labelled, lines, localName } from "./text.js";

type Labels = Map<string, string | undefined>;

const LISTS = ["added", "removed", "deprecated", "reactivated", "relabelled"] as const;
const SHIFTS = ["parents", "equivalents"] as const;

function mentioned(diff: Diff): Set<string> {
  const shifts = SHIFTS.flatMap((kind) => diff[kind] ?? []).flatMap(({ iri, gained, lost }) => [
    iri,
    ...gained,
    ...lost,
  ]);
  return new Set([...LISTS.flatMap((kind) => diff[kind] ?? []), ...shifts]);
}

function text(diff: Diff, before: Labels, after: Labels): string {
  const iris = [...mentioned(diff)];
  const uses = new Map<string, number>();
  for (const iri of iris) uses.set(localName(iri), (uses.get(localName(iri)) ?? 0) + 1);
  const name = (iri: string) =>
    labelled(uses.get(localName(iri)) === 1 ? localName(iri) : iri, after.get(iri) ?? before.get(iri));
  const relabelled = (iri: string) =>
    `${name(iri)}, which ${before.get(iri) ? `was ${before.get(iri)}` : "had no label"}`;
  const shifted = ({ iri, gained, lost }: Shift) => [
    name(iri),
    ...gained.map((other) => `  + ${name(other)}`),
    ...lost.map((other) => `  - ${name(other)}`),
  ];
  const section = <T>(title: string, items: T[] | undefined, rows: (item: T) => string | string[]) =>
    items?.length ? [lines([`${title} (${items.length}):`, ...items.flatMap(rows).map((row) => `  ${row}`)])] : [];
  const sections = [
    ...LISTS.flatMap((kind) => section(kind, diff[kind], kind === "relabelled" ? relabelled : name)),
    ...SHIFTS.flatMap((kind) => section(kind, diff[kind], shifted)),
  ];
  return sections.length > 0 ? sections.join("\n") : `no difference${diff.complete ? "" : " is known"}\n`;
}

export const diff: Command = {
  synopsis: "diff BEFORE AFTER [--format text|json]",
  summary: "Compares two releases by their classes, labels and inferred hierarchies.",
  flags: ["format"],

  async run({ operands, flags }, session) {
    if (operands.length !== 2) throw usageError("give two files or folders, BEFORE and AFTER");
    if (operands.every((file) => file === STANDARD_INPUT)) throw usageError("standard input can be read only once");
    const format = choice("format", flags.format, ["text", "json"]);
    // Each side has its own catalog, imports and warnings.
    const side = async <T>(file: string, job: (wasm: Bindings) => T) => {
      const [status, result] = await session.read([file], flags, (input, options) =>
        onSide(file, input, options, (wasm): [Status, T] => [wasm.status(), job(wasm)]),
      );
      session.report(status.diagnostics);
      return result;
    };
    const outline: Outline = await side(operands[0], (wasm) => wasm.outline());
    const [found, iris, labels] = await side(operands[1], (wasm) => {
      const found: Diff = wasm.diffFrom(...outline);
      const iris = [...mentioned(found)];
      if (format === "json") return [found, iris] as const;
      const old: (string | null)[] = wasm.labelsIn(...outline, iris);
      const [before, removed] = [new Map(iris.map((iri, at) => [iri, old[at] ?? undefined])), new Set(found.removed)];
      const after = new Map(iris.map((iri) => [iri, removed.has(iri) ? undefined : (wasm.label(`<${iri}>`) ?? "")]));
      return [found, iris, [before, after]] as const;
    });
    await print(labels === undefined ? json(found) : text(found, labels[0], labels[1]));
    if (found.complete) return iris.length > 0 ? EXIT.no : EXIT.yes;
    const message = "a hierarchy may be incomplete, so a difference may be missing, or only apparent";
    const help = "`--ignore CODE` does without what a warning reports";
    session.report([{ severity: "error", code: "incomplete", message, help }]);
    return EXIT.undecided;
  },
};
