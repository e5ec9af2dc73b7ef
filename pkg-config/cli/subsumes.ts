import { exitFor, splitOperands, wordFor } from "./arguments.js";
import type { Command } from "./command.js";
import { print } from "./output.js";

export const subsumes: Command = {
  synopsis: "subsumes FILE... GENERAL SPECIFIC",
  summary: "Says whether every SPECIFIC is a GENERAL; each is a name or a class expression.",
  flags: [],

  async run({ operands, flags }, session) {
    const [files, [general, specific]] = splitOperands(operands, "GENERAL", "SPECIFIC");
    const reasoner = await session.load(files, flags, { onlyHierarchy: true });
    // One side is asked alone first, so that a mistake is shown in the operand that has it.
    session.ask("general", general, () => reasoner.isSatisfiable(general));
    const answer = session.ask("specific", specific, () => reasoner.subsumes(general, specific));
    if (answer === null) {
      const explanation = reasoner.explain({ general, specific });
      if (explanation.answer === null) session.report(explanation.diagnostics);
    }
    await print(`${wordFor(answer)}\n`);
    return exitFor(answer);
  },
};
