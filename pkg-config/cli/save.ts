import { EXIT, splitOperands, usageError } from "./arguments.js";
import type { Command } from "./command.js";
import { checkWritable, deliver, protect } from "./output.js";

export const save: Command = {
  synopsis: "save FILE... --output FILE [--keep CONSTRAINT]",
  summary: "Writes a snapshot, which every command opens without classifying; with --keep, only of what that needs.",
  flags: ["output", "keep"],

  async run({ operands, flags }, session) {
    const [files] = splitOperands(operands);
    const { output, keep } = flags;
    if (output === undefined || (output === "-" && process.stdout.isTTY)) {
      throw usageError("save needs --output FILE", "a snapshot is not text; `--output -` writes it to a pipe");
    }
    protect(files, output);
    checkWritable(output);
    const reasoner = await session.load(files, flags);
    protect(session.opened(), output);
    await deliver(
      session.ask("keep", keep ?? "", () => reasoner.save({ keep })),
      output,
    );
    return EXIT.yes;
  },
};
