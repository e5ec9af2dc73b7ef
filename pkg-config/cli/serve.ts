// `elver serve`: elver/fhir on this machine's loopback address.
//
// A web page can reach that address through its visitor's browser. So a request is refused where its Host is a name that
// someone else's DNS could have pointed here, or where it comes from a page whose origin has not been allowed.

import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { outcomeOf, quoted, Refusal } from "../fhir/outcome.js";
import { MAX_BODY } from "../fhir/parameters.js";
import { count, EXIT, type Flags, pairs, splitOperands, usageError } from "./arguments.js";
import type { Command } from "./command.js";
import { HOST, listen } from "./listen.js";
import { print } from "./output.js";
import { Supervisor } from "./supervisor.js";

const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d{1,5})?$/i;
const BASE = "/fhir";

/** Enough for the longest constraint in a URL. */
const MAX_HEADERS = 64 << 10;
const MAX_CONNECTIONS = 256;

function originsOf(flags: Flags): string[] {
  return (flags["allow-origin"] ?? []).map((text) => {
    const origin = URL.canParse(text) ? new URL(text).origin : "null";
    if (origin !== "null") return origin;
    throw usageError(`--allow-origin is "${text}", but must be an origin such as http://localhost:5173`);
  });
}

function checkSender({ headers }: IncomingMessage, origins: string[]): void {
  if (!OWN_HOST.test(headers.host ?? "")) {
    throw new Refusal("forbidden", `this server answers only as localhost or ${HOST}`);
  }
  const { origin } = headers;
  // An image or a script is fetched with no origin. Following a link shows the answer only to the user.
  const isEmbedded = /site$/.test(String(headers["sec-fetch-site"])) && headers["sec-fetch-dest"] !== "document";
  if (origin === undefined ? isEmbedded : !origins.includes(origin) && origin !== `http://${headers.host}`) {
    throw new Refusal(
      "forbidden",
      `the page ${quoted(origin ?? "that sent this")} needs \`elver serve --allow-origin\``,
    );
  }
}

/** The body is read before the request's turn, so that a slow sender holds up no one. Past the limit it is dropped. */
async function requestOf(incoming: IncomingMessage): Promise<Request> {
  const { method = "GET", url = "", headers } = incoming;
  if (!url.startsWith(`${BASE}/`))
    throw new Refusal("not-found", `this server is at ${BASE}; begin with ${BASE}/metadata`);
  if (["TRACE", "TRACK"].includes(method)) throw new Refusal("not-supported", "this server takes GET and POST", 405);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY) throw new Refusal("too-long", `the body may have ${MAX_BODY} bytes at most`);
    chunks.push(chunk);
  }
  const body = method === "POST" ? Buffer.concat(chunks) : undefined;
  return new Request(`http://${headers.host}${url}`, {
    method,
    body,
    headers: Object.entries(headers).map(([name, value]) => [name, String(value)] as [string, string]),
  });
}

async function respond(incoming: IncomingMessage, outgoing: ServerResponse, supervisor: Supervisor, origins: string[]) {
  const answer = async () => {
    checkSender(incoming, origins);
    return supervisor.answer(await requestOf(incoming), () => outgoing.destroyed);
  };
  const response = await answer().catch(outcomeOf);
  incoming.resume();
  const { headers } = response;
  const { origin = "", "access-control-request-headers": asked } = incoming.headers;
  headers.append("Vary", "Origin");
  if (origins.includes(origin)) {
    headers.set("Access-Control-Allow-Origin", origin);
    if (asked !== undefined) headers.set("Access-Control-Allow-Headers", asked);
  }
  outgoing.writeHead(response.status, Object.fromEntries(headers)).end(Buffer.from(await response.arrayBuffer()));
}

export const serve: Command = {
  synopsis:
    "serve FILE... [--port N] [--allow-origin URL]... [--system URL] [--map REFSET=URL]... [--time-limit SECONDS]",
  summary: `Answers FHIR R4's terminology operations at ${BASE}, on localhost only.`,
  flags: ["port", "allow-origin", "system", "map", "time-limit"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const [port, seconds, origins] = [
      count("port", flags.port) ?? 8080,
      count("time-limit", flags["time-limit"]) ?? 60,
      originsOf(flags),
    ];
    if (port > 65535) throw usageError(`--port is "${flags.port}", but must be 65535 at most`);
    if (seconds < 1 || seconds > 86400) throw usageError(`--time-limit is "${seconds}", but must be from 1 to 86400`);
    const options = { system: flags.system, maps: pairs("map", flags.map, "REFSET=URL") };
    const supervisor = new Supervisor(() => session.load(files, flags), options, seconds);
    await supervisor.start();

    const settings = { maxHeaderSize: MAX_HEADERS, requestTimeout: 30_000, headersTimeout: 30_000 };
    const server = createServer(settings, (incoming, outgoing) => {
      respond(incoming, outgoing, supervisor, origins).catch(() => outgoing.destroy());
    });
    server.maxConnections = MAX_CONNECTIONS;
    await print(`${await listen(server, port, "FHIR")}${BASE}\n`);
    // It serves until it is interrupted, or the input can no longer be loaded.
    await supervisor.failure;
    return EXIT.crash;
  },
};
