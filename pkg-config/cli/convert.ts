import * as elver from "../index.js";
import { type Command, choice, EXIT, splitOperands, usageError } from "./arguments.js";
import { checkWritable, deliver, extensionOf } from "./output.js";

const SYNTAX_BY_EXTENSION = new Map([
  ["ofn", "functional"],
  ["txt", "readable"],
  ["owx", "owlxml"],
  ["owl", "rdfxml"],
  ["rdf", "rdfxml"],
  ["ttl", "turtle"],
  ["omn", "manchester"],
]);
const SYNTAXES = [...new Set(SYNTAX_BY_EXTENSION.values())];

export const convert: Command = {
  synopsis: "convert FILE --output FILE [--format SYNTAX]",
  summary: `Writes the ontology in the syntax of the output's extension, or in: ${SYNTAXES.join(", ")}.`,
  flags: ["output", "format"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const { format, output } = flags;
    const syntax =
      choice("format", SYNTAX_BY_EXTENSION.get(format ?? "") ?? format, SYNTAXES) ??
      SYNTAX_BY_EXTENSION.get(extensionOf(output));
    if (syntax === undefined) {
      const extensions = [...SYNTAX_BY_EXTENSION.keys()].map((extension) => `.${extension}`).join(", ");
      const problem =
        output === undefined ? "convert needs --output FILE" : `the name ${output} does not say which syntax to write`;
      throw usageError(problem, `name an output that ends in one of ${extensions}, or give --format`);
    }
    checkWritable(output);
    // An import stays an import: following it would merge the documents.
    const { text, diagnostics } = await session.read(files, flags, (input, options) =>
      elver.convertWithReport(input, syntax, { ...options, resolveImport: undefined }),
    );
    session.report(diagnostics);
    await deliver(text, output);
    return EXIT.yes;
  },
};
