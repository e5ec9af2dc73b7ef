// The compiler's flags for each release build.
//
// core is what every page downloads, so it is compiled for size, but for the functions that the source marks with
// `#[optimize(speed)]`. That attribute is not stable yet. RUSTC_BOOTSTRAP unlocks it for this one crate, and a compiler
// that refuses it gives a larger core, as fast and with the same results.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, output } from "./programs.js";
import { TARGET_FOLDER, toolchain, WASM_TARGET } from "./toolchain.js";

/** The same for both builds, since cargo compiles some dependencies again when it changes. */
export const UNLOCKED: Environment = { RUSTC_BOOTSTRAP: "elver" };

const PROBE = "#![feature(optimize_attribute)]\n#[optimize(speed)]\npub fn hot() {}\n";

/** Speed throughout, as far as it costs little code. The profile's own level, `z`, is then left to the libraries. */
export const BALANCED = ["-Copt-level=s"];

/** Level `z` alone inlines so little that questions and values take up to twice as long. This costs 8% in size. */
const TUNED = ["--cfg=tuned", "-Cllvm-args=-inline-threshold=45"];

export async function smallest(): Promise<string[]> {
  mkdirSync(TARGET_FOLDER, { recursive: true });
  const probe = join(TARGET_FOLDER, "probe.rs");
  writeFileSync(probe, PROBE);
  const args = [probe, "--crate-name=elver", "--crate-type=lib", "--emit=metadata", "--out-dir", TARGET_FOLDER];
  const environment = { ...(await toolchain()), ...UNLOCKED };
  if (output("rustc", [...args, "--target", WASM_TARGET, ...TUNED], environment) !== undefined) return TUNED;
  console.error("This compiler refuses the tuning, so core.wasm will be larger");
  return BALANCED;
}

export const WASM_OPT_PASSES = [
  "-Os",
  // No inlining of large functions into their one caller: V8 leaves a function that is entered once unoptimised.
  "--one-caller-inline-max-function-size=20",
  // The first kilobyte is the far end of the stack.
  "--low-memory-unused",
  // Instances of one generic function then lie together, within the reach of gzip.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];
