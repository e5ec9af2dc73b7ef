// Calls between a worker and its owner, in both directions. Each side starts its calls in the order they were made.

import { ElverError, reasonOf } from "../error.js";
import type { Diagnostic } from "../types.js";

/** Cloning would lose an `ElverError`'s fields. Any other error is a message alone. */
interface Failure {
  message: string;
  code?: string;
  diagnostics?: Diagnostic[];
}

export type Message =
  { id: number; call: string; args: unknown[] } | { id: number; value: unknown } | { id: number; failure: Failure };

type Calls = Record<string, (...args: never[]) => unknown>;

function failureOf(thrown: unknown): Failure {
  if (!(thrown instanceof ElverError)) return { message: reasonOf(thrown) };
  return { message: thrown.message, code: thrown.code, diagnostics: thrown.diagnostics };
}

const errorOf = ({ message, code, diagnostics }: Failure) =>
  code === undefined ? new Error(message) : new ElverError(code, message, diagnostics);

export const unsendable = (cause: unknown) =>
  new ElverError("invalid-argument", `an argument cannot be sent to a worker: ${reasonOf(cause)}`, [], { cause });

export class Channel<Other extends Calls> {
  readonly #post: (message: Message) => void;
  readonly #own: Calls;
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  #nextId = 0;
  #closed: { reason: unknown } | undefined;

  constructor(post: (message: Message) => void, own: Calls) {
    this.#post = post;
    this.#own = own;
  }

  call<Name extends keyof Other & string>(
    name: Name,
    ...args: Parameters<Other[Name]>
  ): Promise<Awaited<ReturnType<Other[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#closed.reason;
      const id = this.#nextId++;
      try {
        this.#post({ id, call: name, args });
      } catch (cause) {
        throw unsendable(cause);
      }
      this.#waiting.set(id, { resolve, reject });
    });
  }

  receive(message: Message): void {
    if (this.#closed) return;
    if ("call" in message) {
      void this.#answer(message.id, message.call, message.args);
      return;
    }
    const waiting = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if ("failure" in message) waiting?.reject(errorOf(message.failure));
    else waiting?.resolve(message.value);
  }

  /** Fails every call that is waiting or yet to be made. The first reason stands. */
  close(reason: unknown): void {
    this.#closed ??= { reason };
    for (const { reject } of this.#waiting.values()) reject(this.#closed.reason);
    this.#waiting.clear();
  }

  async #answer(id: number, name: string, args: unknown[]): Promise<void> {
    try {
      const result = this.#own[name](...(args as never[]));
      // A result that is ready goes at once, so that answers keep the order of their questions.
      this.#post({ id, value: result instanceof Promise ? await result : result });
    } catch (thrown) {
      this.#post({ id, failure: failureOf(thrown) });
    }
  }
}
