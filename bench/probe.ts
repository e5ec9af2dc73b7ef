// One measurement of Elver, in a process of its own: `node probe.js TASK FILE [CLASS]` prints it as JSON.
// It imports nothing heavy before the clock starts, so that a load's time includes the package and its wasm.
import { createHash } from "node:crypto";
import { openAsBlob, readFileSync } from "node:fs";
import type { Hierarchy, Reasoner } from "elver";
import { peakMegabytes } from "./peak.js";
import { median } from "./report.js";

const THING = "http://www.w3.org/2002/07/owl#Thing";

const bytesOf = (path: string) => (path.endsWith(".zip") ? openAsBlob(path) : readFileSync(path));

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** A fixed sequence, so that every run asks the same questions. */
let seed = 1;
function pick<T>(items: T[]): T {
  seed = (seed * 48271) % 0x7fffffff;
  return items[seed % items.length];
}

async function summary(hierarchy: Hierarchy) {
  const { toTsv } = await import("elver/tsv");
  const edges = hierarchy.nodes.reduce((sum, { parents }) => sum + parents.filter((iri) => iri !== THING).length, 0);
  return { edges, complete: hierarchy.complete, digest: createHash("sha256").update(toTsv(hierarchy)).digest("hex") };
}

async function loaded(path: string): Promise<[Reasoner, number]> {
  const start = performance.now();
  const { load } = await import("elver");
  return [await load(await bytesOf(path)), performance.now() - start];
}

/** Asks about expressions that the ontology does not have. */
function questioner(reasoner: Reasoner): () => number {
  const [classes, properties] = [reasoner.entities("class"), reasoner.entities("objectProperty")];
  return () => {
    const specific = `ObjectIntersectionOf(<${pick(classes)}> ObjectSomeValuesFrom(<${pick(properties)}> <${pick(classes)}>))`;
    const general = `<${pick(classes)}>`;
    return timed(() => reasoner.subsumes(general, specific));
  };
}

/** Takes away or puts back a leaf's definition, each time with the question that needs the new hierarchy. */
function editor(reasoner: Reasoner): () => number[] {
  const { nodes } = reasoner.hierarchy();
  const parents = new Set(nodes.flatMap((node) => node.parents));
  const leaves = nodes.filter(({ iri }) => !parents.has(iri)).map(({ iri }) => `<${iri}>`);
  const definitions = Array.from({ length: 200 }, () => pick(leaves)).flatMap((leaf) => {
    const defines = (axiom: string) =>
      axiom.startsWith(`SubClassOf(${leaf}`) || axiom.startsWith(`EquivalentClasses(${leaf}`);
    const axiom = reasoner
      .axioms({ about: leaf })
      .map(({ functional }) => functional)
      .find(defines);
    return axiom === undefined ? [] : [{ leaf, axiom }];
  });
  return () => {
    const { leaf, axiom } = pick(definitions);
    return (["remove", "add"] as const).map((edit) => timed(() => [reasoner[edit](axiom), reasoner.parents(leaf)]));
  };
}

const TASKS = {
  /** From the file to the hierarchy. */
  async classify(path: string) {
    const start = performance.now();
    const { classify } = await import("elver");
    const hierarchy = await classify(await bytesOf(path));
    return { ms: performance.now() - start, megabytes: peakMegabytes(), ...(await summary(hierarchy)) };
  },

  /** The peak memory on that way, where the file is never held whole. */
  async stream(path: string) {
    await (await import("elver")).classify(await openAsBlob(path));
    return peakMegabytes();
  },

  /** From the file to the hierarchy and the instances of `c`. */
  async realize(path: string, c: string) {
    const [reasoner, loading] = await loaded(path);
    const start = performance.now();
    const [hierarchy, members] = [reasoner.hierarchy(), reasoner.instances(c).length];
    return {
      ms: loading + performance.now() - start,
      megabytes: peakMegabytes(),
      members,
      ...(await summary(hierarchy)),
    };
  },

  /** The call of a shape from growing/, on its file of size `n`. */
  async grow(path: string, shape: string, n: string) {
    const { ask, withLoad } = (await import("./growing/index.js")).GROWING[shape];
    const [reasoner, loading] = await loaded(path);
    const start = performance.now();
    const right = await ask(reasoner, Number(n));
    return { ms: performance.now() - start + (withLoad ? loading : 0), megabytes: peakMegabytes(), right };
  },

  /** The number of pairs of a class and a named class above it. */
  async subsumptions(path: string) {
    const [reasoner] = await loaded(path);
    return reasoner.entities("class").reduce((sum, iri) => sum + reasoner.ancestors(`<${iri}>`).length, 0);
  },

  async questions(path: string) {
    const [reasoner, load] = await loaded(path);
    return { load, ms: median(Array.from({ length: 2000 }, questioner(reasoner))) };
  },

  /** Whether an order is in the class Unsafe. */
  async check(path: string, order: string) {
    const [reasoner, load] = await loaded(path);
    const [first, ...rest] = Array.from({ length: 201 }, () => timed(() => reasoner.check(order, "Unsafe")));
    const { outcome, missing } = reasoner.check(order, "Unsafe");
    return { load, first, ms: median(rest), answer: [outcome, ...missing].join(" ") };
  },

  /** The mean time of a call, once the first has built what it needs. */
  async browse(path: string) {
    const [reasoner] = await loaded(path);
    const classes = reasoner.entities("class").map((iri) => `<${iri}>`);
    const mean = (call: () => unknown) => [1, 2].map(() => timed(() => Array.from({ length: 5000 }, call)) / 5000)[1];
    return {
      describe: mean(() => reasoner.describe([pick(classes)])),
      subsumes: mean(() => reasoner.subsumes(pick(classes), pick(classes))),
    };
  },

  async explanations(path: string) {
    const [reasoner, load] = await loaded(path);
    const classes = reasoner.entities("class");
    const goals = Array.from({ length: 200 }, () => `<${pick(classes)}>`).flatMap((c) => {
      const above = reasoner.ancestors(c).filter((iri) => iri !== THING);
      return above.length > 0 ? [`SubClassOf(${c} <${pick(above)}>)`] : [];
    });
    return { load, ms: median(goals.map((goal) => timed(() => reasoner.explain(goal)))) };
  },

  async edits(path: string) {
    const [reasoner, load] = await loaded(path);
    return { load, ms: median(Array.from({ length: 100 }, editor(reasoner)).flat()) };
  },

  /** The size of the wasm memory, in megabytes, after each round of 1,000 questions and 1,000 edits. */
  async rounds(path: string) {
    const { instantiate } = WebAssembly;
    let memory: WebAssembly.Memory | undefined;
    // The package does not show its instance, so it is caught as it is made.
    WebAssembly.instantiate = (async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
      const instance = await instantiate(module, imports);
      memory = instance.exports.memory as WebAssembly.Memory;
      return instance;
    }) as typeof instantiate;
    const [reasoner] = await loaded(path);
    const [ask, edit] = [questioner(reasoner), editor(reasoner)];
    return Array.from({ length: 5 }, () => {
      for (let i = 0; i < 500; i++) for (const step of [ask, ask, edit]) step();
      return { wasm: memory!.buffer.byteLength / 2 ** 20, resident: process.memoryUsage.rss() / 2 ** 20 };
    });
  },
};

export type Task = keyof typeof TASKS;
export type Result<T extends Task> = Awaited<ReturnType<(typeof TASKS)[T]>>;

const [task, path, first, second] = process.argv.slice(2);
console.log(JSON.stringify(await TASKS[task as Task](path, first, second)));
