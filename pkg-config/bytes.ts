// Every kind of `Data` as a series of chunks, so that no input is copied or inflated whole.

import { classOf } from "./platform.js";
import type { Data } from "./types.js";

/** Large enough to make calls into wasm cheap, and small enough to stay in the processor's cache. */
const CHUNK = 1 << 18;

/** How much zlib may inflate ahead of the reader, as it does while the wasm is compiled. */
const INFLATE_AHEAD = 1 << 23;

/** How many chunks of a file may be on their way while one is parsed. */
const READ_AHEAD = 8;

export interface Chunks {
  /** The next chunk, or `undefined` at the end. */
  read(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

/** Content that can be read more than once. */
export interface Content {
  /** In bytes, or for a string in code units. A stream's is not known. */
  size: number | undefined;
  /** Whether it is bytes that can be opened at any offset. */
  seekable: boolean;
  /** `advance` hears how much of `size` each chunk was. */
  open(advance: (amount: number) => void, from?: number): Chunks;
  /** Promises that it will not be opened again, which spares a stream keeping its bytes. */
  readOnce?(): void;
}

const ignore = () => {};

function ofSlices(size: number, slice: (start: number, end: number) => Uint8Array): Content {
  const open = (advance: (amount: number) => void, from = 0) => {
    let position = from;
    const read = async () => {
      if (position >= size) return undefined;
      const start = position;
      position = Math.min(size, start + CHUNK);
      advance(position - start);
      return slice(start, position);
    };
    return { read, cancel: ignore };
  };
  return { size, seekable: true, open };
}

function ofText(text: string): Content {
  const encoder = new TextEncoder();
  // A cut is moved so that it never parts a surrogate pair.
  const cut = (at: number) => ((text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at);
  // The byte order mark overrules an XML declaration, which speaks of bytes that the caller has decoded already.
  const mark = text.startsWith("\uFEFF") ? "" : "\uFEFF";
  const slice = (start: number, end: number) =>
    encoder.encode((start === 0 ? mark : "") + text.slice(cut(start), cut(end)));
  return { ...ofSlices(text.length, slice), seekable: false };
}

function ofBytes(bytes: Uint8Array): Content {
  return ofSlices(bytes.length, (start, end) => bytes.subarray(start, end));
}

/** It asks for further chunks as reading goes on, so that a seek wastes less than has been read. */
function ofBlob(blob: Blob): Content {
  // Without this statement webpack 5.114 inlines the function, and gives `blob` the name of an inner variable.
  const { size } = blob;
  const open = (advance: (amount: number) => void, from = 0) => {
    const asked: Promise<ArrayBuffer>[] = [];
    let [position, taken] = [from, 0];
    const read = async () => {
      const wanted = Math.min(READ_AHEAD, 1 + (taken++ >> 2));
      for (; asked.length < wanted && position < size; position += CHUNK) {
        asked.push(blob.slice(position, position + CHUNK).arrayBuffer());
        asked.at(-1)?.catch(ignore);
      }
      const chunk = await asked.shift();
      advance(chunk?.byteLength ?? 0);
      return chunk && new Uint8Array(chunk);
    };
    return { read, cancel: ignore };
  };
  return { size, seekable: true, open };
}

function viewOf(data: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return classOf(data).endsWith("ArrayBuffer") ? new Uint8Array(data as ArrayBuffer) : undefined;
}

/** With `keep`, what has been read is kept, so that the stream can be opened again. */
function ofStream(stream: ReadableStream<Uint8Array>, keep: boolean): Content {
  const reader = stream.getReader();
  const kept: Uint8Array[] = [];
  let keeps = keep;
  const pull = async () => {
    const { done, value } = await reader.read();
    if (done) return undefined;
    // A copy, since the stream may fill the same buffer again while this chunk waits or is kept.
    const chunk = viewOf(value)?.slice();
    if (chunk === undefined) throw new Error(`the stream gave a ${classOf(value)} where bytes belong`);
    if (keeps) kept.push(chunk);
    return chunk;
  };
  const open = (advance: (amount: number) => void) => {
    let next = 0;
    const read = async () => {
      const chunk = kept[next++] ?? (await pull());
      advance(chunk?.length ?? 0);
      return chunk;
    };
    return { read, cancel: () => void reader.cancel().catch(ignore) };
  };
  const readOnce = () => {
    keeps = false;
  };
  return { size: undefined, seekable: false, open, readOnce };
}

function ofResponse(response: Response, keep: boolean): Content {
  if (!response.ok) throw new Error(`${response.url || "the response"} has the status ${response.status}`);
  if (response.bodyUsed) throw new Error("the response has been read already");
  return response.body === null ? ofText("") : ofStream(response.body, keep);
}

export function isData(value: unknown): value is Data {
  const kinds = ["Blob", "File", "Response", "ReadableStream", "ArrayBuffer", "SharedArrayBuffer"];
  return typeof value === "string" || ArrayBuffer.isView(value) || kinds.includes(classOf(value));
}

export function contentOf(data: Data, keep: boolean): Content {
  if (typeof data === "string") return ofText(data);
  const bytes = viewOf(data);
  if (bytes !== undefined) return ofBytes(bytes);
  if ("getReader" in data) return ofStream(data, keep);
  if ("ok" in data) return ofResponse(data, keep);
  return ofBlob(data as Blob);
}

/** The first `length` bytes, or all where there are fewer, and chunks that begin at the beginning again. */
export async function peek(chunks: Chunks, length: number): Promise<[Uint8Array, Chunks]> {
  const taken: Uint8Array[] = [];
  let filled = 0;
  while (filled < length) {
    const chunk = await chunks.read();
    if (chunk === undefined) break;
    taken.push(chunk);
    filled += chunk.length;
  }
  const head = new Uint8Array(Math.min(filled, length));
  let at = 0;
  for (const chunk of taken) {
    head.set(chunk.subarray(0, length - at), at);
    at += chunk.length;
  }
  taken.reverse();
  return [head, { ...chunks, read: async () => taken.pop() ?? chunks.read() }];
}

/** Inflates gzip in another thread, while the last chunk is parsed. Outside Node that is left to the wasm. */
export function inflate(zlib: typeof import("node:zlib"), packed: Chunks): Chunks {
  const options = { chunkSize: CHUNK, readableHighWaterMark: INFLATE_AHEAD };
  const stream = zlib.createGunzip(options);
  const pump = async () => {
    for (let chunk = await packed.read(); chunk !== undefined && !stream.destroyed; chunk = await packed.read()) {
      await new Promise((written) => stream.write(chunk, written));
    }
    stream.end();
  };
  pump().catch((error: Error) => stream.destroy(error));
  const inflated = stream[Symbol.asyncIterator]();
  // A failure reaches the reader through the iterator, but only once it is reading.
  stream.on("error", ignore);
  return { read: async () => (await inflated.next()).value, cancel: () => void stream.destroy() };
}
