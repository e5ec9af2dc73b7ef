// Turns wasm-bindgen's module, which holds one instance for ever, into a factory of instances.
// Each step looks for text that wasm-bindgen writes, and fails where a new version writes something else.
import { Failure } from "./programs.js";

const EXPORT = /^export (?:async )?(?:class|function|const|enum) (\w+)/gm;

/** The text before `marker`. */
function before(text: string, marker: string): string {
  const at = text.indexOf(marker);
  if (at < 0) throw new Failure(`wasm-bindgen's output lacks \`${marker}\`; scripts/glue.ts must be adapted to it`);
  return text.slice(0, at);
}

const exportedNames = (text: string) => [...text.matchAll(EXPORT)].map((match) => match[1]);

/** The glue inside `instantiate(module)`, without wasm-bindgen's own ways of fetching the module. */
export function factory(glue: string): string {
  const body = before(glue, "async function __wbg_load(");
  if (/^import /m.test(body)) throw new Failure("the bindings import JavaScript, which a factory cannot wrap");
  return `export async function instantiate(module) {
${body.replace(/^export /gm, "").replace(/^\s*\/\*[\s\S]*?\*\/\n/gm, "")}
__wbg_finalize_init(await WebAssembly.instantiate(module, __wbg_get_imports()), module);
return { memory: wasm.memory, ${exportedNames(body).join(", ")} };
}
`;
}

/** The declarations for `factory`'s module. Its classes and functions are types only: an instance has the values. */
export function factoryTypes(declarations: string): string {
  const body = before(declarations, "export type InitInput");
  const members = exportedNames(body).map((name) => `    ${name}: typeof ${name};\n`);
  return `${body}export interface Bindings {
    memory: WebAssembly.Memory;
${members.join("")}}

export function instantiate(module: WebAssembly.Module): Promise<Bindings>;
`;
}
