// Elver in Chromium and Firefox, each started afresh for each input.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Failure, isInstalled, output } from "../scripts/programs.js";
import { executablePath, launch, serve } from "../tests/support/browser.mjs";
import { realOntologies } from "./comparisons.js";
import { classify } from "./elver.js";
import type { Input } from "./inputs.js";
import { checked, type Section, section, time } from "./report.js";

const TIMEOUT = 120_000;
/** A browser is busy with itself for a while after it starts. */
const SETTLING = 2000;

/** Keeps Firefox from calling its maker's services while it is measured. */
const FIREFOX_PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.shell.checkDefaultBrowser": false,
};

interface Browser {
  version: string;
  /** Opens the page, and resolves to what closes the browser. */
  open(url: string): Promise<() => Promise<unknown>>;
}

function chromium(): Browser | undefined {
  if (executablePath === undefined) return undefined;
  return {
    version: output(executablePath, ["--version"]) ?? "Chromium",
    async open(url) {
      const browser = await launch();
      await (await browser.newPage()).goto(url, { waitUntil: "commit" });
      return () => browser.close();
    },
  };
}

function firefox(): Browser | undefined {
  const program = [process.env.FIREFOX, "firefox", "firefox-esr"].find((name) => name && isInstalled(name));
  if (program === undefined) return undefined;
  return {
    version: output(program, ["--version"]) ?? "Firefox",
    async open(url) {
      const profile = mkdtempSync(join(tmpdir(), "elver-firefox-"));
      const preferences = Object.entries(FIREFOX_PREFERENCES).map(
        ([name, value]) => `user_pref("${name}", ${value});\n`,
      );
      writeFileSync(join(profile, "user.js"), preferences.join(""));
      const child = spawn(program, ["--headless", "--no-remote", "--profile", profile, url], { stdio: "ignore" });
      const exited = once(child, "exit");
      return async () => {
        child.kill();
        await exited;
        rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
      };
    },
  };
}

async function measure(browser: Browser, { name, path }: Input): Promise<{ ms: number; digest: string }> {
  const server = await serve({ "/inputs/": dirname(path), "/dist/": "dist", "/": "bench" });
  const close = await browser.open(`${server.url}browser.html?file=${basename(path)}&wait=${SETTLING}`);
  try {
    for (const end = Date.now() + TIMEOUT; Date.now() < end; await setTimeout(100)) {
      const request = server.requests.find((path: string) => path.startsWith("/result/"));
      if (request === undefined) continue;
      const result = JSON.parse(decodeURIComponent(request.slice("/result/".length)));
      if (result.error) throw new Failure(`${browser.version} failed on ${name}: ${result.error}`);
      return result;
    }
    throw new Failure(`${browser.version} did not finish ${name}`);
  } finally {
    await close();
    server.close();
  }
}

export const browsers: Section = async (context) => {
  const { inputs } = context;
  const found = [chromium(), firefox()].filter((browser) => browser !== undefined);
  const release = inputs.terminology(370_000, "zip");
  const rows = [];
  for (const input of found.length === 0 ? [] : [...realOntologies(inputs), inputs.terminology(370_000), release]) {
    const name = input === release ? `${input.name}, RF2` : input.name;
    const results = [classify(context, input)] as { ms: number; digest: string }[];
    for (const browser of found) results.push(await measure(browser, input));
    const same = results.every(({ digest }) => digest === results[0].digest);
    rows.push([
      name,
      ...results.map(({ ms }) => time(ms)),
      checked(context, same, `the browsers agree with Node on ${name}`),
    ]);
  }
  const versions = found.map(({ version }) => /(\w+) (\d+)/.exec(version)?.[0] ?? version);
  const method =
    found.length > 0
      ? "From the file's bytes to the `Hierarchy`, once, in a browser just started."
      : "Neither Chromium nor Firefox was found.";
  return section("In browsers", method, ["input", "Node", ...versions, "same result"], rows);
};
