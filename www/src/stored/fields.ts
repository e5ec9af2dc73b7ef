// Reads the JSON of the page's stored forms. Nothing from storage, a link or a file is trusted until it has passed through here.

/** Its message completes the sentence "… cannot be opened: ". */
export class FormatError extends Error {}

export const VERSION = 1;

export function requireVersion(version: unknown): void {
  if (version === VERSION) return;
  if (typeof version === "number" && version > VERSION) {
    throw new FormatError(`it is version ${version}, made by a newer Elver; this page reads version ${VERSION}`);
  }
  throw new FormatError(`it needs "version": ${VERSION}`);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new FormatError(`it is not JSON (${(error as Error).message})`);
  }
}

/** The fields of one JSON object. A field is required unless the call gives a fallback. */
export class Fields {
  readonly #values: Map<string, unknown>;
  readonly #read = new Set<string>();

  constructor(value: unknown) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new FormatError("it is not a JSON object");
    }
    this.#values = new Map(Object.entries(value));
  }

  static versioned(value: unknown): Fields {
    const fields = new Fields(value);
    requireVersion(fields.any("version"));
    return fields;
  }

  any(name: string): unknown {
    this.#read.add(name);
    return this.#values.get(name);
  }

  #checked<T>(name: string, fallback: T | undefined, fits: (value: unknown) => boolean, expected: string): T {
    const value = this.any(name) ?? fallback;
    if (value === undefined) throw new FormatError(`"${name}" is missing`);
    if (!fits(value)) throw new FormatError(`"${name}" must be ${expected}`);
    return value as T;
  }

  text(name: string, fallback?: string): string {
    return this.#checked(name, fallback, isText, "text");
  }

  number(name: string, fallback?: number): number {
    return this.#checked(name, fallback, Number.isFinite, "a number");
  }

  flag(name: string, fallback?: boolean): boolean {
    return this.#checked(name, fallback, (value) => typeof value === "boolean", "true or false");
  }

  choice<T extends string>(name: string, choices: readonly T[], fallback?: T): T {
    return this.#checked(name, fallback, (value) => choices.includes(value as T), `one of ${choices.join(", ")}`);
  }

  /** One text stands for a list of one, and a missing list is empty. */
  list(name: string): string[] {
    const fits = (value: unknown) => [value].flat().every(isText);
    return [this.#checked<string | string[]>(name, [], fits, "text, or a list of texts")].flat();
  }

  /** Refuses a field that nothing has asked for: in a file written by hand, that is a misspelling. */
  finish(): void {
    for (const name of this.#values.keys()) {
      if (!this.#read.has(name))
        throw new FormatError(`"${name}" is not a field; the fields are ${[...this.#read].join(", ")}`);
    }
  }
}

function isText(value: unknown): boolean {
  return typeof value === "string";
}
