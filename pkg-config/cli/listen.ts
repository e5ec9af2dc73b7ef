// Starts a server that only this machine can reach.

import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { reasonOf } from "../error.js";
import { usageError } from "./arguments.js";

export const HOST = "127.0.0.1";

/** Resolves to the server's origin. `what` is what it serves, for a message. */
export async function listen(server: Server, port: number, what: string): Promise<string> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    throw usageError(`${what} cannot be served on port ${port}: ${reasonOf(error)}`, "choose another with --port");
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}
