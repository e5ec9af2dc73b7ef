import { converted } from "../convert.js";
import { toTsv } from "../tsv.js";
import type { Conversion, Diagnostic, Reasoner, Status, WriteOptions } from "../types.js";
import { choice, EXIT, type Flags, optionsOf, splitOperands, usageError } from "./arguments.js";
import type { Command } from "./command.js";
import { checkWritable, deliver, extensionOf, isSameFile, protect } from "./output.js";
import { syntaxes } from "./syntaxes.js";
import { counted, json, labelled, localName } from "./text.js";
import { tree } from "./tree.js";

/** The formats that are no OWL document. Any other is the name of a syntax. */
const LISTINGS = ["tree", "tsv", "json"];

const NAMED_IN_SUMMARY = 10;

export const INCONSISTENT: Diagnostic = {
  severity: "error",
  code: "inconsistent",
  message: "the ontology is inconsistent, so everything follows from it",
  help: "`elver explain FILE --unsatisfiable` shows why",
};

/** The format asked for, or else the one that the other flags suggest. */
async function formatOf({ format, axioms, output }: Flags): Promise<string> {
  const { byExtension, written, readOnly } = await syntaxes();
  const asked = choice("format", byExtension.get(format ?? "") ?? format, [...LISTINGS, ...written]);
  if (asked !== undefined) return asked;
  const extension = extensionOf(output);
  if (readOnly.includes(extension) && !LISTINGS.includes(extension)) {
    throw usageError(`Elver writes no .${extension} files`, "name an output that ends in .owl, .ofn or .ttl");
  }
  // A tree is plain text too.
  if (extension === "txt" && axioms === undefined) return "tree";
  const named = byExtension.get(extension) ?? LISTINGS.find((listing) => listing === extension);
  return named ?? (axioms === undefined ? "tree" : "functional");
}

function listing(reasoner: Reasoner, format: string): string {
  const hierarchy = reasoner.hierarchy();
  if (format === "tree") return tree(hierarchy, (iri) => reasoner.label(`<${iri}>`));
  return format === "tsv" ? toTsv(hierarchy) : json(hierarchy);
}

export async function document(
  reasoner: Reasoner,
  syntax: string,
  options: WriteOptions,
  flags: Flags,
): Promise<Conversion> {
  if (syntax === "functional" || syntax === "readable") {
    return { text: reasoner.write({ ...options, syntax }), diagnostics: [] };
  }
  const input = { name: "(the result in functional syntax)", data: reasoner.write(options), syntax: "functional" };
  return converted(input, syntax, { ignore: optionsOf(flags).ignore }, options.allowLoss === true);
}

function summary<T>(items: T[], name: (item: T) => string, separator: string): string {
  return [...items.slice(0, NAMED_IN_SUMMARY).map(name), ...(items.length > NAMED_IN_SUMMARY ? ["…"] : [])].join(
    separator,
  );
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
  const name = (iri: string) => labelled(localName(iri), reasoner.label(`<${iri}>`));
  if (unsatisfiable.length > 0) {
    yield {
      severity: flags["allow-unsatisfiable"] ? "warning" : "error",
      code: "unsatisfiable",
      message: `${counted(unsatisfiable.length, "class is", "classes are")} unsatisfiable: ${summary(unsatisfiable, name, ", ")}`,
      help: "`elver explain FILE --unsatisfiable` shows why",
    };
  }
  const sets = flags["require-stated-equivalences"] ? reasoner.unstatedEquivalences() : [];
  if (sets.length > 0) {
    const listed = summary(sets, (set) => summary(set, name, " ≡ "), ", ");
    yield {
      severity: "error",
      code: "unstated-equivalence",
      message: `${counted(sets.length, "set of classes is", "sets of classes are")} equivalent, and no axiom says so: ${listed}`,
      help: '`elver explain FILE "A EquivalentTo B"` shows why; where it is meant, state it',
    };
  }
  if (!complete) {
    const outcome = flags["require-complete"] ? ", so nothing is written" : ": all that it shows holds, but more may";
    yield {
      severity: flags["allow-incomplete"] ? "warning" : "error",
      code: "incomplete",
      message: `the hierarchy may be incomplete${outcome}`,
      help: "`--allow-incomplete` accepts that, and `--ignore CODE` does without what a warning reports",
    };
  }
}

export const classify: Command = {
  synopsis:
    "classify FILE... [--format tree|tsv|json|SYNTAX] [--axioms inferred|both] [--output FILE] [--allow-unsatisfiable] [--allow-incomplete | --require-complete] [--require-stated-equivalences] [--allow-loss]",
  summary: "Prints the class hierarchy.",
  flags: [
    "format",
    "axioms",
    "output",
    "allow-unsatisfiable",
    "allow-incomplete",
    "require-complete",
    "require-stated-equivalences",
    "allow-loss",
  ],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const { output } = flags;
    const format = await formatOf(flags);
    const axioms = choice("axioms", flags.axioms, ["inferred", "both"]);
    if (axioms !== undefined && LISTINGS.includes(format)) {
      throw usageError("--axioms goes only with an OWL syntax, such as --format ofn");
    }
    if (flags["allow-incomplete"] && flags["require-complete"]) {
      throw usageError("--allow-incomplete and --require-complete contradict each other");
    }
    protect(axioms === "both" ? files.slice(1) : files, output);
    checkWritable(output);

    const reasoner = await session.load(files, flags, { onlyHierarchy: true });
    protect(
      session.opened().filter((file) => axioms !== "both" || !isSameFile(file, files[0])),
      output,
    );
    const status = reasoner.status();
    const isWithheld = !status.complete && flags["require-complete"];
    // Only JSON can say that there is no hierarchy. An empty file would pass for a flat one.
    if (!isWithheld && (status.consistent !== false || format === "json")) {
      const options = { axioms: axioms ?? "inferred", allowLoss: flags["allow-loss"] };
      const { text, diagnostics } = LISTINGS.includes(format)
        ? { text: listing(reasoner, format), diagnostics: [] }
        : await document(reasoner, format, options, flags);
      session.report(diagnostics);
      await deliver(text, output);
    }
    const found = [...findings(reasoner, status, flags)];
    session.report(found);
    const failure = found.find(({ severity }) => severity === "error");
    return isWithheld || failure?.code === "incomplete" ? EXIT.undecided : failure === undefined ? EXIT.yes : EXIT.no;
  },
};
