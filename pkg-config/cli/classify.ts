import { toTsv } from "../tsv.js";
import type { Diagnostic, Reasoner, Status } from "../types.js";
import { type Command, choice, EXIT, type Flags, splitOperands, usageError } from "./arguments.js";
import { checkWritable, deliver, extensionOf, isSameFile } from "./output.js";
import { counted, json, labelled, localName } from "./text.js";
import { tree } from "./tree.js";

const FORMATS = ["tree", "tsv", "json", "ofn"] as const;
type Format = (typeof FORMATS)[number];

const NAMED_IN_SUMMARY = 10;

export const INCONSISTENT: Diagnostic = {
  severity: "error",
  code: "inconsistent",
  message: "the ontology is inconsistent, so everything follows from it",
  help: "`elver explain FILE --unsatisfiable` shows why",
};

/** The format asked for, or else the one that the other flags suggest. */
function formatOf({ format, axioms, output }: Flags): Format {
  const asked = choice("format", format, FORMATS);
  if (asked !== undefined) return asked;
  const extension = extensionOf(output);
  if (["owx", "rdf", "ttl", "omn", "obo"].includes(extension)) {
    throw usageError(`classify writes no .${extension} files`, "write a .ofn file, and pass that to `elver convert`");
  }
  return FORMATS.find((known) => known === extension) ?? (extension === "owl" || axioms !== undefined ? "ofn" : "tree");
}

function render(reasoner: Reasoner, format: Format, axioms: "inferred" | "both"): string {
  if (format === "ofn") return reasoner.write({ syntax: "functional", axioms });
  const hierarchy = reasoner.hierarchy();
  if (format === "tree") return tree(hierarchy, (iri) => reasoner.label(`<${iri}>`));
  return format === "tsv" ? toTsv(hierarchy) : json(hierarchy);
}

/** What keeps the result from being a plain success. An error among them decides the exit status. */
function* findings(
  reasoner: Reasoner,
  { consistent, complete, unsatisfiable }: Status,
  flags: Flags,
): Generator<Diagnostic> {
  if (consistent === false) {
    yield INCONSISTENT;
    return;
  }
  if (unsatisfiable.length > 0) {
    const names = unsatisfiable
      .slice(0, NAMED_IN_SUMMARY)
      .map((iri) => labelled(localName(iri), reasoner.label(`<${iri}>`)));
    if (unsatisfiable.length > names.length) names.push("…");
    yield {
      severity: flags["allow-unsatisfiable"] ? "warning" : "error",
      code: "unsatisfiable",
      message: `${counted(unsatisfiable.length, "class is", "classes are")} unsatisfiable: ${names.join(", ")}`,
      help: "`elver explain FILE --unsatisfiable` shows why",
    };
  }
  if (!complete) {
    yield {
      severity: flags["require-complete"] ? "error" : "warning",
      code: "incomplete",
      message: "the hierarchy may be incomplete: all that it shows holds, but more may",
    };
  }
}

export const classify: Command = {
  synopsis:
    "classify FILE... [--format tree|tsv|json|ofn] [--axioms inferred|both] [--output FILE] [--allow-unsatisfiable] [--require-complete]",
  summary: "Prints the class hierarchy.",
  flags: ["format", "axioms", "output", "allow-unsatisfiable", "require-complete"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const { output } = flags;
    const format = formatOf(flags);
    const axioms = choice("axioms", flags.axioms, ["inferred", "both"]);
    if (axioms !== undefined && format !== "ofn") throw usageError("--axioms goes only with --format ofn");
    if (output !== undefined && axioms !== "both" && files.some((file) => isSameFile(file, output))) {
      throw usageError(`${output} is an input, and its axioms would be lost`, "name another file with --output");
    }
    checkWritable(output);

    const reasoner = await session.load(files, flags);
    const status = reasoner.status();
    // Only JSON can say that there is no hierarchy. An empty file would pass for a flat one.
    if (status.consistent !== false || format === "json")
      await deliver(render(reasoner, format, axioms ?? "inferred"), output);
    const found = [...findings(reasoner, status, flags)];
    session.report(found);
    const failure = found.find(({ severity }) => severity === "error");
    return failure === undefined ? EXIT.yes : failure.code === "incomplete" ? EXIT.undecided : EXIT.no;
  },
};
