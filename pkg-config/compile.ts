// Finds and compiles each build once. A failure is not remembered, so the next call tries again.

import { settings } from "./configure.js";
import { ElverError, reasonOf } from "./error.js";
import { builtin, classOf } from "./platform.js";
import type { Build } from "./types.js";

const compiled: Partial<Record<Build, { by: typeof settings.wasm; module: Promise<WebAssembly.Module> }>> = {};

/** Bundlers recognise a file only in this literal form. */
function bundled(build: Build): URL {
  return build === "core" ? new URL("./wasm/core.wasm", import.meta.url) : new URL("./wasm/full.wasm", import.meta.url);
}

async function fromResponse(response: Response): Promise<WebAssembly.Module> {
  if (!response.ok) throw new Error(`${response.url || "the response"} has the status ${response.status}`);
  // Streaming insists on the media type, which not every static host sends.
  if (response.headers.get("content-type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function fromAddress(address: string | URL): Promise<WebAssembly.Module> {
  const scheme = /^([a-z][a-z\d+.-]+):/i.exec(String(address))?.[1];
  const fs = scheme === undefined || scheme === "file" ? await builtin("node:fs") : undefined;
  if (fs === undefined) return fromResponse(await fetch(address));
  return WebAssembly.compile(fs.readFileSync(scheme === undefined ? address : new URL(address)));
}

async function locateAndCompile(build: Build): Promise<WebAssembly.Module> {
  const located = (await settings.wasm?.(build)) ?? bundled(build);
  if (typeof located === "string" || located instanceof URL) return fromAddress(located);
  if (located instanceof WebAssembly.Module) return located;
  if (classOf(located) === "Response") return fromResponse(located);
  throw new Error(`configure's wasm gave a ${classOf(located)}, and not a string, URL, Response or WebAssembly.Module`);
}

export function unavailable(build: Build, cause: unknown): ElverError {
  const message = `Elver's ${build}.wasm cannot be loaded: ${reasonOf(cause)}`;
  const help =
    "serve the file that came with this version of the package, and say where it is with configure({ wasm })";
  const code = "wasm-unavailable";
  return new ElverError(code, message, [{ severity: "error", code, message, help }], { cause });
}

export function compile(build: Build): Promise<WebAssembly.Module> {
  const known = compiled[build];
  if (known !== undefined && known.by === settings.wasm) return known.module;
  const module = locateAndCompile(build).catch((cause: unknown) => {
    if (compiled[build]?.module === module) delete compiled[build];
    throw unavailable(build, cause);
  });
  compiled[build] = { by: settings.wasm, module };
  return module;
}
