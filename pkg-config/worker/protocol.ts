// What a worker and its owner can ask of one another.

import type { Build, Progress, ValidateOptions } from "../types.js";

export type Verb =
  | "validate"
  | "classify"
  | "subsumes"
  | "load"
  | "diff"
  | "convert"
  | "convertWithReport"
  | "normalize"
  | "trace"
  | "derive"
  | "tableau";

/** Options without what cannot be cloned; the two flags say which callbacks the owner has. */
export type SentOptions = Omit<ValidateOptions, "signal" | "onProgress" | "resolveImport"> & {
  onProgress: boolean;
  resolveImport: boolean;
};

export type WorkerCalls = {
  /** For `load`, the result is the names of the reasoner's methods. */
  run(verb: Verb, inputs: unknown[], args: unknown[], options: SentOptions): Promise<unknown>;
  ask(method: string, args: unknown[]): unknown;
};

export type OwnerCalls = {
  /** The worker has started. It holds the Web Lock of this name, if any, for as long as it lives. */
  started(lock: string | undefined): void;
  /** The owner compiles, so that `configure` holds and all workers share one module. */
  compile(build: Build): Promise<WebAssembly.Module>;
  progress(progress: Progress): void;
  resolveImport(iri: string): Promise<unknown>;
  read(loan: number): Promise<Uint8Array | undefined>;
  slice(loan: number, start: number, end: number): Promise<ArrayBuffer>;
};
