import { converted } from "../convert.js";
import { choice, EXIT, splitOperands, usageError } from "./arguments.js";
import { document } from "./classify.js";
import type { Command } from "./command.js";
import { checkWritable, deliver, extensionOf, protect } from "./output.js";
import { syntaxes } from "./syntaxes.js";

export const convert: Command = {
  synopsis: "convert FILE --output FILE [--format SYNTAX] [--keep CONSTRAINT] [--allow-loss]",
  summary: async () =>
    `Writes the ontology in the syntax of the output's extension, or in: ${(await syntaxes()).written.join(", ")}.`,
  flags: ["output", "format", "keep", "allow-loss"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const { format, output, keep } = flags;
    const { byExtension, written } = await syntaxes();
    const syntax =
      choice("format", byExtension.get(format ?? "") ?? format, written) ?? byExtension.get(extensionOf(output));
    if (syntax === undefined) {
      const extensions = [...byExtension.keys()].map((extension) => `.${extension}`).join(", ");
      const problem =
        output === undefined ? "convert needs --output FILE" : `the name ${output} does not say which syntax to write`;
      throw usageError(problem, `name an output that ends in one of ${extensions}, or give --format`);
    }
    checkWritable(output);
    // An import stays an import: following it would merge the documents.
    const whole = () =>
      session.read(files, flags, (input, options) =>
        converted(input, syntax, { ...options, resolveImport: undefined }, flags["allow-loss"] === true),
      );
    const part = async (keep: string) => {
      protect(files, output);
      const reasoner = await session.load(files, flags);
      protect(session.opened(), output);
      session.ask("keep", keep, () => reasoner.matches(keep, []));
      return document(reasoner, syntax, { keep, allowLoss: flags["allow-loss"] }, flags);
    };
    const { text, diagnostics } = await (keep === undefined ? whole() : part(keep));
    session.report(diagnostics);
    await deliver(text, output);
    return EXIT.yes;
  },
};
