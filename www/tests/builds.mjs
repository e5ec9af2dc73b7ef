// A host on which one build can follow another. A build is the real one, with the build's name in the names of its scripts.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { TYPES } from "../../tests/support/browser.mjs";

const DIST = new URL("../dist/", import.meta.url);
const BASE = "/some/where/";

function contentOf(path, build) {
  const scripts = readdirSync(new URL("assets", DIST)).filter((name) => name.endsWith(".js"));
  const renamed = (name) => name.replace(/\.js$/, `-${build}.js`);
  const own = path.replace(`-${build}.js`, ".js");
  if (scripts.some((name) => path.endsWith(name))) throw new Error("no build has this script");
  const bytes = readFileSync(new URL(own, DIST));
  if (!/\.(js|html)$/.test(path)) return bytes;
  return scripts.reduce((text, name) => text.replaceAll(name, renamed(name)), bytes.toString());
}

/** Set `build` to another word, or `state` to "failing" or "silent". `strays` are the requests from outside the page's folder. */
export async function buildsHost() {
  const host = { build: "first", state: "well", strays: [] };
  const server = createServer(({ url }, response) => {
    if (host.state === "silent") return;
    if (host.state === "failing") return response.writeHead(503).end("Back soon");
    if (!url.startsWith(BASE)) host.strays.push(url);
    const path = url.slice(BASE.length) || "index.html";
    try {
      const body = contentOf(path, host.build);
      response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}${BASE}`, close });
}
