// `npm run build [-- --dev] [-- --only core|full]`: builds the npm package into dist/, and with both builds its page.
import { chmodSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Failure, tsc } from "./programs.js";
import { BUILDS, type Build, buildWasm } from "./wasm.js";

/** Deletes what tsc wrote for sources that are gone. The rest stays, since a running program may be using it. */
function removeOrphans(): void {
  for (const file of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
    const source = join("pkg-config", file.replace(/\.(js|d\.ts)$/, ".ts"));
    if (!/^(wasm|page)\b/.test(file) && !existsSync(source))
      rmSync(join("dist", file), { recursive: true, force: true });
  }
}

export async function buildPackage(builds: readonly Build[] = BUILDS, dev = false): Promise<void> {
  await buildWasm(builds, dev);
  removeOrphans();
  // The wrapper's types come from both builds.
  await tsc(builds.length < BUILDS.length ? ["--noCheck"] : []);
  if (existsSync("dist/cli/main.js")) chmodSync("dist/cli/main.js", 0o755);
}

/** Into www/dist, with a copy in the package. */
export async function buildPage(): Promise<void> {
  const vite = await import("vite");
  await vite.build({ root: "www", logLevel: "warn" });
  rmSync("dist/page", { recursive: true, force: true });
  cpSync("www/dist", "dist/page", { recursive: true });
}

export async function main(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { dev: { type: "boolean" }, only: { type: "string" } } });
  const builds = BUILDS.filter((build) => build === (values.only ?? build));
  if (builds.length === 0) throw new Failure(`--only takes ${BUILDS.join(" or ")}`);
  await buildPackage(builds, values.dev);
  if (values.only === undefined) await buildPage();
}
