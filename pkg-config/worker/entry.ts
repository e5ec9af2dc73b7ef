// What runs inside a worker: the ordinary package, at its owner's call. It serves one job or one reasoner.

import { settings } from "../configure.js";
import * as elver from "../index.js";
import { builtin } from "../platform.js";
import * as textbook from "../textbook.js";
import type { Options, Reasoner, Source } from "../types.js";
import { Channel, type Message } from "./channel.js";
import { borrow } from "./loans.js";
import type { OwnerCalls, SentOptions, Verb, WorkerCalls } from "./protocol.js";

interface Port {
  postMessage(message: Message, transfer: ArrayBuffer[]): void;
  addEventListener(type: "message", listener: (event: Event) => void): void;
}

const VERBS: Record<Verb, (...args: never[]) => Promise<unknown>> = { ...elver, ...textbook };

function methodsOf(reasoner: Reasoner): string[] {
  return Object.getOwnPropertyNames(Object.getPrototypeOf(reasoner)).filter((name) => name !== "constructor");
}

/** Bytes that a method returns are its caller's alone, so they are moved and not copied. */
const buffersOf = (message: Message) =>
  "value" in message && message.value instanceof Uint8Array ? [message.value.buffer as ArrayBuffer] : [];

function serve(port: Port): Channel<OwnerCalls> {
  let reasoner: Reasoner;
  const optionsOf = (sent: SentOptions): Options => ({
    ...sent,
    onProgress: sent.onProgress ? (progress) => void owner.call("progress", progress) : undefined,
    resolveImport: sent.resolveImport
      ? async (iri) => borrow(await owner.call("resolveImport", iri), owner) as Source | undefined
      : undefined,
  });
  const calls: WorkerCalls = {
    async run(verb, inputs, args, options) {
      const borrowed = inputs.map((input) => borrow(input, owner));
      const result = await Reflect.apply(VERBS[verb], undefined, [...borrowed, ...args, optionsOf(options)]);
      if (verb !== "load") return result;
      reasoner = result;
      return methodsOf(reasoner);
    },
    ask: (method, args) => Reflect.apply(reasoner[method as keyof Reasoner], reasoner, args),
  };
  const owner = new Channel<OwnerCalls>((message) => port.postMessage(message, buffersOf(message)), calls);
  port.addEventListener("message", (event) => owner.receive((event as MessageEvent<Message>).data));
  settings.wasm = (build) => owner.call("compile", build);
  return owner;
}

/** A browser may end a worker without any event. It does then release the worker's locks, which the owner can see. */
function holdLock(): Promise<string | undefined> {
  return new Promise<string>((resolve, reject) => {
    const name = `elver-worker-${crypto.randomUUID()}`;
    const holdForEver = () => new Promise(() => resolve(name));
    navigator.locks.request(name, holdForEver).catch(reject);
  }).catch(() => undefined);
}

if ("WorkerGlobalScope" in globalThis) {
  // At once, since a browser drops the messages that no one listens for.
  const owner = serve(globalThis as unknown as Port);
  void holdLock().then((lock) => owner.call("started", lock));
} else {
  void builtin("node:worker_threads").then(
    (threads) => threads?.parentPort && serve(threads.parentPort).call("started", undefined),
  );
}
