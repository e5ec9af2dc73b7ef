// Reviews one exercise and marks answers to it. That takes many small reasoners, which here share one worker.
import { type Diagnostic, ElverError, type Options } from "elver";
import type { Exercise } from "../../stored/exercise";
import type { Mark } from "./feedback";
import { mark } from "./mark";
import { type Review, review } from "./review";

export interface Request {
  exercise: Exercise;
  options: Options;
  /** Without one, the reply is just the exercise's faults. */
  answer?: string;
}

/** `faults` are the exercise's, or else the reasoner's failure. An answer that has no mark could not be marked. */
export interface Reply {
  faults: Diagnostic[];
  mark?: Mark;
}

let reviewed: Review | undefined;

async function reply({ exercise, options, answer }: Request): Promise<Reply> {
  try {
    reviewed ??= await review(exercise, options);
    const { conditions, faults } = reviewed;
    return { faults, mark: conditions && answer !== undefined ? await mark(conditions, answer) : undefined };
  } catch (error) {
    if (error instanceof ElverError) return { faults: error.diagnostics };
    return { faults: [{ severity: "error", code: "page", message: String(error) }] };
  }
}

// Replies go in the order of the requests.
let last = Promise.resolve();
addEventListener("message", ({ data }: MessageEvent<Request>) => {
  last = last.then(async () => postMessage(await reply(data)));
});
