// `elver page`: serves the built page to this machine alone.

import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { count, EXIT, usageError } from "./arguments.js";
import type { Command } from "./command.js";
import { HOST, listen } from "./listen.js";
import { print } from "./output.js";

const FOLDER = fileURLToPath(new URL("../page/", import.meta.url));
/** A browser keeps work under the address, so a port that is taken is refused, and never exchanged for another. */
const DEFAULT_PORT = 8642;

const TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

export const page: Command = {
  synopsis: "page [--port N]",
  summary: `Serves the workbench and the classroom at http://${HOST}:${DEFAULT_PORT}/, until it is interrupted.`,
  flags: ["port"],
  async run({ operands, flags }) {
    if (operands.length > 0) throw usageError("page takes no FILE", "open or drop files on the page itself");
    const port = count("port", flags.port) ?? DEFAULT_PORT;
    if (!existsSync(FOLDER)) throw usageError("this build has no page", "`npm run build` makes it");
    // Only these paths are answered, so no request names a file.
    const files = readdirSync(FOLDER, { recursive: true, encoding: "utf8" });
    const paths = new Map(files.map((file) => [`/${file.replaceAll(sep, "/")}`, file])).set("/", "index.html");
    const server = createServer(async ({ url = "" }, response) => {
      const file = paths.get(url.replace(/\?.*/, ""));
      const body = file && (await readFile(join(FOLDER, file)).catch(() => undefined));
      const type = (body && TYPES[extname(file)]) || "text/plain; charset=utf-8";
      response.writeHead(body ? 200 : 404, { "content-type": type, "cache-control": "no-cache" });
      response.end(body ?? "Not found\n");
    });
    await print(`Elver is at ${await listen(server, port, "the page")}/\n`);
    await once(server, "close");
    return EXIT.yes;
  },
};
