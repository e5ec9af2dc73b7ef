// Share links: `#axioms=1.DATA` and `#exercise=1.DATA`, where 1 is the version and DATA is JSON, zlib-compressed, in base64url.
// A fragment is never sent to a server, and zlib's checksum tells a damaged link from a sound one.
import { FormatError, parseJson, requireVersion, VERSION } from "./fields";

const MAX_CHARACTERS = 200_000;
const MAX_BYTES = 1_000_000;
/** Deflate expands at most about a thousandfold, so a slice of this size bounds what is unpacked past the limit. */
const SLICE = 1024;
const TOO_LARGE = "it is too large for a link, which holds up to 1 MB of text in 200,000 characters";
const DAMAGED = "it is damaged, or was cut short on its way here";

/** The fragment, with its `#`. */
export async function packLink(kind: "axioms" | "exercise", content: unknown): Promise<string> {
  const json = new Blob([JSON.stringify(content)]);
  if (json.size > MAX_BYTES) throw new FormatError(TOO_LARGE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const payload = `${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (payload.length > MAX_CHARACTERS) throw new FormatError(TOO_LARGE);
  return `#${kind}=${payload}`;
}

/** `payload` is what follows the `=`. */
export async function unpackLink(payload: string): Promise<unknown> {
  if (payload.length > MAX_CHARACTERS) throw new FormatError(TOO_LARGE);
  const [, version, data] = /^([1-9]\d*)\.(.*)$/.exec(payload) ?? [];
  if (data === undefined) throw new FormatError(DAMAGED);
  requireVersion(Number(version));
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    return parseJson(await inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError(DAMAGED);
  }
}

async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= packed.length) return controller.close();
      controller.enqueue(packed.subarray(offset, offset + SLICE));
      offset += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) throw new FormatError(TOO_LARGE);
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}
