import { type Diagnostic, ElverError } from "elver/worker";

/** Whatever was thrown, in the form that the page shows. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof ElverError) return error.diagnostics;
  return [{ severity: "error", code: "page", message: error instanceof Error ? error.message : String(error) }];
}

/** Whether the reasoner's worker is gone, as against one call having failed. */
export function isLost(error: unknown): error is ElverError {
  return error instanceof ElverError && error.code === "lost";
}
