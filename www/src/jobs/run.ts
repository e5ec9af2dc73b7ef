import type { Jobs } from "./worker";

/** Runs one job in a new worker, which `signal` ends. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  return new Promise<Awaited<ReturnType<Jobs[Name]>>>((resolve, reject) => {
    worker.onmessage = ({ data }) => ("result" in data ? resolve(data.result) : reject(new Error(data.error)));
    worker.onerror = ({ message }) => reject(new Error(message ?? "its worker could not start"));
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage({ name, args });
  }).finally(() => worker.terminate());
}
