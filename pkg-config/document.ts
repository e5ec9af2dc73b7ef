// One source as the loader wants it: checked, named and in Node inflated, with its beginning at hand for telling its syntax.

import { type Chunks, type Content, contentOf, inflate, isData, peek } from "./bytes.js";
import { ElverError, reasonOf, unreadable } from "./error.js";
import { check, invalid, TEXT } from "./options.js";
import { builtin, classOf } from "./platform.js";
import type { Source } from "./types.js";

/** As much as the loader looks at to tell a syntax. */
const HEAD = 1 << 16;

/** Of XML, OBO and zip files, as their tools write them. Turtle's `@prefix` may also open readable syntax. */
const FOREIGN_STARTS = ["<?xml ", "format-version: ", "PK\x03\x04"];

const DATA = "a string, Uint8Array, ArrayBuffer, Blob, Response or ReadableStream";

/** A fault in the bytes themselves, which `validate` reports like any bad text. */
export class DamagedGzip extends Error {}

export class Document {
  readonly name: string | undefined;
  readonly syntax: string | undefined;
  /** How much of `size` has been read. */
  done = 0;
  readonly #content: Content;
  #opened: Promise<[head: Uint8Array, all: Chunks]> | undefined;
  #raw: Chunks | undefined;
  #inflated: Chunks | undefined;

  /** `rewindable` costs a stream's bytes in memory. */
  constructor(source: Source, fallbackName: string | undefined, rewindable: boolean) {
    const named = !isData(source);
    if (named && (typeof source !== "object" || source === null || !("data" in source))) {
      throw invalid("the input", `${DATA}, or { name, data }, or an array of those`, source);
    }
    const { name, data, syntax } = named ? source : { name: undefined, data: source, syntax: undefined };
    if (!isData(data)) throw invalid("a source's data", DATA, data);
    if (name !== undefined) check("a source's name", name, TEXT);
    if (syntax !== undefined) check("a source's syntax", syntax, TEXT);
    this.name = name ?? (classOf(data) === "File" ? (data as File).name : fallbackName);
    this.syntax = syntax;
    try {
      this.#content = contentOf(data, rewindable);
    } catch (cause) {
      throw unreadable(this.name, reasonOf(cause), cause);
    }
  }

  get size(): number | undefined {
    return this.#content.size;
  }

  /** The first bytes. They are still to come from `read`. */
  async head(): Promise<Uint8Array> {
    this.#opened ??= this.#open();
    return (await this.#opened)[0];
  }

  /**
   * Whether it is sure to need the full build, so that the core need not be fetched and compiled just to say so. A stream
   * is not waited for.
   */
  async isPlainlyForeign(syntax: string | undefined): Promise<boolean> {
    if (this.size === undefined || (this.syntax ?? syntax) !== undefined) return false;
    const head = await this.head().catch(() => new Uint8Array());
    const start = new TextDecoder().decode(head.subarray(0, 32));
    return FOREIGN_STARTS.some((foreign) => start.startsWith(foreign));
  }

  async read(): Promise<Uint8Array | undefined> {
    this.#opened ??= this.#open();
    return (await this.#opened)[1].read();
  }

  /** The size in bytes, where `seek` works. */
  async seekableSize(): Promise<number | undefined> {
    await this.head();
    return this.#content.seekable && this.#inflated === undefined ? this.size : undefined;
  }

  /** Makes the next `read` begin at this offset, as the loader asks in a zip. */
  seek(offset: number): void {
    if (offset === this.size) this.done = offset;
    this.#opened = Promise.resolve([new Uint8Array(), this.#openRaw(offset)]);
  }

  /** Makes the next `read` begin at the beginning. */
  rewind(): void {
    this.#inflated?.cancel();
    this.#opened = undefined;
    this.done = 0;
  }

  /** Promises that `rewind` will not be called. */
  readOnce(): void {
    this.#content.readOnce?.();
  }

  /** Lets go of a stream that has not been read to its end. */
  close(): void {
    this.#inflated?.cancel();
    (this.#raw ?? this.#content.open(() => {})).cancel();
  }

  #openRaw(from: number): Chunks {
    this.#raw = this.#content.open((amount) => {
      this.done = Math.min(this.done + amount, this.size ?? Number.POSITIVE_INFINITY);
    }, from);
    return failingAs(this.#raw, (cause) => unreadable(this.name, reasonOf(cause), cause));
  }

  async #open(): Promise<[Uint8Array, Chunks]> {
    const [head, raw] = await peek(this.#openRaw(0), HEAD);
    const zlib = head[0] === 0x1f && head[1] === 0x8b ? await builtin("node:zlib") : undefined;
    if (zlib === undefined) return [head, raw];
    this.#inflated = inflate(zlib, raw);
    const blame = (cause: unknown) => (cause instanceof ElverError ? cause : new DamagedGzip());
    return peek(failingAs(this.#inflated, blame), HEAD);
  }
}

function failingAs(chunks: Chunks, error: (cause: unknown) => Error): Chunks {
  return { ...chunks, read: () => chunks.read().catch((cause: unknown) => Promise.reject(error(cause))) };
}
