// One run of a command: its documents and options, and all that it says on standard error.

import { classified } from "../classified.js";
import { ElverError } from "../error.js";
import type { Purpose } from "../input.js";
import { LocalReasoner } from "../reasoner.js";
import type { Diagnostic, Options, Progress, Reasoner, Source } from "../types.js";
import { type Flags, optionsOf, usageError } from "./arguments.js";
import { type Document, linesOf, open, STANDARD_INPUT, splitLines } from "./files.js";
import { Imports } from "./imports.js";
import { layOut } from "./snippet.js";

const PHASES = { read: "Reading", index: "Indexing", classify: "Classifying" };
/** Progress is shown only once a run has taken this many milliseconds, and then no more often than that. */
const PROGRESS_INTERVAL = 200;
const CLEAR_LINE = "\r\x1b[K";

export class Session {
  quiet = false;
  readonly #terminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  readonly #documents = new Map<string, Document>();
  readonly #lines = new Map<string, string[]>();
  /** What has been printed, since an answer may repeat the warnings of loading. */
  readonly #said = new Set<string>();
  #lastProgress = performance.now();
  #showsProgress = false;

  /** Runs one of the package's functions on the files, with the options that the flags ask for. */
  async read<T>(files: string[], flags: Flags, verb: (input: Source[], options: Options) => Promise<T>): Promise<T> {
    const options = optionsOf(flags);
    if (files.filter((file) => file === STANDARD_INPUT).length > 1)
      throw usageError("standard input can be read only once");
    const imports = await Imports.of(files, flags.catalog);
    const input: Source[] = [];
    for (const file of files) input.push(...(await this.#open(file)));
    options.resolveImport = async (iri) => {
      const path = await imports.find(iri);
      if (path instanceof Error) throw path;
      return path === undefined ? undefined : (await this.#open(path))[0];
    };
    if (this.#terminal && !this.quiet) options.onProgress = (progress) => this.#showProgress(progress);
    try {
      return await verb(input, options);
    } finally {
      if (this.#showsProgress) process.stderr.write(CLEAR_LINE);
    }
  }

  /** Loads the files, and prints the warnings about them. */
  async load(files: string[], flags: Flags, purpose?: Purpose): Promise<Reasoner> {
    const reasoner = new LocalReasoner(await this.read(files, flags, (...given) => classified(...given, purpose)));
    this.report(reasoner.status().diagnostics);
    return reasoner;
  }

  /** The names of the documents that have been read, imports included. */
  opened(): string[] {
    return [...this.#documents.keys()];
  }

  /** Runs `question`, whose errors are then shown as places in `text`, the operand called `operand`. */
  ask<T>(operand: string, text: string, question: () => T): T {
    try {
      return question();
    } catch (error) {
      if (!(error instanceof ElverError)) throw error;
      throw new ElverError(error.code, error.message, this.placed(operand, text, error.diagnostics));
    }
  }

  /** The diagnostics, with those that are about no document placed in `text`. */
  placed(operand: string, text: string, diagnostics: Diagnostic[]): Diagnostic[] {
    const source = `<${operand}>`;
    this.#lines.set(source, splitLines(text));
    const isInQuestion = (d: Diagnostic) => d.line !== undefined && !this.#documents.has(d.source ?? "");
    return diagnostics.map((d) => (isInQuestion(d) ? { ...d, source } : d));
  }

  report(diagnostics: Diagnostic[]): void {
    const colour = this.#terminal && !process.env.NO_COLOR;
    let text = "";
    for (const diagnostic of diagnostics) {
      if (this.quiet && diagnostic.severity !== "error") continue;
      const message = layOut(diagnostic, this.#sourceLine(diagnostic), colour);
      if (this.#said.has(message)) continue;
      text += this.#said.size > 0 ? `\n${message}` : message;
      this.#said.add(message);
    }
    process.stderr.write(text);
  }

  async #open(path: string): Promise<Source[]> {
    const documents = await open(path);
    for (const document of documents) this.#documents.set(document.name, document);
    return documents.map(({ name, data }) => ({ name, data }));
  }

  #sourceLine({ source, line }: Diagnostic): string | undefined {
    if (source === undefined || line === undefined) return undefined;
    const document = this.#documents.get(source);
    if (document !== undefined && !this.#lines.has(source)) this.#lines.set(source, linesOf(document));
    return this.#lines.get(source)?.[line - 1];
  }

  #showProgress({ phase, done, total }: Progress): void {
    if (performance.now() - this.#lastProgress < PROGRESS_INTERVAL) return;
    this.#lastProgress = performance.now();
    this.#showsProgress = true;
    const share = total ? `${Math.floor((100 * done) / total)}%` : phase === "read" ? `${done >>> 20} MB` : "";
    process.stderr.write(`${CLEAR_LINE}${PHASES[phase]} ${share}`);
  }
}
