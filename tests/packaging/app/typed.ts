import { ElverError, type Hierarchy, load } from "elver";
import { trace } from "elver/textbook";
import * as worker from "elver/worker";

export const hierarchy: Hierarchy = (await load("")).hierarchy();
export const answer: Promise<boolean | null> = (await worker.load("")).subsumes("A", "B");
export const rule: string | undefined = (await trace("")).steps[0]?.rule;
export const codeOf = (error: unknown) => error instanceof ElverError && error.code;
// @ts-expect-error: an answer may be null.
export const decided: boolean = await worker.subsumes("", "A", "B");
