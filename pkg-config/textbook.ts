// `elver/textbook`: the calculus as it is taught, for small inputs. The same input always gives the same output.

import { withInput } from "./input.js";
import type { Input, Normalized, Options, Trace } from "./types.js";

export type { Normalized, Trace } from "./types.js";

/** The axioms in normal form, each with the position of the axiom that it came from, and the fresh names. */
export function normalize(input: Input, options?: Options): Promise<Normalized> {
  return withInput(input, options, (wasm) => wasm.textbook(false));
}

/** The normal forms, and each application of a rule that concludes something new. */
export function trace(input: Input, options?: Options): Promise<Trace> {
  return withInput(input, options, (wasm) => wasm.textbook(true));
}
