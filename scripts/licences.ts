// The notice that goes beside a wasm file: the crates that it is made of, with their licence texts.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Failure, output } from "./programs.js";
import { toolchain, WASM_TARGET } from "./toolchain.js";

interface Crate {
  name: string;
  version: string;
  license: string;
  manifest_path: string;
}

async function askCargo(args: string[]): Promise<string> {
  const answer = output("cargo", args, await toolchain());
  if (answer === undefined) throw new Failure(`\`cargo ${args.join(" ")}\` failed`);
  return answer;
}

async function linkedCrates(features: string[]): Promise<Crate[]> {
  const tree = ["tree", "--target", WASM_TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none", ...features];
  const linked = new Set((await askCargo(tree)).split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = await askCargo(["metadata", "--format-version", "1", "--filter-platform", WASM_TARGET, ...features]);
  return JSON.parse(metadata).packages.filter(({ name, version }: Crate) => linked.has(`${name} v${version}`));
}

export async function licences(features: string[]): Promise<string> {
  const crates = await linkedCrates(features);
  const usersByText = new Map<string, string[]>();
  for (const { name, manifest_path } of crates) {
    const folder = dirname(manifest_path);
    for (const file of readdirSync(folder).filter((file) => /^(licen[cs]e|copying)/i.test(file))) {
      const text = readFileSync(join(folder, file), "utf8").trim();
      usersByText.set(text, [...(usersByText.get(text) ?? []), name]);
    }
  }
  return [
    "This build is made of Rust's standard library (MIT OR Apache-2.0) and these crates:\n",
    ...crates.map(({ name, version, license }) => `${name} ${version}: ${license}`),
    ...Array.from(usersByText, ([text, users]) => `\n======== ${users.join(", ")}\n\n${text}`),
    "",
  ].join("\n");
}
