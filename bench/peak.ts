import { readFileSync } from "node:fs";

/** A process's peak resident memory so far. Linux's own figure is preferred, since `maxRSS` starts at the parent's. */
export function peakMegabytes(process: number | "self" = "self"): number | undefined {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${process}/status`, "utf8"))?.[1];
    return kilobytes === undefined ? undefined : Number(kilobytes) / 1024;
  } catch {
    return process === "self" ? globalThis.process.resourceUsage().maxRSS / 1024 : undefined;
  }
}
