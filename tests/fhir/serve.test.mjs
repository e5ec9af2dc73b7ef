import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import { load } from "elver";
import { Client } from "fhir-kit-client";
import { Supervisor } from "../../dist/cli/supervisor.js";
import { ids } from "../snomed/support.mjs";
import { PROGRAM, scratch } from "../support/cli.mjs";
import { all, checked, displays, ICD, one, parameters, RELEASE, SYSTEM as system } from "./support.mjs";

const FILES = Object.fromEntries(RELEASE.map(({ name, data }) => [`rf2/${name}`, data]));

/** Starts `elver serve` on a free port, and gives its base URL. */
async function start(t, folder, ...args) {
  const server = spawn(process.execPath, [PROGRAM, "serve", ...args, "--port", "0"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  t.after(() => server.kill());
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  assert.match(String(printed), /^http:\/\/127\.0\.0\.1:\d+\/fhir\n$/);
  return String(printed).trim();
}

/** `fetch` would not send another Host. */
async function send(url, options, body) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), "response");
  response.resume();
  return response;
}

test("a FHIR client runs every operation against a snapshot, by GET and POST", async (t) => {
  const { folder, run } = scratch(t, FILES);
  assert.equal(run("save", "rf2", "--output", "toy.snapshot").status, 0);
  const client = new Client({ baseUrl: await start(t, folder, "toy.snapshot", "--map", `${ICD}=urn:own`) });
  assert.equal(checked(await client.capabilityStatement()).fhirVersion, "4.0.1");
  const code = ids("[Broken leg]");
  for (const method of ["GET", "POST"]) {
    const call = async (resourceType, name, given) =>
      checked(
        await client.operation({ resourceType, name, method, input: method === "GET" ? given : parameters(given) }),
      );
    const url = `${system}?fhir_vs=ecl/${encodeURIComponent(ids("< [Broken bone] : [Site] = << [Bone of the leg]"))}`;
    assert.equal(one(await call("CodeSystem", "lookup", { system, code }), "display"), "Broken leg");
    assert.equal(one(await call("CodeSystem", "validate-code", { url: system, code }), "result"), true);
    assert.equal(
      one(
        await call("CodeSystem", "subsumes", { system, codeA: code, codeB: ids("[Broken leg]+[Infection]") }),
        "outcome",
      ),
      "subsumes",
    );
    assert.deepEqual(displays(await call("ValueSet", "expand", { url, filter: "thigh", count: 1 })), [
      "Broken thigh bone",
    ]);
    assert.equal(one(await call("ValueSet", "validate-code", { url, system, code }), "result"), true);
    assert.deepEqual(all(await call("ConceptMap", "translate", { system, code }), "match")[0].concept, {
      system: "urn:own",
      code: "X1.0",
    });
    const { response } = await call("CodeSystem", "lookup", { system, code: "Broken leg" }).catch((error) => error);
    assert.deepEqual([response.status, checked(response.data).issue[0].code], [404, "not-found"]);
  }
});

test("other hosts, other pages and large requests are refused, and the server lives on", async (t) => {
  const { folder, run } = scratch(t, { "a.txt": "Eel SubClassOf Fish" });
  const base = await start(t, folder, "a.txt", "--allow-origin", "http://localhost:5173/");
  const status = async (headers) => (await send(`${base}/metadata`, { headers })).statusCode;
  assert.equal(await status({ host: "localhost.example.org" }), 403);
  assert.equal(await status({ origin: "http://localhost:5174" }), 403);
  assert.equal(await status({ origin: "null" }), 403);
  assert.equal(await status({ "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" }), 403);
  assert.equal(await status({ "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }), 200);
  const asking = { origin: "http://localhost:5173", "access-control-request-headers": "content-type" };
  const { statusCode, headers } = await send(`${base}/ValueSet/$expand`, { method: "OPTIONS", headers: asking });
  assert.deepEqual(
    [statusCode, headers["access-control-allow-origin"], headers["access-control-allow-headers"]],
    [204, asking.origin, "content-type"],
  );
  assert.equal((await fetch(`${base}/ValueSet/$expand`, { method: "POST", body: " ".repeat(2 ** 21) })).status, 413);
  assert.equal((await send(`${base}/metadata`, { method: "TRACE" })).statusCode, 405);
  assert.equal((await send(base.replace("fhir", "metadata"))).statusCode, 404);
  const plain = await send(`${base}/metadata`);
  assert.deepEqual([plain.statusCode, plain.headers["access-control-allow-origin"]], [200, undefined]);
  assert.match(run("serve", "a.txt", "--port", new URL(base).port).stderr, /cannot be served on port/);
  assert.equal(run("serve", "a.txt", "--allow-origin", "*").status, 2);
});

test("a request that runs out of time is stopped, and the next gets a new reasoner", async () => {
  // Thirteen pigeons in twelve holes: no search ends in time.
  const [pigeons, holes] = [13, 12].map((length) => Array.from({ length }, (_, n) => n));
  const apart = holes.map((hole) => `DisjointClasses(${pigeons.map((pigeon) => `P${pigeon}H${hole}`).join(" ")})`);
  const crowded = pigeons.map((pigeon) => `(${holes.map((hole) => `P${pigeon}H${hole}`).join(" or ")})`).join(" and ");
  let loads = 0;
  const loadSlow = async () => {
    const reasoner = await load(apart.join("\n"), { caseLimit: Infinity });
    loads++;
    return Object.assign(reasoner, { compare: () => reasoner.isSatisfiable(crowded) });
  };
  const supervisor = new Supervisor(loadSlow, { system: "urn:x" }, 1);
  const ask = (path) => supervisor.answer(new Request(`http://localhost/CodeSystem/${path}&system=urn:x`), () => false);
  const stopped = await ask("$subsumes?codeA=P0H0&codeB=P0H1");
  assert.deepEqual([stopped.status, (await stopped.json()).issue[0].code], [422, "too-costly"]);
  assert.deepEqual([(await ask("$lookup?code=P0H0&property=inactive")).status, loads], [200, 2]);
});
