// One instance of a build, which serves one job or one reasoner.
//
// Wasm memory never shrinks and a trap spoils its instance. So nothing is shared: dropping the instance is what gives
// memory back, and what makes the next call work after any failure.

import { compile, unavailable } from "./compile.js";
import { ElverError, reasonOf } from "./error.js";
import type { Build, Diagnostic } from "./types.js";
import { type Bindings, instantiate as instantiateCore } from "./wasm/core.js";
import { instantiate as instantiateFull } from "./wasm/full.js";

export type { Bindings };

/** What the bindings throw for an ordinary failure. Anything else that comes out of them is a trap. */
interface Refusal {
  message: string;
  diagnostics: [Diagnostic, ...Diagnostic[]];
}

function isRefusal(thrown: unknown): thrown is Refusal {
  return Array.isArray((thrown as Partial<Refusal> | null | undefined)?.diagnostics);
}

function outOfMemory(cause: unknown): ElverError {
  return new ElverError("out-of-memory", "Elver has run out of memory", [], { cause });
}

function postMortem(wasm: Bindings, cause: unknown): ElverError {
  let panic: string | undefined;
  try {
    if (wasm.ranOutOfMemory()) return outOfMemory(cause);
    panic = wasm.panicMessage();
  } catch {
    // An instance with no stack left cannot even say that much.
  }
  return new ElverError("crash", `Elver has crashed: ${panic ?? reasonOf(cause)}`, [], { cause });
}

export class Instance {
  /** The bindings, or what makes the error that says why they are gone. */
  #state: Bindings | (() => ElverError);

  private constructor(wasm: Bindings) {
    this.#state = wasm;
  }

  static async create(build: Build): Promise<Instance> {
    const module = await compile(build);
    try {
      return new Instance(await (build === "core" ? instantiateCore : instantiateFull)(module));
    } catch (cause) {
      throw cause instanceof RangeError ? outOfMemory(cause) : unavailable(build, cause);
    }
  }

  /** Runs bindings, and turns each way in which they fail into an `ElverError`. */
  call<T>(job: (wasm: Bindings) => T): T {
    const wasm = this.#state;
    if (typeof wasm === "function") throw wasm();
    try {
      return job(wasm);
    } catch (thrown) {
      if (isRefusal(thrown)) throw new ElverError(thrown.diagnostics[0].code, thrown.message, thrown.diagnostics);
      const error = postMortem(wasm, thrown);
      this.#state = lost(error.message);
      throw error;
    }
  }

  /** Of its memory, in bytes. */
  size(): number {
    return this.call((wasm) => wasm.memory.buffer.byteLength);
  }

  free(): void {
    this.#state = freed;
  }
}

// These stand outside the class so that they close over nothing that would keep the instance's memory alive.
const freed = () => new ElverError("freed", "this reasoner has been freed");
const lost = (reason: string) => () =>
  new ElverError("lost", `this reasoner is lost and must be loaded again (${reason})`);
