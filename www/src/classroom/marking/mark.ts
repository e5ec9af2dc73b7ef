// Marks an answer by its meaning. docs/classroom.md lists the checks, in the order that they have here.
import { type Axiom, type Diagnostic, ElverError, type Reasoner, validate } from "elver";
import { PREDICTIONS } from "../../stored/exercise";
import { NOTHING, PROFILES, subClassAxiom, THING } from "../../vocabulary";
import type { Conditions } from "./conditions";
import { evidenceFor, explained, type Mark } from "./feedback";
import { isLogical, joined, mentions } from "./functional";
import { difference } from "./meaning";
import { isCoherent, needlessLoss, restatement } from "./shortcuts";
import { addTo, type Name, slipsIn, withReasoner } from "./vocabulary";

const MAX_AXIOMS = 200;

function markPrediction({ exercise, options }: Conditions, answer: string): Promise<Mark> {
  return withReasoner(exercise.given, options, (reasoner) => {
    const evidence = explained(reasoner, exercise.question);
    const truth = evidence.explanation.answer;
    const message = truth === null ? "The reasoner cannot decide it." : truth ? "It follows." : "It does not follow.";
    return { right: PREDICTIONS.get(answer) === truth, message, evidence };
  });
}

/** A contradiction makes every goal follow, so it is looked for first. */
export function contradiction(reasoner: Reasoner): Mark | undefined {
  if (isCoherent(reasoner)) return undefined;
  const culprit = reasoner.isConsistent() === false ? THING : reasoner.rootCauses()[0]!.iri;
  const evidence = evidenceFor(reasoner, subClassAxiom(culprit, NOTHING));
  const message =
    culprit === THING
      ? "The axioms contradict one another."
      : `\`${evidence.names.get(culprit)}\` can have no members.`;
  return { right: false, message, evidence };
}

function forbiddenName({ without }: Conditions, answer: Axiom[]): Mark | undefined {
  const used = without.find(({ iri }) => mentions(joined(answer), iri));
  return used && { right: false, message: `Do it without mentioning \`${used.written}\`.` };
}

export async function outsideProfile(
  { exercise: { profile }, options, given }: Conditions,
  answer: Axiom[],
): Promise<Mark | undefined> {
  if (!profile) return undefined;
  const { valid, diagnostics } = await validate(joined([...answer, ...given]), { ...options, profile });
  if (valid) return undefined;
  // That text has an axiom a line. Each diagnostic goes back to where the student wrote its axiom.
  const located = diagnostics.map(({ severity, code, message, help, line: place = 0 }) => {
    const { line, column, endLine, endColumn } = answer[place - 1] ?? {};
    return { severity, code, message, help, line, column, endLine, endColumn };
  });
  const message = `The axioms ${valid === null ? "may be" : "are"} outside ${PROFILES[profile]}.`;
  return { right: valid, message, diagnostics: located, located: true };
}

/** With cases off, to be decided is part of the task. */
function unmetClaim({ exercise, goals, avoid }: Conditions, reasoner: Reasoner): Mark | undefined {
  const unmet = [...goals, ...avoid]
    .map((claim) => ({ claim, found: reasoner.entails(claim.functional) }))
    .filter(({ claim, found }) => found !== goals.includes(claim));
  const { claim, found } = unmet.find(({ found }) => found !== null) ?? unmet[0] ?? {};
  if (!claim) return undefined;
  const how = found === null ? "is not decided" : found ? "follows, and should not" : "does not follow";
  const right = found === null && exercise.cases ? null : false;
  return { right, message: `\`${claim.written}\` ${how}.`, evidence: evidenceFor(reasoner, claim.functional) };
}

/** The reasoner may have missed an empty class. */
function doubt(reasoner: Reasoner): Mark | undefined {
  const { complete, diagnostics } = reasoner.status();
  if (complete) return undefined;
  return { right: null, message: "The reasoner cannot be sure of all that these axioms mean.", diagnostics };
}

/** The conditions that the student is shown. The reasoner holds the given axioms and the answer. */
async function breach(conditions: Conditions, reasoner: Reasoner, answer: Axiom[]): Promise<Mark | undefined> {
  return (
    contradiction(reasoner) ??
    (await restatement(conditions, answer)) ??
    forbiddenName(conditions, answer) ??
    (await outsideProfile(conditions, answer)) ??
    unmetClaim(conditions, reasoner)
  );
}

async function fault(
  conditions: Conditions,
  reasoner: Reasoner,
  answer: Axiom[],
  own: Name[],
): Promise<Mark | undefined> {
  const { exercise, options, given, solutions } = conditions;
  const unmet = await breach(conditions, reasoner, answer);
  if (unmet?.right === false) return unmet;
  // What means the same as a model answer is right, even where the reasoner cannot follow all that it leads to.
  if (solutions.length > 0) {
    return (await difference(conditions, answer, own)) ?? (exercise.cases ? undefined : (unmet ?? doubt(reasoner)));
  }
  const passesWith = (kept: Axiom) =>
    withReasoner(joined([...given, ...answer, kept]), options, async (other) => {
      return !(await breach(conditions, other, [...answer, kept]));
    });
  return unmet ?? (await needlessLoss(conditions, reasoner, passesWith)) ?? doubt(reasoner);
}

async function mistyped({ vocabulary, options }: Conditions, text: string, own: Name[]): Promise<Diagnostic[]> {
  const [slips, lines] = [await slipsIn(own, vocabulary, options), text.split("\n")];
  return own.map(({ shown }, index) => {
    const columns = lines.map((line) => ` ${line} `.replaceAll(/[^\p{L}\p{N}_]/gu, " ").indexOf(` ${shown} `) + 1);
    const line = columns.findIndex(Boolean) + 1;
    const column = columns[line - 1];
    return {
      severity: slips[index] ? "warning" : "info",
      code: "unknown-name",
      message: `\`${shown}\` is a name of your own here: the exercise says nothing about it.`,
      help: slips[index],
      ...(column && { line, column, endLine: line, endColumn: column + shown.length }),
    };
  });
}

function markAxioms(conditions: Conditions, text: string): Promise<Mark> {
  const { exercise, options, vocabulary, goals } = conditions;
  return withReasoner(exercise.given, options, async (reasoner) => {
    reasoner.add(vocabulary);
    let added: ReturnType<typeof addTo>;
    try {
      added = addTo(reasoner, text);
    } catch (error) {
      if (!(error instanceof ElverError) || !error.diagnostics[0]?.line) throw error;
      return { right: false, message: "The answer does not read.", diagnostics: error.diagnostics, located: true };
    }
    const answer = added.axioms.filter(isLogical);
    if (answer.length > MAX_AXIOMS)
      return { right: false, message: `An answer may have ${MAX_AXIOMS} axioms at most.` };
    if (added.imports) return { right: false, message: "An answer cannot import anything." };
    const wrong = await fault(conditions, reasoner, answer, added.names);
    if (wrong) return { ...wrong, slips: await mistyped(conditions, text, added.names) };
    const message = exercise.solutions.length > 0 ? "That is what the task asks." : "Every condition is met.";
    const proved = goals.find(({ functional }) => reasoner.entails(functional));
    return { right: true, message, evidence: proved && evidenceFor(reasoner, proved.functional) };
  });
}

/** Rejects where the reasoner fails. */
export function mark(conditions: Conditions, answer: string): Promise<Mark> {
  return conditions.exercise.kind === "predict" ? markPrediction(conditions, answer) : markAxioms(conditions, answer);
}
