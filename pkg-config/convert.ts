// Rewrites an input in another syntax. The writers are in the full build.

import { withInput } from "./input.js";
import { check, TEXT } from "./options.js";
import type { Conversion, Input, Options } from "./types.js";
import type { Bindings } from "./wasm/full.js";

/** As `convert`, with a diagnostic for each thing that the text lacks or states in another way. */
export async function convertWithReport(input: Input, syntax: string, options?: Options): Promise<Conversion> {
  check("the syntax to write", syntax, TEXT);
  return withInput(input, options, (wasm) => (wasm as Bindings).convert(syntax), { build: "full" });
}

/**
 * The input as one document in `functional`, `readable`, `owlxml`, `rdfxml`, `turtle` or `manchester` syntax, with its
 * annotations. What that syntax cannot hold is listed in comments at the end.
 */
export async function convert(input: Input, syntax: string, options?: Options): Promise<string> {
  return (await convertWithReport(input, syntax, options)).text;
}
