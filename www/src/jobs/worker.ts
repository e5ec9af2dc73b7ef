// The page's own worker, for the jobs that make many calls to a reasoner of their own.
import { furtherErrors } from "./further-errors";
import { writeHierarchy } from "./hierarchy";
import { findRepairs } from "./repairs";

const JOBS = { furtherErrors, writeHierarchy, findRepairs };

export type Jobs = typeof JOBS;

addEventListener("message", ({ data: { name, args } }: MessageEvent<{ name: keyof Jobs; args: unknown[] }>) => {
  (JOBS[name] as (...args: unknown[]) => Promise<unknown>)(...args).then(
    (result) => postMessage({ result }),
    (error: Error) => postMessage({ error: error.message }),
  );
});
