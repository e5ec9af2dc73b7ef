// Turns the FILE operands into documents, and finds a document's lines again for messages.

import {
  closeSync,
  createReadStream,
  openAsBlob,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from "node:fs";
import { basename, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { getSystemErrorMap } from "node:util";
import { constants, gunzipSync } from "node:zlib";
import { ElverError, reasonOf, unreadable } from "../error.js";
import { Instance } from "../instance.js";
import type { Data } from "../types.js";
import type { Bindings } from "../wasm/full.js";

export interface Document {
  name: string;
  data: Data;
  /** The bytes once more, where they can still be had. */
  reread(): Buffer | undefined;
}

export const STANDARD_INPUT = "-";

/** A file up to this size is read in one go, which is quickest. A larger one is streamed, and a zip read in parts. */
const SMALL_FILE = 16 << 20;
/** Messages about a larger document go without their source line. */
const QUOTABLE = 256 << 20;

const ZIP = /^PK\p{Cc}{2}/u;
const MARKS: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };

/** The system's words for a failure, without Node's call and path. */
export function systemReason(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? reasonOf(error);
}

async function fromFile(path: string): Promise<Document> {
  const { size } = statSync(path);
  const data = size <= SMALL_FILE ? readFileSync(path) : await openAsBlob(path);
  return { name: path, data, reread: () => (size <= QUOTABLE ? readFileSync(path) : undefined) };
}

/** A pipe can be read only once, so what passes is kept for messages. */
function fromPipe(name: string, pipe: AsyncIterable<Buffer>): Document {
  const chunks = pipe[Symbol.asyncIterator]();
  const kept: Buffer[] = [];
  let size = 0;
  const data = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) return controller.close();
      // Messages are about a zip's members, and never about its own lines.
      size += size === 0 && ZIP.test(value.toString("latin1", 0, 4)) ? Number.POSITIVE_INFINITY : value.length;
      if (size <= QUOTABLE) kept.push(value);
      controller.enqueue(value);
    },
  });
  return { name, data, reread: () => Buffer.concat(kept) };
}

function head(path: string): Buffer {
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(64);
    return bytes.subarray(0, readSync(file, bytes));
  } finally {
    closeSync(file);
  }
}

/** The RF2 files at any depth, or else the zips. Hidden files, such as the copies that macOS leaves, do not count. */
async function releaseFiles(folder: string): Promise<string[]> {
  const instance = await Instance.create("full");
  const isRf2 = (name: string, start: Buffer) => instance.call((wasm) => (wasm as Bindings).isRf2File(name, start));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(txt|tsv|txt\.gz|zip)$/i.test(file) && !basename(file).startsWith("."))
    .map((file) => join(folder, file))
    .filter((path) => statSync(path).isFile())
    .sort();
  const zips = files.filter((path) => /\.zip$/i.test(path));
  const loose = files.filter((path) => !zips.includes(path) && isRf2(basename(path), head(path)));
  if (loose.length + zips.length === 0) throw new Error("it is a folder, and holds no RF2 release");
  return loose.length > 0 ? loose : zips;
}

/** The documents that one operand stands for. */
export async function open(path: string): Promise<Document[]> {
  if (path === STANDARD_INPUT) return [fromPipe("<stdin>", process.stdin)];
  try {
    const status = statSync(path);
    if (status.isDirectory()) return await Promise.all((await releaseFiles(path)).map(fromFile));
    return [status.isFile() ? await fromFile(path) : fromPipe(path, createReadStream(path))];
  } catch (error) {
    throw error instanceof ElverError ? error : unreadable(path, systemReason(error), error);
  }
}

/** The text for a message, in the encoding of its byte order mark or its XML declaration. */
function decode(bytes: Buffer): string {
  const marked = MARKS[bytes.toString("hex", 0, 2)];
  const declared = /^<\?xml[^>]*encoding=["'](?!utf|[\w-]*ascii)([\w-]+)/i.exec(bytes.toString("latin1", 0, 200))?.[1];
  return new TextDecoder(marked ?? declared).decode(bytes);
}

export const splitLines = (text: string) => text.split(/\r\n?|\n/);

/** The lines of a small text file, or of standard input. */
export async function readLines(path: string): Promise<string[]> {
  try {
    return splitLines(decode(path === STANDARD_INPUT ? await buffer(process.stdin) : readFileSync(path)));
  } catch (error) {
    throw unreadable(path, systemReason(error), error);
  }
}

/** A document's lines, or none where they cannot be had: a message is still of use without its line. */
export function linesOf(document: Document): string[] {
  try {
    let bytes = document.reread();
    if (bytes?.[0] === 0x1f && bytes[1] === 0x8b) {
      bytes = gunzipSync(bytes, { maxOutputLength: QUOTABLE, finishFlush: constants.Z_SYNC_FLUSH });
    }
    return bytes === undefined ? [] : splitLines(decode(bytes));
  } catch {
    return [];
  }
}
