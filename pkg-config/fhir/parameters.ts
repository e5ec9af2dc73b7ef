// An operation's parameters: read from a query and a posted resource, and written into a result.

import { quoted, Refusal } from "./outcome.js";

export type Json = Record<string, unknown>;

export interface Coding {
  system?: string;
  version?: string;
  code: string;
  display?: string;
}

/** The limit for a request's body, in bytes. */
export const MAX_BODY = 1 << 20;
/** The limit for an array in it, such as a value set's concepts. */
const MAX_ITEMS = 10_000;

export function objectAt(where: string, value: unknown): Json {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Json;
  throw new Refusal("structure", `${where} must be a JSON object`);
}

export function listAt(where: string, value: unknown, most = MAX_ITEMS): unknown[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw new Refusal("structure", `${where} must be a JSON array`);
  if (value.length > most) throw new Refusal("too-costly", `${where} may have ${most} items at most`);
  return value;
}

/** A number is not taken for a code, since JSON may have rounded it. */
export function textAt(where: string, value: unknown): string | undefined {
  if (value === undefined || typeof value === "string") return value?.trim() || undefined;
  throw new Refusal("structure", `${where} must be a JSON string`);
}

export function required<T>(what: string, value: T | undefined): T {
  if (value === undefined) throw new Refusal("required", `${what} is required`);
  return value;
}

export function codingAt(where: string, value: unknown): Coding {
  // In a query, a coding is a token.
  const token = typeof value === "string" ? /^(?<system>[^|]*)\|(?<code>.*)$/s.exec(value)?.groups : undefined;
  const coding = token ?? objectAt(where, value);
  const [system, version, code, display] = ["system", "version", "code", "display"].map((field) =>
    textAt(`${where}.${field}`, coding[field]),
  );
  return { system, version, code: required(`${where}.code`, code), display };
}

async function bodyOf(request: Request): Promise<unknown> {
  if (/xml|form/i.test(request.headers.get("Content-Type") ?? "")) {
    throw new Refusal("not-supported", "the body must be application/fhir+json", 415);
  }
  let size = 0;
  const tooLong = new Refusal("too-long", `the body may have ${MAX_BODY} bytes at most`);
  const meter = new TransformStream<Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_BODY) throw tooLong;
      controller.enqueue(chunk);
    },
  });
  try {
    // Firefox gives a request no stream of its own.
    const stream = request.body ?? (await request.blob()).stream();
    const text = await new Response(stream.pipeThrough(meter)).text();
    return text.trim() === "" ? undefined : JSON.parse(text);
  } catch (error) {
    throw size > MAX_BODY ? tooLong : new Refusal("structure", `the body is not JSON: ${(error as Error).message}`);
  }
}

function entriesOf(body: unknown): [string, unknown][] {
  if (body === undefined) return [];
  const resource = objectAt("the body", body);
  if (resource.resourceType === "ValueSet") return [["valueSet", resource]];
  if (resource.resourceType !== "Parameters") throw new Refusal("structure", "the body must be a Parameters resource");
  return listAt("Parameters.parameter", resource.parameter).map((item) => {
    const entry = objectAt("a parameter", item);
    const name = required("a parameter's name", textAt("a parameter's name", entry.name));
    const [field, ...others] = Object.keys(entry).filter((key) => /^(value[A-Z]|resource$|part$)/.test(key));
    if (field === undefined || others.length > 0) {
      throw new Refusal("structure", `the parameter ${quoted(name)} must have exactly one value`);
    }
    return [name, entry[field]];
  });
}

export class Parameters {
  readonly #values = new Map<string, unknown[]>();

  static async of(request: Request, query: URLSearchParams): Promise<Parameters> {
    const parameters = new Parameters();
    for (const [name, value] of [...query, ...(request.method === "POST" ? entriesOf(await bodyOf(request)) : [])]) {
      // A form sends its empty fields too.
      if (value !== "") parameters.#values.get(name)?.push(value) ?? parameters.#values.set(name, [value]);
    }
    return parameters;
  }

  names(): string[] {
    return [...this.#values.keys()];
  }

  one(name: string): unknown {
    const [value, ...others] = this.#values.get(name) ?? [];
    if (others.length > 0) throw new Refusal("invalid", `the parameter ${name} may be given only once`);
    return value;
  }

  text(name: string): string | undefined {
    return textAt(`the parameter ${name}`, this.one(name));
  }

  texts(name: string): string[] {
    return (this.#values.get(name) ?? []).flatMap((value) => textAt(`the parameter ${name}`, value) ?? []);
  }

  flag(name: string): boolean | undefined {
    const value = this.one(name);
    if (value === undefined || typeof value === "boolean") return value;
    if (value === "true" || value === "false") return value === "true";
    throw new Refusal("invalid", `the parameter ${name} must be true or false`);
  }

  count(name: string): number | undefined {
    const value = this.one(name);
    if (value === undefined) return undefined;
    if (typeof value !== "object" && /^\d+$/.test(String(value)) && Number(value) < 2 ** 31) return Number(value);
    throw new Refusal("invalid", `the parameter ${name} must be a whole number from 0 to ${2 ** 31 - 1}`);
  }

  /** The name of the one of these that is given. */
  either(...names: string[]): string {
    const given = names.filter((name) => this.#values.has(name));
    if (given.length > 1) throw new Refusal("invalid", `give only one of the parameters ${given.join(" and ")}`);
    return required(`the parameter ${names.join(" or ")}`, given[0]);
  }

  /** A code with the parameters that go with it, or a Coding. `side` is the end of both their names. */
  coding(side = "", version = "version"): Coding {
    const name = this.either(`code${side}`, `coding${side}`);
    if (name.startsWith("coding")) return codingAt(name, this.one(name));
    const code = required(`the parameter ${name}`, this.text(name));
    return { system: this.text("system"), version: this.text(version), code, display: this.text("display") };
  }

  /** Likewise, or the codings of a CodeableConcept. */
  codings(version?: string): Coding[] {
    if (this.either("code", "coding", "codeableConcept") !== "codeableConcept") return [this.coding("", version)];
    const codings = listAt(
      "codeableConcept.coding",
      objectAt("codeableConcept", this.one("codeableConcept")).coding,
      100,
    );
    required("codeableConcept.coding", codings[0]);
    return codings.map((coding) => codingAt("codeableConcept.coding", coding));
  }
}

type ValueType = "Boolean" | "Code" | "Coding" | "DateTime" | "Decimal" | "Integer" | "String" | "Uri";

/** A parameter of a result, or none where it has no value. */
export const out = (name: string, type: ValueType, value: unknown): Json[] =>
  value === undefined || value === "" ? [] : [{ name, [`value${type}`]: value }];

export const parts = (name: string, ...part: Json[][]): Json => ({ name, part: part.flat() });

export const result = (...parameter: Json[][]): Json => ({ resourceType: "Parameters", parameter: parameter.flat() });
