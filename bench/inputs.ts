// The benchmark's input files, unpacked from a corpus or generated, in target/bench/inputs.
import { spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { Failure, node, run } from "../scripts/programs.js";
import type { Case } from "./server-probe.js";

const FOLDER = join("target", "bench", "inputs");
const GENERATOR = join("bench", "clinical-ontology.mjs");

export interface Input {
  name: string;
  path: string;
}

export class Inputs {
  /** `corpus` has el/NAME.ofn.gz and original/NAME.EXT.gz. `small` keeps to inputs that show only that all works. */
  constructor(
    private readonly corpus: string | undefined,
    private readonly small: boolean,
  ) {
    mkdirSync(FOLDER, { recursive: true });
  }

  scaled(size: number): number {
    return this.small ? Math.ceil(size / 100) : size;
  }

  /** Those of the files that the corpus has, unpacked so that no reasoner's time includes gzip. */
  fromCorpus(files: string[], whenSmall: string): Input[] {
    const { corpus } = this;
    return (this.small ? [whenSmall] : files).flatMap((file) => {
      if (corpus === undefined || !existsSync(join(corpus, `${file}.gz`))) return [];
      const path = join(FOLDER, basename(file));
      writeFileSync(path, gunzipSync(readFileSync(join(corpus, `${file}.gz`))));
      return [{ name: basename(file, ".ofn"), path }];
    });
  }

  /** The files of dl/ and original/ as published, each with its copy in functional syntax where there is one. */
  expressive(): { input: Input; functional?: Input }[] {
    const { corpus } = this;
    if (corpus === undefined || !existsSync(join(corpus, "dl"))) return [];
    const index = readFileSync(join(corpus, "dl", "index.jsonl"), "utf8")
      .trim()
      .split("\n");
    const pairs = [
      ...index.map((line) => JSON.parse(line)).map(({ file, ofn }) => [`dl/${file}`, `dl/${ofn}`]),
      ...readdirSync(join(corpus, "original")).map((file) => [`original/${file}`]),
    ];
    return pairs.slice(0, this.small ? 1 : undefined).map((pair) => {
      const files = pair.map((file) => file.replace(/\.gz$/, ""));
      const [input, functional] = files.flatMap((file) => this.fromCorpus([file], file));
      return { input, functional: functional ?? (/\.(ofn|owx)$/.test(input.path) ? input : undefined) };
    });
  }

  /** The generated terminology, in functional syntax or as a zipped RF2 release. It is kept between runs. */
  terminology(size: number, form: "ofn" | "zip" = "ofn", seed = 1): Input {
    const concepts = this.scaled(size);
    const path = join(FOLDER, `clinical-${concepts}-${seed}.${form}`);
    if (!existsSync(path) || statSync(path).mtimeMs < statSync(GENERATOR).mtimeMs) {
      const draft = `${path}.part`;
      const file = form === "ofn" ? openSync(draft, "w") : undefined;
      const args = [GENERATOR, String(concepts), String(seed), ...(form === "zip" ? ["--rf2", draft] : [])];
      const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", file ?? "ignore", "inherit"] });
      if (file !== undefined) closeSync(file);
      if (status !== 0 || !existsSync(draft)) throw new Failure(`the generator did not write ${path}`);
      renameSync(draft, path);
    }
    return { name: `${concepts.toLocaleString("en")} generated concepts${seed === 1 ? "" : `, seed ${seed}`}`, path };
  }

  /** A whole RF2 edition, from the generator beside the corpus, and constraints with their answers. It is kept between runs. */
  async edition(): Promise<{ zip: Input; cases: Case[]; concepts: number } | undefined> {
    const [concepts, file] = this.small ? [20_000, "ecl.jsonl"] : [370_000, "ecl-370k.jsonl"];
    const generator = this.corpus && join(this.corpus, "..", "tools", "edition.mjs");
    if (!generator || !existsSync(generator)) return undefined;
    const folder = join(FOLDER, `edition-${concepts}`);
    if (!existsSync(`${folder}.zip`)) {
      await node([generator, String(concepts), "1", folder]);
      await run("python3", ["-m", "zipfile", "-c", `${folder}.part`, folder]);
      renameSync(`${folder}.part`, `${folder}.zip`);
      rmSync(folder, { recursive: true });
    }
    const lines = readFileSync(join(generator, "..", "..", "cases", file), "utf8")
      .trim()
      .split("\n");
    return { zip: { name: "the zip", path: `${folder}.zip` }, cases: lines.map((line) => JSON.parse(line)), concepts };
  }

  /** A document in the readable syntax. */
  readable(name: string, lines: string[]): Input {
    const path = join(FOLDER, `${name.replace(/\W+/g, "-")}.txt`);
    writeFileSync(path, lines.join("\n"));
    return { name, path };
  }

  /** A document with these axioms, in which `:` is the default prefix. */
  written(name: string, axioms: string[]): Input {
    const path = join(FOLDER, `${name.replace(/\W+/g, "-")}.ofn`);
    writeFileSync(path, `Prefix(:=<http://example.org/bench#>)\nOntology(\n${axioms.join("\n")}\n)\n`);
    return { name, path };
  }
}
