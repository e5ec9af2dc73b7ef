// Reads an input into an instance of the smallest build that can read it, imports included.

import { compile } from "./compile.js";
import { DamagedGzip, Document } from "./document.js";
import { aborted, reasonOf, unreadable } from "./error.js";
import { type Bindings, Instance } from "./instance.js";
import { checkOptions, toUint32 } from "./options.js";
import { nextTask } from "./platform.js";
import type { Build, Input, Options, Progress, Source } from "./types.js";

/** How long reading keeps the thread, in milliseconds, where someone may be waiting to cancel or to paint progress. */
const TURN = 50;

/** What the command line's `resolveImport` throws where it knows why an import is not met. Reading goes on. */
export class UnmetImport extends Error {
  readonly help: string;

  constructor(reason: string, help: string) {
    super(reason);
    this.help = help;
  }
}

/** What an input is read for. */
export interface Purpose {
  /** The smallest build that will do. */
  build?: Build;
  /** Nothing will be asked but the hierarchy, so a release's reference sets need not be read. */
  onlyHierarchy?: boolean;
}

class Reading {
  readonly #options: Options;
  readonly #onlyHierarchy: boolean;
  readonly #documents: Document[] = [];
  /** Each import that has been asked for, and whether a document came, or why none did. */
  readonly #imports = new Map<string, boolean | UnmetImport>();
  #turnBegan = Date.now();

  constructor(options: Options, onlyHierarchy: boolean) {
    this.#options = options;
    this.#onlyHierarchy = onlyHierarchy;
  }

  async run(input: Input, least: Build): Promise<Instance> {
    const sources = Array.isArray(input) ? input : [input];
    for (const [index, source] of sources.entries()) {
      this.#add(source, sources.length > 1 ? `input ${index + 1}` : undefined);
    }
    const first = (await this.#documents[0]?.isPlainlyForeign(this.#options.syntax)) ? "full" : least;
    // Inflating begins now and goes on while the wasm compiles. A failure of either is met again below.
    compile(first).catch(() => {});
    this.#documents[0]?.head().catch(() => {});
    for (let build = first; ; build = "full") {
      const instance = await Instance.create(build);
      if (await this.#readAll(instance, build)) return instance;
    }
  }

  close(): void {
    for (const document of this.#documents) document.close();
  }

  #add(source: Source, fallbackName: string | undefined): void {
    // An import may turn out to need the full build, which must then read everything again.
    this.#documents.push(new Document(source, fallbackName, this.#options.resolveImport !== undefined));
  }

  /** False where a document is beyond the build. A document that the loader refuses ends the reading. */
  async #readAll(instance: Instance, build: Build): Promise<boolean> {
    instance.call((wasm) => start(wasm, this.#options, this.#onlyHierarchy));
    for (let next = 0; next < this.#documents.length; await this.#meetImports(instance)) {
      const batch = this.#documents.slice(next);
      if (build === "core" && (await this.#needFull(instance, batch))) {
        for (const document of this.#documents.slice(0, next)) document.rewind();
        return false;
      }
      if (build === "full") for (const document of batch) document.readOnce();
      for (const document of batch) if (!(await this.#feed(instance, document))) return true;
      next += batch.length;
    }
    return true;
  }

  async #needFull(instance: Instance, documents: Document[]): Promise<boolean> {
    for (const document of documents) {
      // What cannot be read is reported in its turn.
      const head = await document.head().catch(() => new Uint8Array());
      if (instance.call((wasm) => wasm.needsFull(head, document.syntax ?? this.#options.syntax))) return true;
    }
    return false;
  }

  async #feed(instance: Instance, document: Document): Promise<boolean> {
    if (!instance.call((wasm) => wasm.begin(document.name, document.syntax))) return false;
    try {
      const size = await document.seekableSize();
      if (size !== undefined) instance.call((wasm) => wasm.allowSeeking(size));
      for (;;) {
        const chunk = await document.read();
        await this.#pause();
        if (chunk === undefined) break;
        if (!instance.call((wasm) => wasm.feed(chunk))) return false;
        const offset = instance.call((wasm) => wasm.takeSeek());
        if (offset !== undefined) document.seek(offset);
        this.#options.onProgress?.(this.#progress());
      }
      while (instance.call((wasm) => wasm.drain())) await this.#pause();
      return instance.call((wasm) => wasm.end());
    } catch (error) {
      if (!(error instanceof DamagedGzip)) throw error;
      instance.call((wasm) => wasm.refuseGzip());
      return false;
    }
  }

  async #meetImports(instance: Instance): Promise<void> {
    if (this.#options.resolveImport === undefined) return;
    for (const iri of instance.call((wasm) => wasm.unmetImports())) {
      if (!this.#imports.has(iri)) this.#imports.set(iri, await this.#resolve(iri));
      const outcome = this.#imports.get(iri);
      if (outcome === true) instance.call((wasm) => wasm.meetImport(iri));
      else if (outcome) instance.call((wasm) => wasm.explainImport(iri, outcome.message, outcome.help));
      await this.#pause();
    }
  }

  async #resolve(iri: string): Promise<boolean | UnmetImport> {
    let source: Source | null | undefined;
    try {
      source = await this.#options.resolveImport?.(iri);
    } catch (cause) {
      if (cause instanceof UnmetImport) return cause;
      throw unreadable(iri, reasonOf(cause), cause);
    }
    if (source === undefined || source === null) return false;
    this.#add(source, iri);
    return true;
  }

  #progress(): Progress {
    const done = this.#documents.reduce((sum, document) => sum + document.done, 0);
    const total = this.#documents.reduce((sum, document) => sum + (document.size ?? Number.NaN), 0);
    return Number.isNaN(total) ? { phase: "read", done } : { phase: "read", done, total };
  }

  async #pause(): Promise<void> {
    const { signal, onProgress } = this.#options;
    if ((signal ?? onProgress) !== undefined && Date.now() - this.#turnBegan > TURN) {
      await nextTask();
      this.#turnBegan = Date.now();
    }
    if (signal?.aborted) throw aborted(signal);
  }
}

function start(wasm: Bindings, options: Options, onlyHierarchy: boolean): void {
  wasm.start(
    options.syntax,
    Object.entries(options.prefixes ?? {}).flat(),
    options.languages ?? [],
    options.numbers,
    options.allowUnknownNames ?? false,
    options.caseLimit === undefined ? undefined : toUint32(options.caseLimit),
    options.ignore ?? [],
    onlyHierarchy,
  );
}

/** An instance that has been fed the input. Whether the text was good comes out in the next step. */
export async function readInput(input: Input, given: Options | undefined, purpose: Purpose = {}): Promise<Instance> {
  const options = checkOptions(given);
  const { signal } = options;
  if (signal?.aborted) throw aborted(signal);
  const reading = new Reading(options, purpose.onlyHierarchy ?? false);
  let cancel = () => {};
  try {
    // Cancelling does not wait for a stalled stream or import.
    return await new Promise<Instance>((resolve, reject) => {
      cancel = () => reject(signal && aborted(signal));
      signal?.addEventListener("abort", cancel);
      reading.run(input, purpose.build ?? "core").then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener("abort", cancel);
    reading.close();
  }
}

/** Reads the input, and runs bindings that work on what was read without classifying it. */
export async function withInput<T>(
  input: Input,
  options: Options | undefined,
  job: (wasm: Bindings) => T,
  purpose: Purpose = {},
): Promise<T> {
  return (await readInput(input, options, purpose)).call(job);
}
