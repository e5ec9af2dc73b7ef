// A browser's worker and Node's, behind one interface.

import type { Worker as NodeWorker } from "node:worker_threads";
import { settings } from "../configure.js";
import { reasonOf } from "../error.js";
import { builtin } from "../platform.js";
import type { Message } from "./channel.js";

export interface Thread {
  post(message: Message): void;
  /** Whether the thread keeps a Node process from ending. */
  keepAlive(keep: boolean): void;
  terminate(): void;
}

export interface Listeners {
  message(message: Message): void;
  death(reason: string): void;
}

function ofNode(worker: NodeWorker, { message, death }: Listeners): Thread {
  worker.on("message", message);
  worker.on("error", (error) => death(reasonOf(error)));
  worker.on("messageerror", (error) => death(reasonOf(error)));
  worker.on("exit", () => death("it was ended"));
  return {
    post: (message) => worker.postMessage(message),
    keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}

function ofBrowser(worker: Worker, { message, death }: Listeners): Thread {
  worker.addEventListener("message", (event) => message(event.data));
  worker.addEventListener("messageerror", () => death("a message from it could not be received"));
  worker.addEventListener("error", (event) => {
    // The failure reaches the caller as a rejection, and is not the page's uncaught error.
    event.preventDefault();
    death(event.message || "its script could not be loaded");
  });
  return { post: (message) => worker.postMessage(message), keepAlive() {}, terminate: () => worker.terminate() };
}

async function defaultWorker(): Promise<Worker | NodeWorker> {
  const threads = await builtin("node:worker_threads");
  // Bundlers recognise a worker only in this literal form.
  if (threads === undefined) return new Worker(new URL("./entry.js", import.meta.url), { type: "module" });
  // They must not take Node's address for a second file to copy. Nor do this process's flags, such as `--input-type`,
  // suit a worker.
  const here = import.meta.url;
  return new threads.Worker(new URL("entry.js", here), { execArgv: [] });
}

export async function startThread(listeners: Listeners): Promise<Thread> {
  const worker: Worker | NodeWorker = settings.worker?.() ?? (await defaultWorker());
  return "unref" in worker ? ofNode(worker, listeners) : ofBrowser(worker, listeners);
}
