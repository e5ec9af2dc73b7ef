// CodeSystem/$validate-code and ValueSet/$validate-code. A code that is not valid is a result, and no failure.

import { ElverError } from "../error.js";
import { type Call, type Code, tokensOf } from "./code-system.js";
import { designationsOf, isInLanguage } from "./designations.js";
import { quoted, Refusal } from "./outcome.js";
import { type Coding, type Json, out, required, result } from "./parameters.js";
import { type ValueSet, valueSetOf } from "./value-sets.js";

interface Verdict {
  /** `null` where it is not decided. */
  valid: boolean | null;
  messages: string[];
  display?: string;
}

/** Whether a display is one of the code's own terms: in the wanted languages, where it has any in those. */
function checkDisplay({ parameters, languages }: Call, found: Code, given: string, preferred: string[]): Verdict {
  const { entity } = found;
  if (entity === undefined) {
    const isSame = tokensOf(given).join("") === found.name;
    return { valid: true, messages: isSame ? [] : ["the display of an expression is not checked"] };
  }
  const all = designationsOf(entity);
  const wanted = parameters.text("displayLanguage") === undefined ? [] : (languages ?? []);
  const own = all.filter((one) => wanted.some((language) => isInLanguage(one, language)));
  const terms = [...preferred, ...(own.length > 0 ? own : all).map(({ value }) => value)].map((term) =>
    term.normalize(),
  );
  if (terms.includes(given.normalize())) return { valid: true, messages: [] };
  const alike = terms.find((term) => term.toLowerCase() === given.normalize().toLowerCase());
  if (alike !== undefined)
    return { valid: true, messages: [`the display ${quoted(given)} differs in case from ${quoted(alike)}`] };
  return {
    valid: false,
    messages: [`${quoted(given)} is no term of ${found.code}, whose display is ${quoted(preferred[0])}`],
  };
}

async function checkMember({ codes }: Call, { code, name, entity }: Code, set: ValueSet): Promise<Verdict> {
  const constraint = entity ? set.concepts : set.expressions;
  const [valid] = constraint === undefined ? [false] : await codes.reasoner.matches(constraint, [name]);
  const message =
    valid === null
      ? `it is not decided whether ${quoted(code)} is in the value set`
      : `${quoted(code)} is not in the value set`;
  return { valid, messages: valid ? [] : [message] };
}

async function checkCode({ codes }: Call, { code, name, entity }: Code): Promise<Verdict> {
  if (entity !== undefined) return { valid: true, messages: entity.deprecated ? [`the code ${code} is inactive`] : [] };
  try {
    const diagnostics = await codes.reasoner.validateExpression(name);
    return {
      valid: !diagnostics.some(({ severity }) => severity === "error"),
      messages: diagnostics.map(({ message }) => message),
    };
  } catch (error) {
    if (!(error instanceof ElverError && error.code === "no-concept-model")) throw error;
    return { valid: true, messages: [error.message] };
  }
}

async function check(call: Call, coding: Coding, set: ValueSet | undefined): Promise<Verdict> {
  const { codes, languages } = call;
  if (coding.system?.split("|")[0] !== codes.url) {
    const message = coding.system
      ? `the code's system is ${quoted(coding.system)}, and not ${codes.url}`
      : "the code has no system";
    return { valid: false, messages: [message] };
  }
  codes.requireSystem(coding.system, coding.version);
  const found = await codes.find(coding.code, languages);
  if ("reason" in found) {
    const isClosed = async () =>
      set !== undefined &&
      (set.concepts === undefined ||
        (tokensOf(coding.code).length === 1 && (await codes.reasoner.select(set.concepts, { limit: 0 })).complete));
    return { valid: found.isOpen && !(await isClosed()) ? null : false, messages: [found.reason] };
  }
  const display = await codes.display(found, languages);
  const verdicts = [await checkCode(call, found)];
  if (set !== undefined) verdicts.push(await checkMember(call, found, set));
  if (coding.display !== undefined)
    verdicts.push(checkDisplay(call, found, coding.display, [display, set?.listed.get(found.name) ?? display]));
  const answers = verdicts.map(({ valid }) => valid);
  const valid = answers.includes(false) ? false : answers.includes(null) ? null : true;
  return { valid, messages: verdicts.flatMap(({ messages }) => messages), display };
}

/** One valid coding is enough. */
async function validated(call: Call, codings: Coding[], set?: ValueSet): Promise<Json> {
  const verdicts: Verdict[] = [];
  for (const coding of codings) verdicts.push(await check(call, coding, set));
  const best = verdicts.find(({ valid }) => valid) ?? verdicts.find(({ valid }) => valid === null);
  if (best?.valid === null) throw new Refusal("incomplete", best.messages.join("; "));
  const shown = best ? [best] : verdicts;
  return result(
    out("result", "Boolean", best !== undefined),
    out("message", "String", shown.flatMap(({ messages }) => messages).join("; ")),
    out("display", "String", shown.find(({ display }) => display)?.display),
  );
}

export async function validateInCodeSystem(call: Call): Promise<Json> {
  const { codes, parameters } = call;
  const codings = parameters.codings();
  const own = codings.find(({ system }) => system === codes.url) ?? codings[0];
  const url = required("the parameter url", parameters.text("url") ?? own.system);
  codes.requireSystem(url, parameters.text("version"));
  const isBare = parameters.text("code") !== undefined;
  return validated(call, isBare ? [{ ...own, system: own.system ?? url }] : codings);
}

export async function validateInValueSet(call: Call): Promise<Json> {
  const codings = call.parameters.codings("systemVersion");
  if (call.parameters.text("code") !== undefined) required("the code's system", codings[0].system);
  return validated(call, codings, await valueSetOf(call));
}
