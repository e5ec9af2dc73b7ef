// Reads an input and classifies it.

import { aborted, ElverError } from "./error.js";
import { type Purpose, readInput } from "./input.js";
import type { Bindings, Instance } from "./instance.js";
import { hastenCollection } from "./platform.js";
import type { Input, Options, Progress } from "./types.js";

/** All that a comparison needs of a release, as it passes from one instance to another. */
export type Outline = [text: string, shape: Uint32Array];

/** An `async` function holds its arguments to its end. Here and in the callers, `then` lets the input go once it is read. */
export function classified(input: Input, options: Options | undefined, purpose?: Purpose): Promise<Instance> {
  return readInput(input, options, purpose).then((instance) => classifyIn(instance, options));
}

function classifyIn(instance: Instance, options: Options | undefined): Instance {
  // What the callback throws unwinds through wasm, where it would pass for a crash.
  let interruption: { thrown: unknown } | undefined;
  const report = (phase: Progress["phase"], done: number, total: number) => {
    try {
      options?.onProgress?.({ phase, done, total });
      if (options?.signal?.aborted) throw aborted(options.signal);
    } catch (thrown) {
      interruption = { thrown };
      throw thrown;
    }
  };
  // The input is about as large as what has been read from it.
  hastenCollection(instance.size());
  try {
    instance.call((wasm) => wasm.classify(report));
  } catch (error) {
    throw interruption === undefined ? error : interruption.thrown;
  }
  return instance;
}

/** Runs a job on one of two releases and frees it. An error that names no document says which it is about. */
export async function onSide<T>(side: string, input: Input, options: Options | undefined, job: (wasm: Bindings) => T) {
  try {
    const instance = await classified(input, options, { onlyHierarchy: true });
    const result = instance.call(job);
    instance.free();
    return result;
  } catch (error) {
    if (!(error instanceof ElverError) || ["aborted", "invalid-argument"].includes(error.code)) throw error;
    if (error.diagnostics[0].source !== undefined) throw error;
    const diagnostics = error.diagnostics.map((diagnostic) => ({ source: side, ...diagnostic }));
    throw new ElverError(error.code, `${side}: ${error.message}`, diagnostics, { cause: error });
  }
}
