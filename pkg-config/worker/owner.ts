// The owner's side of one worker: it starts the worker, serves its requests, and notices its death.

import { compile } from "../compile.js";
import { aborted, ElverError, reasonOf } from "../error.js";
import { checkOptions } from "../options.js";
import type { Input, Options } from "../types.js";
import { Channel, type Message } from "./channel.js";
import { Lender } from "./loans.js";
import type { OwnerCalls, Verb, WorkerCalls } from "./protocol.js";
import { Queue } from "./queue.js";
import { startThread, type Thread } from "./thread.js";

function unavailable(reason: string): ElverError {
  const [code, message] = ["worker-unavailable", `Elver's worker cannot be started: ${reason}`];
  const help = "a worker's script must come from the page's own origin; configure({ worker }) says how to start it";
  return new ElverError(code, message, [{ severity: "error", code, message, help }]);
}

const freed = () => new ElverError("freed", "this reasoner has been freed");

export class Owner {
  readonly #lender = new Lender();
  readonly #ended = new AbortController();
  readonly #channel: Channel<WorkerCalls>;
  readonly #queue = new Queue((method, args) => this.#channel.call("ask", method, args));
  #thread: Thread | undefined;
  #started = false;
  #freed: Promise<void> | undefined;
  #unanswered = 0;
  /** The caller's options, while its job runs. */
  #options: Options = {};

  constructor() {
    const calls: OwnerCalls = {
      started: (lock) => this.#watch(lock),
      compile,
      progress: (progress) => {
        try {
          this.#options.onProgress?.(progress);
        } catch (thrown) {
          this.end(thrown);
        }
      },
      resolveImport: async (iri) => this.#lender.lend(await this.#options.resolveImport?.(iri)),
      read: (loan) => this.#lender.read(loan),
      slice: (loan, start, end) => this.#lender.slice(loan, start, end),
    };
    this.#channel = new Channel((message) => this.#thread?.post(message), calls);
  }

  /** Starts the worker and runs one of the package's functions in it. A failure ends the worker. */
  async run(verb: Verb, inputs: Input[], args: unknown[], given: Options | undefined): Promise<unknown> {
    this.#options = checkOptions(given);
    const { signal, onProgress, resolveImport, ...plain } = this.#options;
    if (signal?.aborted) throw aborted(signal);
    const cancel = () => this.end(signal && aborted(signal));
    signal?.addEventListener("abort", cancel);
    try {
      const sent = inputs.map((input) => this.#lender.lend(input));
      await this.#start();
      const options = { ...plain, onProgress: onProgress !== undefined, resolveImport: resolveImport !== undefined };
      const result = await this.#counted(this.#channel.call("run", verb, sent, args, options));
      // The signal may have come between the answer and this line.
      if (signal?.aborted) throw aborted(signal);
      return result;
    } catch (error) {
      this.end(error);
      throw error;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.#lender.close();
      this.#options = {};
    }
  }

  ask(method: string, args: unknown[]): Promise<unknown> {
    return this.#freed ? Promise.reject(freed()) : this.#counted(this.#queue.ask(method, args));
  }

  /** Ends the worker once it has answered what it was asked before. */
  free(): Promise<void> {
    const end = () => this.end(freed());
    this.#freed ??= (this.#unanswered > 0 ? this.ask("free", []) : Promise.resolve()).then(end, end);
    return this.#freed;
  }

  /** Ends the worker at once. */
  end(reason: unknown): void {
    this.#channel.close(reason);
    this.#ended.abort();
    this.#thread?.terminate();
  }

  async #start(): Promise<void> {
    const listeners = {
      message: (message: Message) => this.#channel.receive(message),
      death: (reason: string) => this.#died(reason),
    };
    this.#thread = await startThread(listeners).catch((cause: unknown) => Promise.reject(unavailable(reasonOf(cause))));
  }

  /** An idle worker does not keep Node running. */
  async #counted<T>(answer: Promise<T>): Promise<T> {
    if (this.#unanswered++ === 0) this.#thread?.keepAlive(true);
    try {
      return await answer;
    } finally {
      if (--this.#unanswered === 0) this.#thread?.keepAlive(false);
    }
  }

  #watch(lock: string | undefined): void {
    this.#started = true;
    if (lock === undefined) return;
    const { signal } = this.#ended;
    navigator.locks
      .request(lock, { signal }, () => this.#died("the browser ended it, perhaps for want of memory"))
      .catch(() => {});
  }

  #died(reason: string): void {
    this.end(this.#started ? new ElverError("lost", `Elver's worker has died: ${reason}`) : unavailable(reason));
  }
}
