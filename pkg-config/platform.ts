// What differs between Node and browsers. Node's modules are never imported by a literal name, which would break
// bundlers and a bare script tag.

interface Builtins {
  "node:fs": typeof import("node:fs");
  "node:worker_threads": typeof import("node:worker_threads");
  "node:zlib": typeof import("node:zlib");
}

function nodeProcess(): Partial<NodeJS.Process> | undefined {
  const host: Partial<NodeJS.Process> | undefined = globalThis.process;
  return host?.versions?.node === undefined ? undefined : host;
}

/** One of Node's modules, or `undefined` outside Node. */
export async function builtin<Name extends keyof Builtins>(name: Name): Promise<Builtins[Name] | undefined> {
  const host = nodeProcess();
  if (host === undefined) return undefined;
  // The direct way, from Node 20.16 on, spares the module loader's milliseconds.
  return (host.getBuiltinModule?.(name) ??
    (await import(/* webpackIgnore: true */ /* @vite-ignore */ name))) as Builtins[Name];
}

/** An object's built-in class. Unlike `instanceof`, this knows objects from another frame or realm. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/**
 * Has Node's collector look soon for this many bytes, 16 MB or more, that were let go outside its heap. It starts only when such
 * memory is asked for, and there a buffer that is never touched takes none. At 370,000 concepts the peak is 100 MB lower for it.
 */
export function hastenCollection(bytes: number): void {
  if (bytes < 1 << 24 || nodeProcess() === undefined) return;
  try {
    new ArrayBuffer(Math.min(bytes, 1 << 27));
  } catch {
    // A refusal comes after a collection, which is all that was wanted.
  }
}

/** Lets waiting events run. A timer would do, but a background tab holds each one back for a second. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
