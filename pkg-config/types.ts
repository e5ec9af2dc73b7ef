/// <reference lib="esnext.disposable" preserve="true" />
// The types of the package's public API. This file has no code, so the main entry and the worker share it freely.

import type * as Terms from "./terms.js";

export type * from "./terms.js";

/** A document's content. A string is the text itself, never a path or a URL. */
export type Data = string | Uint8Array | ArrayBuffer | Blob | Response | ReadableStream<Uint8Array>;

/** One document, with the name that diagnostics should give it. Its syntax and gzip are detected. */
export type Source = Data | { name: string; data: Data; syntax?: string };

/** Several documents make one ontology. */
export type Input = Source | Source[];

/** `true` is proved, `false` is refuted, and `null` is "not decided". */
export type Answer = boolean | null;

/** How far loading has come: bytes while reading, the reasoner's own units of work after that. */
export interface Progress {
  phase: "read" | "index" | "classify";
  done: number;
  total?: number;
}

/** A kind of content that Elver lacks or does not reason with, by the code of its diagnostics. */
export type Gap =
  "unmet-import" | "unread-content" | "unsupported-rule" | "unsupported-construct" | "ill-formed-literal";

export interface Options {
  /** Overrides detection. */
  syntax?: string;
  /** For questions, and for documents that lack them. */
  prefixes?: Record<string, string>;
  /** For labels: language tags or SNOMED CT language refsets, best first. */
  languages?: string[];
  /** What a bare `[< 6]` ranges over. The default is `"real"`. */
  numbers?: "natural" | "integer" | "rational" | "real";
  /** By default, a question that uses a name the ontology lacks is an error. */
  allowUnknownNames?: boolean;
  /** The budget for all search that is not polynomial; 0 keeps to the polynomial rules. */
  caseLimit?: number;
  /** Reasons as if these were absent. Their diagnostics stay, as remarks, and do not count against `complete`. */
  ignore?: Gap[];
  /** Supplies an imported document. Elver itself fetches nothing. */
  resolveImport?(iri: string): Promise<Source | undefined>;
  onProgress?(progress: Progress): void;
  /** Cancels loading. */
  signal?: AbortSignal;
}

export interface ValidateOptions extends Options {
  /** The profile that the input must be within to be valid. */
  profile?: Profile;
}

/** `"core"` reads Elver's own syntaxes; `"full"` adds the others, and is fetched only when an input needs it. */
export type Build = "core" | "full";

/** Where the package's files are, for those who host them themselves. */
export interface Configuration {
  wasm?(build: Build): string | URL | Response | WebAssembly.Module;
  worker?(): Worker;
}

/**
 * A classified ontology.
 *
 * A class or an axiom is written in any of Elver's own syntaxes. A name is a full IRI, a prefixed name, a local name, an
 * OBO id or a `'label'`. Lists of names are sorted full IRIs, and hold what is proved. Where the status says complete they
 * lack nothing, and a call that cannot ensure that fails with `undecided`.
 */
export interface Reasoner {
  status(): Status;
  hierarchy(): Hierarchy;
  /** What the first document calls the ontology and its version. */
  header(): { iri?: string; versionIri?: string };
  /** How much there is, without listing it. */
  size(): Size;
  isConsistent(): Answer;
  isSatisfiable(c: string): Answer;
  /** Whether every `specific` is a `general`. */
  subsumes(general: string, specific: string): Answer;
  /** How `a` stands to `b`, in the words of FHIR's `$subsumes`. */
  compare(a: string, b: string): Comparison | null;
  entails(axiom: string): Answer;
  /** Why it follows, why it does not, or why that is not decided. */
  explain(axiom: string | { specific: string; general: string }, options?: ExplainOptions): Explanation;
  /** The unsatisfiable classes: first the roots, whose fault is their own, then those that only follow from them. */
  rootCauses(): RootCause[];
  /** The sets of equivalent satisfiable classes that no axioms state to be so, which are most often mistakes. */
  unstatedEquivalences(): string[][];

  /** This and the next four take a property too. */
  parents(c: string, options?: RelatedOptions): string[];
  children(c: string, options?: RelatedOptions): string[];
  /** Of an individual, those that are the same. */
  equivalents(c: string): string[];
  /** `self` adds the classes equivalent to `c`, and `c` itself where it is a name. */
  ancestors(c: string, options?: RelatedOptions & { self?: boolean }): string[];
  /** `self` adds the classes equivalent to `c`, and `c` itself where it is a name. */
  descendants(c: string, options?: RelatedOptions & { self?: boolean }): string[];
  instances(c: string, options?: { direct?: boolean }): string[];
  types(individual: string, options?: { direct?: boolean }): string[];
  /** What the individual is proved to have for the property: IRIs of individuals, or literals in readable syntax. */
  values(individual: string, property: string): string[];
  /** The numbers `v` for which the subject, a class, an expression or an individual, can have `property value v`. */
  bounds(subject: string, property: string): Bounds;
  /** Whether the subject is in `c` in every model, in none, or in some only; and then which values are missing. */
  check(subject: string, c: string): Check;
  /** SNOMED CT's necessary normal form. */
  normalForm(c: string, options?: { stated?: boolean }): NormalForm;

