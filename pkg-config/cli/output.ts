// Where results go: standard output, or a file that is written whole or not at all.

import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { ElverError } from "../error.js";
import { printableDocument } from "../printable.js";
import { usageError } from "./arguments.js";
import { systemReason } from "./files.js";

const STANDARD_OUTPUT = "-";

const INTERRUPTIONS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const unwritable = (path: string, error: unknown) =>
  new ElverError("unwritable-output", `${path} cannot be written: ${systemReason(error)}`);

const statusOf = (path: string) => statSync(path, { throwIfNoEntry: false });

/** What says which format a file is meant to have, in lower case and with any `.gz` set aside. */
export const extensionOf = (path = "") => extname(path.replace(/\.gz$/i, "")).slice(1).toLowerCase();

/** A reader that has seen enough, such as `head`, is no failure. */
export function print(content: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(
      process.stdout.isTTY ? printableDocument(Buffer.from(content).toString()) : content,
      (error?: NodeJS.ErrnoException | null) => {
        if (error && error.code !== "EPIPE") reject(unwritable("standard output", error));
        else resolve();
      },
    );
  });
}

export function isSameFile(a: string, b: string): boolean {
  try {
    return statSync(a).isFile() && realpathSync(a) === realpathSync(b);
  } catch {
    return false;
  }
}

/** Refuses to write over an input. */
export function protect(inputs: string[], output: string | undefined): void {
  if (output !== undefined && inputs.some((file) => isSameFile(file, output))) {
    throw usageError(`${output} is an input, and its axioms would be lost`, "name another file with --output");
  }
}

/** Fails before the work is done, where it is plain that its result could not be written. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined || path === STANDARD_OUTPUT) return;
  try {
    if (path === "") throw new Error("the name is empty");
    const status = statusOf(path);
    if (status?.isDirectory()) throw new Error("it is a folder");
    accessSync(status ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw unwritable(path || "the output", error);
  }
}

/** Writes beside the file and renames, keeping the file's permissions and any symbolic link to it. */
async function replace(path: string, content: string | Uint8Array): Promise<void> {
  const status = statusOf(path);
  if (status !== undefined && !status.isFile()) {
    // A device or a pipe must not be replaced.
    writeFileSync(path, content);
    return;
  }
  const target = status ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}`);
  const abandon = (signal: NodeJS.Signals) => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.once(signal, abandon);
  let descriptor: number | undefined;
  try {
    // It is made at once, so that a signal cannot come before it exists. Nobody may read it who may not read the file.
    descriptor = openSync(draft, "wx", status?.mode);
    await promisify(writeFile)(descriptor, content);
    await promisify(fsync)(descriptor);
    if (status) chmodSync(draft, status.mode);
    renameSync(draft, target);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
    rmSync(draft, { force: true });
    for (const signal of INTERRUPTIONS) process.off(signal, abandon);
  }
}

export async function deliver(content: string | Uint8Array, path: string | undefined): Promise<void> {
  if (path === undefined || path === STANDARD_OUTPUT || path === "/dev/stdout") return print(content);
  try {
    await replace(path, /\.gz$/i.test(path) ? gzipSync(content) : content);
  } catch (error) {
    throw unwritable(path, error);
  }
}
