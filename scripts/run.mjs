// @ts-check
// Starts every npm script: installs the npm packages where they are missing, compiles the scripts, and runs one.
// It is JavaScript because it runs before TypeScript is installed.
//
//   node scripts/run.mjs scripts/build [ARGUMENT...]
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @param {string} message */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function packagesAreInstalled() {
  const locked = readJson("package-lock.json").packages;
  return Object.keys(readJson("package.json").devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`]?.version;
  });
}

/**
 * Output goes to standard error, because `npm pack` prints its result on standard output.
 * @param {string[]} args
 */
const node = (args) => spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] }).status === 0;

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`building Elver needs Node 20.19 or later, and this is ${process.version}. See https://nodejs.org.`);
}
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

if (!packagesAreInstalled()) {
  const npm = process.env.npm_execpath;
  console.error("Installing the npm packages");
  // Without --ignore-scripts, `prepare` would start this script again.
  if (!npm || !node([npm, "ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"])) {
    fail("the npm packages are missing, and `npm ci --ignore-scripts` must succeed to bring them in.");
  }
}
// The benchmark's types come from the built package, so checking is left to `npm run lint`.
if (!node(["node_modules/typescript/bin/tsc", "-p", "scripts", "--noCheck"])) fail("the scripts do not compile.");

const [script, ...args] = process.argv.slice(2);
const { main } = await import(new URL(`../target/js/${script}.js`, import.meta.url).href);
try {
  await main(args);
} catch (error) {
  const { name, code, message } = /** @type {NodeJS.ErrnoException} */ (error);
  if (name === "Failure" || code?.startsWith?.("ERR_PARSE_ARGS")) fail(message);
  throw error;
}