  label(name: string, options?: Terms.LanguageOptions): string | undefined;
  /** All that a tree row or a concept page shows, in one call; `null` for a name that the ontology lacks. */
  describe(names: string[], options?: Terms.LanguageOptions): (Terms.Entity | null)[];
  entities(kind?: Terms.Kind): string[];
  axioms(options?: { about?: string }): Axiom[];
  /** Finds word prefixes, in any order, in labels, synonyms, cross-references and ids; best match first. */
  search(text: string, options?: Terms.SearchOptions): Terms.Match[];

  /** The concepts of a constraint in ECL 2.2. Where what is subtracted or counted may be incomplete, it fails with `undecided`. */
  select(constraint: string, options?: Terms.SelectOptions): Terms.Selected;
  /** For each name or expression, whether it meets the constraint; `null` for one that the ontology lacks. */
  matches(constraint: string, names: string[]): Answer[];
  /** The active rows of a reference set that have these texts in these columns. It also takes `^ [fields] SET {{ M … }}`. */
  members(refset: string, where?: Terms.Member): Terms.Member[];
  /** The active rows that refer to a concept, in all but the language and OWL reference sets. */
  memberships(name: string): Terms.Member[];
  /** Where the input is a SNOMED CT release, or a snapshot of one. */
  release(): Terms.Release | undefined;
  /** What a compositional expression breaks of the release's concept model. It is valid where none is an error. */
  validateExpression(expression: string): Diagnostic[];

  /** A snapshot, which `load` opens without classifying. */
  save(options?: SaveOptions): Uint8Array<ArrayBuffer>;
  write(options?: WriteOptions): string;

  /** Ignores a duplicate. A failed call changes nothing. */
  add(axioms: string): Change;
  /** Matches structure, and fails where an axiom is absent. A failed call changes nothing. */
  remove(axioms: string): Change;

  /** Lets go of the reasoner's memory. A forgotten reasoner is freed by the garbage collector. */
  free(): void;
  [Symbol.dispose](): void;
}

/** Counts of named entities, and of logical axioms. */
export interface Size {
  classes: number;
  individuals: number;
  axioms: number;
}

export type Comparison = "equivalent" | "subsumes" | "subsumed-by" | "not-subsumed";

/** How one release differs from another: in its classes, and in SNOMED CT in all concepts. */
export interface Diff {
  added: string[];
  removed: string[];
  /** Both have them, and only the later marks them obsolete or inactive. */
  deprecated: string[];
  /** The reverse; absent where there are none. */
  reactivated?: string[];
  relabelled: string[];
  /** The inferred direct parents of classes that both have. An unsatisfiable class has the one parent owl:Nothing. */
  parents: Shift[];
  /** Likewise their equivalents; absent where none differ. */
  equivalents?: Shift[];
  /** `false`: a hierarchy is incomplete, so a difference may be missing, or only apparent. */
  complete: boolean;
}

export interface Shift {
  iri: string;
  gained: string[];
  lost: string[];
}

export interface RelatedOptions {
  /** Object properties that lead upwards too: with `["part_of"]`, a whole is above its parts. */
  via?: string[];
  /** Also lists the obsolete terms that no logical axiom mentions. */
  deprecated?: boolean;
}

export interface SaveOptions {
  /** A constraint: only the part of the ontology that its concepts need. */
  keep?: string;
}

export interface WriteOptions extends SaveOptions {
  /** The default is `"functional"`. */
  syntax?: "functional" | "readable";
  /** The default is `"stated"`. */
  axioms?: "stated" | "inferred" | "both";
  /** Writes the stated axioms even though the input held something that made none. */
  allowLoss?: boolean;
}

/** Each end is an exact number in readable syntax, such as `5`, `0.25` or `1/3`. An absent end is infinite. */
export interface Interval {
  min?: string;
  minIncluded?: boolean;
  max?: string;
  maxIncluded?: boolean;
}

export interface Bounds {
  /** Ascending, and in the property's unit. Every number outside them is proved impossible. */
  intervals: Interval[];
  /** The same as a data range in readable syntax, which also says where only integers or decimals are meant. */
  range: string;
  /** The property's unit, as a UCUM code. */
  unit?: string;
  /** Whether every number in `range` is proved possible. */
  complete: boolean;
  /** Where there are any: why it is not complete, and warnings about the properties that it turns on. */
  diagnostics?: Diagnostic[];
}

export interface Check {
  /** `null` where it is not decided. */
  outcome: "always" | "never" | "depends" | null;
  /** Where it depends: the data properties that it turns on and whose values are not known. */
  missing: string[];
  /** Where there are any: why it is not decided, and warnings about the properties that it turns on. */
  diagnostics?: Diagnostic[];
}

export interface Change {
  /** The axioms that were added or removed. */
  changed: Axiom[];
  /** The warnings that the edit brought. */
  diagnostics: Diagnostic[];
}

