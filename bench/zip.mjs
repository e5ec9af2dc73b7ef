// Writes a zip archive, in each of the layouts that zip tools use. The tests need them all.
import { gzipSync } from "node:zlib";

/** Little-endian numbers, each after its width in bytes. */
function numbers(...fields) {
  const parts = [];
  for (let at = 0; at < fields.length; at += 2) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(fields[at + 1]));
    parts.push(bytes.subarray(0, fields[at]));
  }
  return Buffer.concat(parts);
}

/**
 * `members` gives pairs of a path and its content. With `descriptors` a member's sizes follow its data, as when the
 * writer cannot seek; `stored` does not compress.
 */
export function zip(members, { stored = false, descriptors = false, zip64 = false } = {}) {
  const [body, directory] = [[], []];
  const narrow = (n) => (zip64 ? 0xffffffff : n);
  const wide = (...all) => (zip64 ? numbers(2, 1, 2, 8 * all.length, ...all.flatMap((n) => [8, n])) : Buffer.alloc(0));
  let offset = 0;
  for (const [path, content] of members) {
    const [name, plain] = [Buffer.from(path), Buffer.from(content)];
    // A gzip file is a deflate stream between a header of ten bytes and the checksum that a zip needs too.
    const gzip = gzipSync(plain);
    const [data, crc] = [stored ? plain : gzip.subarray(10, -8), gzip.readUInt32LE(gzip.length - 8)];
    const kind = numbers(2, zip64 ? 45 : 20, 2, descriptors ? 0x808 : 0x800, 2, stored ? 0 : 8, 2, 0, 2, 0x21);
    const sizes = (crc, packed, size, extra) =>
      numbers(4, crc, 4, narrow(packed), 4, narrow(size), 2, name.length, 2, extra.length);

    const known = descriptors ? [0, 0, 0] : [crc, data.length, plain.length];
    const [local, listed] = [wide(known[2], known[1]), wide(plain.length, data.length, offset)];
    const record = [numbers(4, 0x04034b50), kind, sizes(...known, local), name, local, data];
    const width = zip64 ? 8 : 4;
    if (descriptors) record.push(numbers(4, 0x08074b50, 4, crc, width, data.length, width, plain.length));
    const start = [numbers(4, 0x02014b50, 2, 45), kind, sizes(crc, data.length, plain.length, listed)];
    directory.push(Buffer.concat([...start, numbers(2, 0, 8, 0, 4, narrow(offset)), name, listed]));
    body.push(...record);
    offset += record.reduce((sum, part) => sum + part.length, 0);
  }
  const [count, entries] = [directory.length, Buffer.concat(directory)];
  const end64 = [
    numbers(4, 0x06064b50, 8, 44, 2, 45, 2, 45, 8, 0, 8, count, 8, count, 8, entries.length, 8, offset),
    numbers(4, 0x07064b50, 4, 0, 8, offset + entries.length, 4, 1),
  ];
  const end = numbers(4, 0x06054b50, 4, 0, 2, count, 2, count, 4, narrow(entries.length), 4, narrow(offset), 2, 0);
  return Buffer.concat([...body, entries, ...(zip64 ? end64 : []), end]);
}
