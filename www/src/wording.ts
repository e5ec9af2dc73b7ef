// The reasoner's messages are written for programmers, and name options and OWL's constructs. A visitor has seen neither, so
// here they are put in terms of the page's own controls and of the syntax that the visitor types.
import type { Diagnostic } from "elver/worker";

const ADVICE: [RegExp, string][] = [
  [/to which a caseLimit of 0 keeps/, "to which Elver keeps while “Reason by cases” is off"],
  [/^raise caseLimit, or /, ""],
  [/, ([^,]*), or raise caseLimit/, ", or $1"],
  [/,? or raise caseLimit/, ""],
  [/`?caseLimit`?/, "the search's budget"],
  [/`?select`? the constraint/, "the ECL tab takes"],
  [/^ask about each class with `subsumes`[^;]*/, "ask about one class at a time"],
  [/give it to `select` or `matches`.*/, "it belongs in the ECL tab"],
  [/^give the constraint to `members`.*/, "leave out the fields in brackets; each concept's own page shows its rows"],
  [/^ask for `descendants` of/, "in Ask, place"],
  [/^`select` says/, "the ECL tab says"],
  [/^select the concepts, and read .*/, "list the concepts, and see the values in each one's role groups"],
  [/^(upgrade Elver, or save|fetch or copy it again).*/, "open the files that it was made from"],
  [/give that document too.*/, "open or drop that file together with this one"],
  [/give it in the option `prefixes`/, "declare it in the axioms, as in `Prefix: ex: <http://example.org/>`"],
];

/** By the construct's name in functional syntax, less its `Object` or `Data`. */
const CONSTRUCTS: Record<string, string> = {
  AllValuesFrom: "`only`",
  SomeValuesFrom: "`some`",
  HasValue: "`value`",
  HasSelf: "`Self`",
  UnionOf: "`or`",
  IntersectionOf: "`and`",
  ComplementOf: "`not`",
  OneOf: "a set `{…}`",
  InverseOf: "`inverse`",
  MinCardinality: "`min`",
  MaxCardinality: "`max`",
  ExactCardinality: "`exactly`",
  PropertyChain: "property chain",
  PropertyDomain: "`Domain`",
  PropertyRange: "`Range`",
  PropertyAssertion: "a fact about an individual",
  NegativePropertyAssertion: "a fact with `not`",
  ClassAssertion: "`Type`",
  SubPropertyOf: "`SubPropertyOf`",
  InverseProperties: "`InverseOf`",
  EquivalentProperties: "`EquivalentTo` between properties",
  DisjointProperties: "`DisjointWith` between properties",
  DisjointUnion: "`DisjointUnionOf`",
  SameIndividual: "`SameAs`",
  DatatypeRestriction: "a range `[…]`",
  DatatypeDefinition: "`EquivalentTo` for a datatype",
  ComparisonDefinition: "a named comparison",
  DLSafeRule: "a rule",
};

const CHARACTERISTIC = /^(Functional|InverseFunctional|Transitive|Symmetric|Asymmetric|Reflexive|Irreflexive)Property$/;
/** These are about the text as it was written, so a construct that they name is the writer's own word. */
const ABOUT_SPELLING = ["syntax", "too-few-operands", "arity", "unread-content", "ignored-content"];

function construct(word: string): string {
  const name = word.replace(/(Object|Data)(?=[A-Z])/, "");
  if (Object.hasOwn(CONSTRUCTS, name)) return CONSTRUCTS[name]!;
  return CHARACTERISTIC.test(name) ? name.replace(CHARACTERISTIC, "`$1`") : word;
}

export function advise(text: string): string {
  return ADVICE.reduce((result, [from, to]) => result.replace(from, to), text);
}

function reword(text: string): string {
  // What is quoted, and an IRI, are the user's.
  return advise(text.replace(/`[^`]*`|<\S+>|\b[A-Z]\w+\b(?!\()/g, construct));
}

export function plainly(diagnostic: Diagnostic): Diagnostic {
  const { code, message, help } = diagnostic;
  if (ABOUT_SPELLING.includes(code)) return { ...diagnostic, help: help && advise(help) };
  if (code.endsWith("-unavailable")) return { ...diagnostic, help: "check the connection, and try again" };
  return { ...diagnostic, message: reword(message), help: help && reword(help) };
}