export interface Status {
  consistent: Answer;
  /** `false`: all that is listed holds, but more may; `diagnostics` say why. */
  complete: boolean;
  unsatisfiable: string[];
  diagnostics: Diagnostic[];
  /** What the option `ignore` asked to do without, if anything. All answers are about the rest. */
  ignored?: Gap[];
  /** Of a snapshot that was saved with `keep`: that constraint. */
  scope?: string;
}

export interface Hierarchy extends Status {
  /** `nodes[0]` is owl:Thing. Empty where the ontology is inconsistent. */
  nodes: HierarchyNode[];
}

/** One set of equivalent satisfiable classes. */
export interface HierarchyNode {
  /** The bytewise smallest of them. */
  iri: string;
  label?: string;
  /** The others. */
  equivalents: string[];
  /** The `iri` of each direct parent; owl:Thing for a root. */
  parents: string[];
}

export type Profile = "snomed" | "snomed-legacy" | "el" | "el-numeric" | "ql" | "rl" | "dl";

/** What `convertWithReport` gives. */
export interface Conversion {
  /** The document. It ends in a comment on each thing that it lacks or states in another way. */
  text: string;
  /** The same remarks, after those of the readers. */
  diagnostics: Diagnostic[];
}

export interface Report {
  /** It reads, and is within `options.profile` where one is given. */
  valid: Answer;
  /** `null` where nothing that was read breaks the profile, but an import is unmet or content is unread. */
  profiles: Record<Profile, Answer>;
  /** What keeps the input out of each profile: how many violations there are, and the first hundred. */
  violations: Record<Profile, { count: number; first: Diagnostic[] }>;
  safety: Safety[];
  /** Why it does not read; or else every violation of `options.profile`, and then the warnings. */
  diagnostics: Diagnostic[];
}

/** Whether the polynomial rules are complete for the way in which one data property is compared with numbers. */
export interface Safety {
  property: string;
  /** `natural`, `integer`, `rational` or `real`; `none` if it has no numbers. */
  numbers: string;
  positive: string[];
  negative: string[];
  safe: boolean;
  ranges: Range[];
}

/** Lines and columns start at 1, and columns count as JavaScript does. */
export interface Position {
  source?: string;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
}

export interface Diagnostic extends Position {
  severity: "error" | "warning" | "info";
  code: string;
  message: string;
  help?: string;
  /** Of a profile's violation: the axiom in readable syntax, cut short if it is very long. */
  axiom?: string;
}

export interface Range extends Position {
  polarity: "positive" | "negative";
  min?: string;
  max?: string;
  minOpen: boolean;
  maxOpen: boolean;
}

export interface Axiom extends Position {
  /** With full IRIs. */
  functional: string;
  readable: string;
}

export interface ExplainOptions {
  /** How many justifications a yes has at most. The default is 1. */
  max?: number;
  /** With `"labels"`, readable axioms have a label in place of each id that has one of its own. */
  names?: "ids" | "labels";
}

export type Explanation =
  /** A minimal set of the user's axioms, a proof from it whose last step is the goal, and further such sets. */
  | { answer: true; justification: Axiom[]; steps: Step[]; others: Axiom[][] }
  /** The axioms that are lacking, in readable syntax; sentences on the likely cause; and a model whose first element refutes the axiom. */
  | { answer: false; missing: string[]; notes: string[]; model: Element[] }
  | { answer: null; diagnostics: Diagnostic[] };

export interface Step {
  rule: string;
  conclusion: string;
  /** Indexes of earlier steps. */
  premises: number[];
  /** Indexes of axioms. */
  axioms: number[];
  /** The arithmetic, the cases, or the class that is taken to have a member. */
  detail?: string;
}

export interface RootCause {
  iri: string;
  root: boolean;
  /** The roots that it follows from; none for a root. */
  causes: string[];
}

export interface Element {
  classes: string[];
  /** The individuals that name it. */
  individuals: string[];
  values: { property: string; value: string }[];
  links: { property: string; to: number }[];
  /** In an infinite model: the element whose links this one has too, to new elements, and so on for ever. */
  repeats?: number;
}

export interface NormalForm {
  parents: string[];
  ungrouped: Attribute[];
  groups: Attribute[][];
  /** In compositional grammar, or in readable syntax where that grammar cannot say it. */
  expression: string;
  /** Whether the concept has a sufficient definition, as opposed to being primitive. */
  defined: boolean;
}

export interface Attribute {
  type: string;
  /** An IRI, a concrete value as RF2 writes it (`#5`), or a nested expression. */
  value: string | NormalForm;
}

/** An ontology in the textbook's normal forms. Positions are the source axiom's. */
export interface Normalized {
  axioms: (Axiom & { form: string })[];
  fresh: { name: string; meaning: string }[];
  /** The input's classes that the calculus has, each with the name that it is written as here. */
  classes: { iri: string; name: string }[];
  /** Among them, each axiom that has no normal form and is left out. */
  diagnostics: Diagnostic[];
}

export interface Trace extends Normalized {
  steps: Step[];
}

/** A trace that ends where it has answered a question. The axioms that name the question's sides have no position. */
export interface Derivation extends Trace {
  /** The question as a subsumption between names. It is reached where the last step gives it, or makes its left side empty. */
  goal: { readable: string; reached: boolean };
}
