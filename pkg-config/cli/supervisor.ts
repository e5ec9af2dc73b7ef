// Gives a reasoner one request at a time, each with a limit on its time, and loads it again where a request has spoilt it.

import { createContext, Script } from "node:vm";
import { ElverError } from "../error.js";
import { type ServerOptions, terminologyServer } from "../fhir/index.js";
import { Refusal } from "../fhir/outcome.js";
import type { Reasoner } from "../types.js";

const FATAL = ["crash", "lost", "out-of-memory"];

/** Only a script's timeout can stop WebAssembly that is running on this thread. */
const JOB = new Script("job()");

export class Supervisor {
  /** Rejects where the input cannot be loaded again. */
  readonly failure: Promise<never>;
  readonly #load: () => Promise<Reasoner>;
  readonly #options: ServerOptions;
  readonly #seconds: number;
  readonly #context = createContext({ job: undefined });
  #fail!: (reason: unknown) => void;
  #handler: ((request: Request) => Promise<Response>) | undefined;
  #deadline = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(load: () => Promise<Reasoner>, options: ServerOptions, seconds: number) {
    this.#load = load;
    this.#options = options;
    this.#seconds = seconds;
    this.failure = new Promise((_, reject) => {
      this.#fail = reject;
    });
  }

  async start(): Promise<(request: Request) => Promise<Response>> {
    const reasoner = await this.#load();
    const timed = new Proxy(reasoner, {
      get:
        (_, method: keyof Reasoner) =>
        (...args: unknown[]) =>
          this.#timed(reasoner, () => Reflect.apply(reasoner[method], reasoner, args)),
    });
    this.#handler = terminologyServer(timed, this.#options);
    return this.#handler;
  }

  /** A request whose sender has gone by its turn, as a form's overtaken keystroke has, costs nothing. */
  answer(request: Request, isAbandoned: () => boolean): Promise<Response> {
    const response = this.#turn.then(async () => {
      // Sockets that have closed meanwhile are noticed.
      await new Promise(setImmediate);
      if (isAbandoned()) return new Response(null, { status: 204 });
      const handler = this.#handler ?? (await this.start().catch((error) => this.#giveUp(error)));
      this.#deadline = performance.now() + 1000 * this.#seconds;
      return handler(request);
    });
    this.#turn = response.catch(() => {});
    return response;
  }

  #giveUp(error: unknown): never {
    this.#fail(error);
    throw error;
  }

  #timed(reasoner: Reasoner, job: () => unknown): unknown {
    const tooLong = () => new Refusal("too-costly", `the request needs more than the limit of ${this.#seconds} s`);
    const timeout = Math.ceil(this.#deadline - performance.now());
    if (timeout <= 0) throw tooLong();
    this.#context.job = job;
    try {
      return JOB.runInContext(this.#context, { timeout, displayErrors: false });
    } catch (error) {
      if (error instanceof ElverError && !FATAL.includes(error.code)) throw error;
      reasoner.free();
      this.#handler = undefined;
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooLong() : error;
    }
  }
}
