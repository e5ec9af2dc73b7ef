import type { Diagnostic } from "./types.js";

/** Why a call failed. A failed call changes nothing. */
export class ElverError extends Error {
  override readonly name = "ElverError";
  /** A stable name for the kind of failure, such as `syntax`. */
  readonly code: string;
  /** The cause, then whatever else bears on it. Never empty. */
  readonly diagnostics: Diagnostic[];

  constructor(code: string, message: string, diagnostics: Diagnostic[] = [], options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.diagnostics = diagnostics.length > 0 ? diagnostics : [{ severity: "error", code, message }];
  }
}

/** What was thrown, as words for a message. */
export function reasonOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The error for a signal that has been aborted. */
export function aborted(signal: AbortSignal, what = "loading"): ElverError {
  return new ElverError("aborted", `${what} was cancelled`, [], { cause: signal.reason });
}

/** The error for a document whose bytes could not be had. */
export function unreadable(source: string | undefined, reason: string, cause?: unknown): ElverError {
  const code = "unreadable-input";
  const message = `${source ?? "the input"} cannot be read: ${reason}`;
  const diagnostic: Diagnostic = { severity: "error", code, message, ...(source === undefined ? {} : { source }) };
  return new ElverError(code, message, [diagnostic], cause === undefined ? {} : { cause });
}
