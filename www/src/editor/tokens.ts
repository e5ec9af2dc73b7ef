// Just enough lexing to colour and complete Elver's syntaxes. The reasoner, not this, decides what the text means.

export type TokenKind = "comment" | "string" | "number" | "keyword" | "operator" | "datatype" | "name" | "plain";

const words = (text: string) => text.trim().split(/\s+/);

export const AXIOM_WORDS = words(`
  SubClassOf EquivalentTo DisjointWith DisjointClasses SubPropertyOf Domain Range Transitive Reflexive Functional
  Type SameAs DifferentFrom HasKey InverseOf DisjointUnionOf DifferentIndividuals InverseFunctional Irreflexive
  Symmetric Asymmetric`);
export const OPERATOR_WORDS = words("and or not some only value min max exactly inverse Self o");
export const DATATYPE_WORDS = words(
  "Thing Nothing integer nonNegativeInteger decimal rational real string boolean dateTime",
);
export const FUNCTIONAL_WORDS = words(`
  Prefix Ontology Declaration Class ObjectProperty DataProperty NamedIndividual EquivalentClasses ObjectIntersectionOf
  ObjectSomeValuesFrom ObjectHasValue ObjectHasSelf ObjectOneOf ObjectPropertyChain SubObjectPropertyOf ObjectPropertyDomain
  ObjectPropertyRange TransitiveObjectProperty ReflexiveObjectProperty DataSomeValuesFrom DataAllValuesFrom DataHasValue
  DatatypeRestriction SubDataPropertyOf DataPropertyRange FunctionalDataProperty ClassAssertion ObjectPropertyAssertion
  DataPropertyAssertion AnnotationAssertion`);

const WORD_KINDS = new Map<string, TokenKind>([
  ...[...AXIOM_WORDS, ...FUNCTIONAL_WORDS].map((word) => [word, "keyword"] as const),
  ...OPERATOR_WORDS.map((word) => [word, "operator"] as const),
  ...DATATYPE_WORDS.map((word) => [word, "datatype"] as const),
]);

const PATTERNS: [TokenKind, RegExp][] = [
  ["comment", /(?<=^|\s)#(?!-?\d).*/y],
  ["string", /"(?:[^"\\]|\\.)*"?|\|[^|]*\|/y],
  ["name", /'[^']*'|<[^\s<>=\]]+>/y],
  ["number", /#?[-−]?\d+(?:[./]\d+)?(?![\p{L}\d_])/uy],
  ["keyword", /[⊑≡]/y],
  ["operator", /[⊓⊔∃∀¬∘⁻]/y],
  ["datatype", /[⊤⊥ℕℤℚℝ]/y],
  ["name", /[\p{L}\d_:][\p{L}\p{M}\d_:-]*/uy],
];

/** The token that starts at `at`, which must be inside `line`. */
export function tokenAt(line: string, at: number): { kind: TokenKind; text: string } {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(line)?.[0];
    if (!text) continue;
    if (kind !== "name") return { kind, text };
    const isConstruct = line[at + text.length] === "(" && /^[A-Z][a-z]+[A-Z]/.test(text);
    return {
      kind:
        WORD_KINDS.get(text.replace(/:$/, "")) ??
        (isConstruct ? "keyword" : text.startsWith("xsd:") ? "datatype" : kind),
      text,
    };
  }
  return { kind: "plain", text: String.fromCodePoint(line.codePointAt(at) ?? 32) };
}

export function* tokens(text: string): Generator<{ kind: TokenKind; text: string }> {
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(text, at);
    at += token.text.length;
    yield token;
  }
}

export const SYMBOLS = [
  { symbol: "⊑", meaning: "subclass of", commands: ["sub", "sqsubseteq"] },
  { symbol: "≡", meaning: "equivalent to", commands: ["equiv"] },
  { symbol: "⊓", meaning: "and", commands: ["and", "sqcap"] },
  { symbol: "∃", meaning: "some", commands: ["some", "exists"] },
  { symbol: "⊤", meaning: "everything", commands: ["top"] },
  { symbol: "⊥", meaning: "nothing", commands: ["bot"] },
  { symbol: "∘", meaning: "chain", commands: ["circ"] },
  { symbol: "∀", meaning: "only", commands: ["only", "forall"], beyondEl: true },
  { symbol: "⊔", meaning: "or", commands: ["or", "sqcup"], beyondEl: true },
  { symbol: "¬", meaning: "not", commands: ["not", "neg", "lnot"], beyondEl: true },
  { symbol: "⁻", meaning: "inverse", commands: ["inv", "inverse"], beyondEl: true },
  { symbol: "≤", meaning: "at most", commands: ["le", "leq", "max"], beyondEl: true },
  { symbol: "≥", meaning: "at least", commands: ["ge", "geq", "min"], beyondEl: true },
];
