// `elver/textbook`: the EL calculus and the ALC tableau as they are taught, for small inputs. The same input always gives the same output.

import { withInput } from "./input.js";
import { check, TEXT } from "./options.js";
import type { Tableau } from "./tableau.js";
import type { Derivation, Input, Normalized, Options, Trace } from "./types.js";
import type { Bindings } from "./wasm/full.js";

export type * from "./tableau.js";
export type { Derivation, Normalized, Trace } from "./types.js";

/** The axioms in normal form, each with the position of the axiom that it came from, and the fresh names. */
export function normalize(input: Input, options?: Options): Promise<Normalized> {
  return withInput(input, options, (wasm) => wasm.textbook(false));
}

/** The normal forms, and each application of a rule that concludes something new. */
export function trace(input: Input, options?: Options): Promise<Trace> {
  return withInput(input, options, (wasm) => wasm.textbook(true));
}

/** As `trace`, as far as the step that answers a question `C SubClassOf D`. */
export async function derive(input: Input, question: string, options?: Options): Promise<Derivation> {
  check("the question", question, TEXT);
  return withInput(input, options, (wasm) => (wasm as Bindings).derivation(question), { build: "full" });
}

/**
 * The ALC tableau, one rule a step. The question is an axiom (does it follow?), a class (can it have a member?) or empty
 * (has the input a model?). What is beyond ALC fails with `beyond-alc`.
 */
export async function tableau(input: Input, question = "", options?: Options): Promise<Tableau> {
  check("the question", question, TEXT);
  return withInput(input, options, (wasm) => (wasm as Bindings).tableau(question), { build: "full" });
}
