import type { Status } from "./types.js";

/** Whether nothing can be missing above a class. A snapshot of a part lacks only what lies below. */
export const isCompleteAbove = ({ complete, scope, diagnostics }: Status) =>
  complete ||
  (scope !== undefined && diagnostics.every(({ severity, code }) => severity === "info" || code === "limited-scope"));
