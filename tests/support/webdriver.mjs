// Firefox and WebKit as their makers ship them, driven by W3C WebDriver. Playwright drives only its own builds of those.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const FOLDERS = (process.env.PATH ?? "").split(delimiter);
const find = (...names) => names.flatMap((name) => FOLDERS.map((folder) => join(folder, name))).find(existsSync);

export const ENGINES = {
  Firefox: {
    programs: { geckodriver: find("geckodriver"), Firefox: process.env.FIREFOX ?? find("firefox", "firefox-esr") },
    command: ({ geckodriver }, port) => [geckodriver, `--port=${port}`, "--websocket-port=0"],
    capabilities: ({ Firefox }) => ({
      "moz:firefoxOptions": { binary: Firefox, args: ["--headless"], prefs: { "network.dns.disabled": true } },
    }),
  },
  WebKit: {
    programs: { WebKitWebDriver: find("WebKitWebDriver"), "xvfb-run": find("xvfb-run") },
    command: (programs, port) => [
      programs["xvfb-run"],
      "-a",
      "-s",
      "-screen 0 1400x900x24",
      programs.WebKitWebDriver,
      `--port=${port}`,
    ],
    capabilities: () => ({}),
  },
};

/** For a test's `skip` option. In CI nothing is skipped, so a missing browser fails. */
export function lacking({ programs }) {
  const names = Object.keys(programs).filter((name) => !programs[name]);
  return names.length > 0 && !process.env.CI && `not on the PATH: ${names.join(", ")}`;
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a browser for the length of test `t`, and gives a function that sends it one command of the session. */
export async function drive({ programs, command, capabilities }, t) {
  const port = await freePort();
  const [program, ...args] = command(programs, port);
  // In a process group of its own, so that the browser and the display end with it.
  const child = spawn(program, args, { stdio: "ignore", detached: true });
  let session = "";
  async function send(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  t.after(async () => {
    if (session) await send("", undefined, "DELETE").catch(() => {});
    if (child.exitCode === null) process.kill(-child.pid);
  });
  while (!(await send("/status").catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`${program} ended with status ${child.exitCode}`);
    await sleep(100);
  }
  const { sessionId } = await send("/session", { capabilities: { alwaysMatch: capabilities(programs) } });
  session = `/session/${sessionId}`;
  return send;
}
