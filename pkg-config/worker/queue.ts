// A reasoner's calls on their way to its worker, in order.
//
// A worker cannot be interrupted, and cannot see a message before it has dealt with the earlier ones. So a call that may
// be cancelled stays here until the worker is idle, and the calls after it stay behind it.

import { aborted } from "../error.js";
import { check, SIGNAL } from "../options.js";
import { unsendable } from "./channel.js";

type Send = (method: string, args: unknown[]) => Promise<unknown>;

const CANCELLABLE = ["search", "select"];

/** The signal of a call that can have one, and the arguments without it. */
function withoutSignal(method: string, args: unknown[]): [AbortSignal | undefined, unknown[]] {
  const options = args[1] as { signal?: AbortSignal } | null | undefined;
  if (!CANCELLABLE.includes(method) || options?.signal === undefined) return [undefined, args];
  const { signal, ...plain } = options;
  return [check("the option signal", signal, SIGNAL), [args[0], plain]];
}

/** What a call is given counts as of when it was made. */
function copied(args: unknown[]): unknown[] {
  try {
    return structuredClone(args);
  } catch (cause) {
    throw unsendable(cause);
  }
}

export class Queue {
  readonly #send: Send;
  readonly #held = new Set<{ cancellable: boolean; start(): void }>();
  #running = 0;

  constructor(send: Send) {
    this.#send = send;
  }

  ask(method: string, given: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const [signal, plain] = withoutSignal(method, given);
      if (signal?.aborted) throw aborted(signal, "the call");
      const args = signal === undefined && this.#held.size === 0 ? plain : copied(plain);
      const cancel = () => {
        reject(signal && aborted(signal, "the call"));
        this.#held.delete(call);
        // The signal's other calls are cancelled first.
        queueMicrotask(() => this.#advance());
      };
      const finish = () => {
        signal?.removeEventListener("abort", cancel);
        this.#running--;
        this.#advance();
      };
      const start = () => void this.#send(method, args).then(resolve, reject).then(finish);
      const call = { cancellable: signal !== undefined, start };
      signal?.addEventListener("abort", cancel, { once: true });
      this.#held.add(call);
      this.#advance();
    });
  }

  #advance(): void {
    for (const call of this.#held) {
      if (call.cancellable && this.#running > 0) return;
      this.#held.delete(call);
      this.#running++;
      call.start();
    }
  }
}
