// Why a request fails, as an HTTP status and an OperationOutcome.

import { ElverError, reasonOf } from "../error.js";

/** FHIR's issue types, each with its usual status. */
const STATUS = {
  structure: 400,
  required: 400,
  invalid: 400,
  "code-invalid": 400,
  "not-supported": 400,
  forbidden: 403,
  "not-found": 404,
  "too-long": 413,
  "too-costly": 422,
  "business-rule": 422,
  incomplete: 422,
  exception: 500,
};

export type IssueType = keyof typeof STATUS;

export class Refusal extends Error {
  readonly type: IssueType;
  readonly status: number;

  constructor(type: IssueType, message: string, status = STATUS[type]) {
    super(message);
    this.type = type;
    this.status = status;
  }
}

/** Any other of the package's errors is about the text that it was given. */
const TYPES: Record<string, IssueType> = {
  undecided: "incomplete",
  inconsistent: "business-rule",
  "inactive-concept": "business-rule",
  "unknown-name": "not-found",
  "mistyped-identifier": "not-found",
  "too-large": "too-costly",
  "too-deep": "too-costly",
  "out-of-memory": "too-costly",
  crash: "exception",
  lost: "exception",
  freed: "exception",
};

export function refusalOf(thrown: unknown): Refusal {
  if (thrown instanceof Refusal) return thrown;
  if (!(thrown instanceof ElverError)) return new Refusal("exception", reasonOf(thrown));
  const { help } = thrown.diagnostics[0];
  const message = help === undefined || thrown.message.includes(help) ? thrown.message : `${thrown.message} (${help})`;
  return new Refusal(TYPES[thrown.code] ?? "invalid", message);
}

/** A user's text in a message. */
export const quoted = (text: string) => JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);

/** FHIR's JSON has no empty string or array. */
const unlessEmpty = (_: string, value: unknown) =>
  value === "" || (Array.isArray(value) && value.length === 0) ? undefined : value;

export function responseOf(resource: object, status = 200, indent = 0): Response {
  const headers = {
    "Content-Type": "application/fhir+json; charset=utf-8",
    "X-Content-Type-Options": "nosniff",
    Vary: "Accept-Language",
  };
  return new Response(JSON.stringify(resource, unlessEmpty, indent), { status, headers });
}

export function outcomeOf(thrown: unknown): Response {
  const { type, message, status } = refusalOf(thrown);
  const issue = [{ severity: "error", code: type, details: { text: message }, diagnostics: message }];
  return responseOf({ resourceType: "OperationOutcome", issue }, status);
}
