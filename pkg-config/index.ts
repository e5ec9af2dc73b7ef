// The package's main entry. Importing it does nothing: the wasm is fetched by the first call that needs it.

import { classified, type Outline, onSide } from "./classified.js";
import { withInput } from "./input.js";
import { check, TEXT } from "./options.js";
import { hastenCollection, nextTask } from "./platform.js";
import { LocalReasoner } from "./reasoner.js";
import type { Answer, Diff, Hierarchy, Input, Options, Reasoner, Report, ValidateOptions } from "./types.js";
import { type PackedHierarchy, unpackHierarchy } from "./unpack.js";

export { configure } from "./configure.js";
export { convert, convertWithReport } from "./convert.js";
export { ElverError } from "./error.js";
export type * from "./types.js";

/**
 * Above this, `classify` waits for the next task, from which on the collector may take the instance's memory while the nodes are
 * built. Just after a start that wait can last 100 ms, longer than a small ontology takes.
 */
const MANY_NODES = 100_000;

/** Reads and classifies once, or opens a snapshot, so that many questions can follow. */
export function load(input: Input, options?: Options): Promise<Reasoner> {
  return classified(input, options).then((instance) => new LocalReasoner(instance));
}

/** The inferred class hierarchy. */
export function classify(input: Input, options?: Options): Promise<Hierarchy> {
  return classified(input, options, { onlyHierarchy: true }).then(async (instance) => {
    const packed: PackedHierarchy = instance.call((wasm) => wasm.hierarchy(true));
    const size = instance.size();
    instance.free();
    if (packed[1] > MANY_NODES) await nextTask().then(() => hastenCollection(size));
    return unpackHierarchy(packed);
  });
}

/** Whether every `specific` is a `general`. */
export async function subsumes(input: Input, general: string, specific: string, options?: Options): Promise<Answer> {
  check("the general class", general, TEXT);
  check("the specific class", specific, TEXT);
  return (await classified(input, options, { onlyHierarchy: true })).call((wasm) => wasm.subsumes(general, specific));
}

/** How two releases differ, by their inferred hierarchies. They are loaded one after the other. */
export async function diff(before: Input, after: Input, options?: Options): Promise<Diff> {
  const outline: Outline = await onSide("before", before, options, (wasm) => wasm.outline());
  return onSide("after", after, options, (wasm) => wasm.diffFrom(...outline));
}

/** Whether the input reads, and which profiles it is within. Bad text is reported, not thrown. */
export function validate(input: Input, options?: ValidateOptions): Promise<Report> {
  return withInput(input, options, (wasm) => wasm.validate(options?.profile));
}
