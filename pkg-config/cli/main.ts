#!/usr/bin/env node
// The command line: picks the command, and turns however it ends into an exit status.

import { readFileSync } from "node:fs";
import { ElverError, reasonOf } from "../error.js";
import { EXIT, parse, usageError } from "./arguments.js";
import { describe, members, search } from "./browse.js";
import { classify } from "./classify.js";
import type { Command } from "./command.js";
import { convert } from "./convert.js";
import { diff } from "./diff.js";
import { explain } from "./explain.js";
import { help } from "./help.js";
import { bounds, check } from "./numbers.js";
import { print } from "./output.js";
import { page } from "./page.js";
import { relatives } from "./relatives.js";
import { save } from "./save.js";
import { matches, select } from "./select.js";
import { serve } from "./serve.js";
import { Session } from "./session.js";
import { subsumes } from "./subsumes.js";
import { validate } from "./validate.js";

const COMMANDS: Record<string, Command> = {
  classify,
  validate,
  subsumes,
  check,
  bounds,
  explain,
  convert,
  diff,
  save,
  select,
  matches,
  search,
  describe,
  members,
  ...relatives,
  serve,
  page,
};

/** Where an error's code is not here, the fault is in the usage or the input. */
const EXIT_BY_CODE: Record<string, number> = {
  inconsistent: EXIT.no,
  undecided: EXIT.undecided,
  crash: EXIT.crash,
  lost: EXIT.crash,
  "out-of-memory": EXIT.crash,
  "wasm-unavailable": EXIT.crash,
};

async function answer(text: string): Promise<number> {
  await print(text);
  return EXIT.yes;
}

function dispatch([name, ...args]: string[], session: Session): Promise<number> {
  if (name === "--help" || name === "-h" || name === "help") return help(COMMANDS).then(answer);
  if (name === "--version" || name === "-V") {
    return answer(`${JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")).version}\n`);
  }
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    const problem = name === undefined ? "no command was given" : `there is no command "${name}"`;
    throw usageError(`${problem}; the commands are ${Object.keys(COMMANDS).join(", ")}`);
  }
  const command = COMMANDS[name];
  const given = parse(args, command);
  if (given.flags.help) return help({ [name]: command }).then(answer);
  session.quiet = given.flags.quiet === true;
  return command.run(given, session);
}

async function main(args: string[]): Promise<number> {
  const session = new Session();
  try {
    return await dispatch(args, session);
  } catch (thrown) {
    const error = thrown instanceof ElverError ? thrown : new ElverError("crash", reasonOf(thrown));
    session.report(error.diagnostics);
    return EXIT_BY_CODE[error.code] ?? EXIT.usage;
  }
}

// A failed write is dealt with where it was made; without listeners it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
const status = await main(process.argv.slice(2));
// Standard input may still be open after an early failure, so the process is ended once its messages are out.
process.stderr.write("", () => process.exit(status));
