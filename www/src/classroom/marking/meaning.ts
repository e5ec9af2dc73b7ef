// Compares an answer with the model answers. Beside the given axioms, it must entail one of them, and must itself follow
// from that one and from what is allowed.
import type { Axiom, Reasoner } from "elver";
import { NOTHING, THING } from "../../vocabulary";
import type { Conditions } from "./conditions";
import { evidenceFor, type Mark } from "./feedback";
import { joined, mentions, partsOf, replaced } from "./functional";
import { type Name, withReasoner } from "./vocabulary";

/** Putting one definition into another can double a text each time. */
const MAX_CHARACTERS = 200_000;

type Side = "below" | "above";

/** A class of the student's own as an expression: its definition, or else all that the axioms put on one side of it. */
function classMeaning(iri: string, axioms: string[], side: Side): string {
  const name = `<${iri}>`;
  const holdsName = (expression: string) => {
    const [keyword, ...operands] = partsOf(expression);
    const operator = side === "below" ? "ObjectIntersectionOf" : "ObjectUnionOf";
    return expression === name || (keyword === operator && operands.includes(name));
  };
  const bounds: string[] = [];
  for (const [keyword, ...sides] of axioms.map(partsOf)) {
    const other = sides.find((expression) => !mentions(expression, iri));
    if (other === undefined) continue;
    if (keyword === "EquivalentClasses" && sides.includes(name)) return other;
    if (keyword === "ClassAssertion" && side === "below" && holdsName(sides[0]!)) bounds.push(`ObjectOneOf(${other})`);
    const bounding =
      keyword === "SubClassOf" ? [sides[side === "below" ? 1 : 0]!] : keyword === "EquivalentClasses" ? sides : [];
    if (bounding.some(holdsName)) bounds.push(other);
  }
  if (side === "below") return `ObjectUnionOf(<${NOTHING}> ${bounds.join(" ")})`;
  return `ObjectIntersectionOf(<${THING}> ${bounds.join(" ")})`;
}

/** A property of the student's own as another one: what it is the same as, the inverse of, or under. */
function propertyMeaning(iri: string, axioms: string[]): string {
  const name = `<${iri}>`;
  for (const [keyword, ...sides] of axioms.map(partsOf)) {
    const other = sides.find((expression) => !mentions(expression, iri));
    if (other === undefined || !sides.includes(name)) continue;
    if (keyword === "InverseObjectProperties") return `ObjectInverseOf(${other})`;
    if (/^Equivalent\w+Properties$/.test(keyword!) || (/^Sub\w+PropertyOf$/.test(keyword!) && sides[0] === name))
      return other;
  }
  return name;
}

/**
 * The axioms with an expression in place of each of the student's own classes and properties. If these follow,
 * then every model can be given such names, so the answer says nothing more about the exercise's. That holds whatever
 * was put in.
 */
function withoutOwn(axioms: Axiom[], own: Name[], side: Side): string[] {
  let texts = axioms.map(({ functional }) => functional);
  // A name that is of two kinds would be replaced in both its uses.
  for (const { iri, kind } of own.filter(({ isPlain }) => isPlain)) {
    const meaning = kind === "class" ? classMeaning(iri, texts, side) : propertyMeaning(iri, texts);
    const uses = texts.join().split(`<${iri}>`).length;
    if (texts.join().length + uses * meaning.length > MAX_CHARACTERS) break;
    texts = texts.map((text) => replaced(text, iri, meaning));
  }
  return texts;
}

/** `distance` tells which model answer the student came nearest to. */
type Difference = Mark & { distance: number };

function excess(model: Reasoner, answer: Axiom[], own: Name[]): Difference | undefined {
  const attempts = (["below", "above"] as const).map((side) =>
    withoutOwn(answer, own, side)
      .map((text, index) => ({ text, axiom: answer[index]!, follows: model.entails(text) }))
      .filter(({ follows }) => follows !== true),
  );
  const fewest = attempts.reduce((best, next) => (next.length < best.length ? next : best));
  const first = fewest.find(({ follows }) => follows === false) ?? fewest[0];
  if (!first) return undefined;
  const { text, axiom, follows } = first;
  const message =
    follows === null
      ? `The reasoner cannot tell whether \`${axiom.readable}\` says more than the task does. Try it in simpler words.`
      : `\`${axiom.readable}\` says something that the task does not.`;
  const caption = "The task allows this world. Your axiom rules it out, at the marked element.";
  return { right: follows, message, evidence: { ...evidenceFor(model, text), caption }, distance: fewest.length };
}

function lack(student: Reasoner, solution: Axiom[]): Difference | undefined {
  const unmet = solution.find(({ functional }) => student.entails(functional) !== true);
  if (!unmet) return undefined;
  const evidence = evidenceFor(student, unmet.functional);
  // The reasons for doubt could quote the model answer.
  return evidence.explanation.answer === null
    ? { right: null, message: "The reasoner cannot tell whether this says all that the task asks.", distance: 0 }
    : {
        right: false,
        message: "That meets the conditions, but says less than the task asks.",
        evidence: {
          ...evidence,
          caption: "Your axioms allow this world. The task rules it out, at the marked element.",
        },
        distance: 0,
      };
}

/** Nothing where the answer means what a model answer does, or where the exercise has none. */
export async function difference(conditions: Conditions, answer: Axiom[], own: Name[]): Promise<Mark | undefined> {
  const { vocabulary, given, solutions, allowed } = conditions;
  if (solutions.length === 0) return undefined;
  // What axioms mean does not depend on whether the exercise lets the reasoner try cases.
  const options = { ...conditions.options, caseLimit: undefined };
  const beside = (axioms: Axiom[]) => `${vocabulary}\n${joined([...given, ...axioms])}`;
  // To name a range of values claims nothing.
  const namings = answer.filter(({ functional }) => {
    const [keyword, name] = partsOf(functional);
    return keyword!.endsWith("Definition") && own.some(({ iri }) => name === `<${iri}>`);
  });
  const claims = answer.filter((axiom) => !namings.includes(axiom));
  return withReasoner(beside(answer), options, async (student) => {
    let nearest: Difference | undefined;
    for (const solution of solutions) {
      const text = beside([...solution, ...allowed, ...namings]);
      const found =
        (await withReasoner(text, options, (model) => excess(model, claims, own))) ?? lack(student, solution);
      if (!found) return undefined;
      if (found.distance < (nearest?.distance ?? Number.POSITIVE_INFINITY)) nearest = found;
    }
    return nearest;
  });
}
