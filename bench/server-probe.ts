// One measurement of a terminology server's work, in a process of its own: `node server-probe.js TASK FILE ARGUMENT`.
import { createHash } from "node:crypto";
import { openAsBlob, readFileSync, writeFileSync } from "node:fs";
import { peakMegabytes } from "./peak.js";

const SCT = "http://snomed.info/id/";
const ROOT = "138875005";
/** The beginning of many of the generated words. */
const FIRST_SEARCH = "ba";

export interface Case {
  ecl: string;
  total: number;
  sha256: string;
}

function timed<T>(work: () => T): [ms: number, result: T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** `entry` is this package's name, or the address of an earlier build's index.js. */
const imported = (entry = "elver"): Promise<typeof import("elver")> => import(entry);
const loaded = async (path: string) => (await imported()).load(await openAsBlob(path));

const TASKS = {
  /** What a visitor waits for: from the file to a search's result and its parents. */
  async visit(path: string, entry: string) {
    const start = performance.now();
    const release = await (await imported(entry)).load(await openAsBlob(path));
    const load = performance.now() - start;
    const parents = release.parents(release.search(FIRST_SEARCH)[0].iri);
    return { load, ms: performance.now() - start, megabytes: peakMegabytes(), parents };
  },

  async classify(path: string, entry: string) {
    const start = performance.now();
    const { nodes } = await (await imported(entry)).classify(await openAsBlob(path));
    return { ms: performance.now() - start, megabytes: peakMegabytes(), nodes: nodes.length };
  },

  async save(path: string, snapshot: string) {
    const release = await loaded(path);
    const [ms, bytes] = timed(() => release.save());
    writeFileSync(snapshot, bytes);
    return ms;
  },

  /** Each constraint's time in the last of three rounds. There are more of them than a reasoner remembers. */
  async constraints(path: string, file: string) {
    const [release, cases] = [await loaded(path), JSON.parse(readFileSync(file, "utf8")) as Case[]];
    const rounds = <T>(ask: (it: Case) => T) => [1, 2, 3].map(() => cases.map((it) => timed(() => ask(it))))[2];
    const counted = rounds(({ ecl }) => release.select(ecl, { limit: 0 }).total);
    const listed = rounds(({ ecl }) => release.select(ecl).iris.length);
    const isRight = ({ ecl, total, sha256 }: Case) => {
      const found = release.select(ecl);
      const codes = found.iris.map((iri) => iri.replace(SCT, "")).sort();
      const digest = createHash("sha256").update(codes.join(" ")).digest("hex");
      return found.complete && found.total === total && digest.startsWith(sha256);
    };
    return { counted: counted.map(([ms]) => ms), listed: listed.map(([ms]) => ms), right: cases.every(isRight) };
  },

  /** Types 50 labels, letter by letter, into a list of the largest hierarchy, and checks 10,000 codes against it 20 times. */
  async form(path: string) {
    const release = await loaded(path);
    const sizes = release.children(ROOT).map((iri) => {
      const constraint = `<< ${iri.replace(SCT, "")}`;
      return { constraint, total: release.select(constraint, { limit: 0 }).total };
    });
    const within = sizes.reduce((largest, it) => (it.total > largest.total ? it : largest)).constraint;
    const spread = (iris: string[], count: number, from = 0) =>
      Array.from({ length: count }, (_, at) => iris[(from + at * 7919) % iris.length]);
    const [members, all] = [within, "*"].map((constraint) => release.select(constraint).iris);
    const keystrokes = spread(members, 50).flatMap((iri) => {
      const label = release.label(iri) ?? "";
      return Array.from(
        label.slice(0, 12),
        (_, at) => timed(() => release.search(label.slice(0, at + 1), { within }))[0],
      );
    });
    const isMember = new Set(members);
    const checks = Array.from({ length: 20 }, (_, round) => {
      const iris = spread(all, 10_000, round);
      // As they would come from a file: each a string of its own.
      const codes: string[] = JSON.parse(JSON.stringify(iris.map((iri) => iri.replace(SCT, ""))));
      const [ms, answers] = timed(() => release.matches(within, codes));
      return { ms, right: answers.every((answer, at) => answer === isMember.has(iris[at])) };
    });
    return {
      size: members.length,
      keystrokes,
      checks: checks.map(({ ms }) => ms),
      right: checks.every((it) => it.right),
    };
  },
};

export type Task = keyof typeof TASKS;
export type Result<T extends Task> = Awaited<ReturnType<(typeof TASKS)[T]>>;

const [task, path, argument] = process.argv.slice(2);
console.log(JSON.stringify(await TASKS[task as Task](path, argument)));
