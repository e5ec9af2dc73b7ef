// `npm start`: builds the package and the page, and serves the page on PORT.
import { preview } from "vite";
import { buildPackage, buildPage } from "./build.js";
import { Failure } from "./programs.js";

const DEFAULT_PORT = 8080;

export async function main(): Promise<void> {
  const asked = process.env.PORT || undefined;
  const port = Number(asked ?? DEFAULT_PORT);
  if (!Number.isInteger(port) || port < 0 || port > 65535) throw new Failure(`PORT is "${asked}", which is no port`);
  await buildPackage();
  await buildPage();
  // A port that was asked for is used or refused; the default gives way to the next free one.
  const options = { host: "127.0.0.1", port, strictPort: asked !== undefined };
  const server = await preview({ root: "www", preview: options }).catch((error: Error) => {
    throw new Failure(`cannot serve the page: ${error.message}. Set PORT to a free port.`);
  });
  console.log(`Elver is at ${server.resolvedUrls?.local[0]}`);
}
