// elver/worker: the whole API, off the calling thread. Each call and each reasoner has a worker of its own, so
// cancelling ends that worker and touches nothing else.

import type * as local from "../index.js";
import type * as textbook from "../textbook.js";
import type { Input, Reasoner as LocalReasoner, Options } from "../types.js";
import { Owner } from "./owner.js";
import type { Verb } from "./protocol.js";

export { configure } from "../configure.js";
export { ElverError } from "../error.js";
export type * from "../tableau.js";
export type * from "../types.js";

/** Aborting the `signal` rejects this one call with the code `aborted`, and the reasoner lives on. */
type Cancellable<Args extends unknown[]> = [text: Args[0], options?: Args[1] & { signal?: AbortSignal }];

/**
 * The `Reasoner` of the main entry, with methods that return promises and run in the order of their calls.
 * `free` waits for the calls made before it.
 */
export type Reasoner = {
  [Name in keyof LocalReasoner & string]: (
    ...args: Name extends "search" | "select"
      ? Cancellable<Parameters<LocalReasoner[Name]>>
      : Parameters<LocalReasoner[Name]>
  ) => Promise<ReturnType<LocalReasoner[Name]>>;
} & { [Symbol.dispose](): void; [Symbol.asyncDispose](): Promise<void> };

const forgotten = new FinalizationRegistry((owner: Owner) => void owner.free());

async function once<T>(
  verb: Verb,
  input: Input,
  args: unknown[],
  options: Options | undefined,
  ...more: Input[]
): Promise<T> {
  const owner = new Owner();
  const result = await owner.run(verb, [input, ...more], args, options);
  await owner.free();
  return result as T;
}

/** Reads and classifies once, so that many questions can follow. */
export async function load(input: Input, options?: Options): Promise<Reasoner> {
  const owner = new Owner();
  const names = (await owner.run("load", [input], [], options)) as string[];
  // The worker's listeners keep its owner alive, so the collector watches this handle, which every method holds.
  const handle = { owner };
  forgotten.register(handle, owner);
  const free = () => handle.owner.free();
  return {
    ...Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => handle.owner.ask(name, args)])),
    free,
    [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: () => void free(),
    [Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]: free,
  } as unknown as Reasoner;
}

/** The inferred class hierarchy. */
export const classify: typeof local.classify = (input, options) => once("classify", input, [], options);

/** Whether the input reads, and which profiles it is within. Bad text is reported, not thrown. */
export const validate: typeof local.validate = (input, options) => once("validate", input, [], options);

/** Whether every `specific` is a `general`. */
export const subsumes: typeof local.subsumes = (input, general, specific, options) =>
  once("subsumes", input, [general, specific], options);

/** How two releases differ, by their inferred hierarchies. */
export const diff: typeof local.diff = (before, after, options) => once("diff", before, [], options, after);

/** The input in another syntax. */
export const convert: typeof local.convert = (input, syntax, options) => once("convert", input, [syntax], options);

/** The input in another syntax, with what that syntax could not hold. */
export const convertWithReport: typeof local.convertWithReport = (input, syntax, options) =>
  once("convertWithReport", input, [syntax], options);

/** The input in the textbook's normal forms. */
export const normalize: typeof textbook.normalize = (input, options) => once("normalize", input, [], options);

/** The normal forms, and each application of a rule to them. */
export const trace: typeof textbook.trace = (input, options) => once("trace", input, [], options);

/** The applications of rules up to the one that answers a question. */
export const derive: typeof textbook.derive = (input, question, options) => once("derive", input, [question], options);

/** The ALC tableau, one rule a step. */
export const tableau: typeof textbook.tableau = (input, question, options) =>
  once("tableau", input, [question], options);
