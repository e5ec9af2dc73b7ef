// The public types for finding and showing names: entities, search, constraints and a release's rows.

export type Kind = "class" | "objectProperty" | "dataProperty" | "annotationProperty" | "individual" | "datatype";

export interface LanguageOptions {
  /** In place of the reasoner's: language tags or SNOMED CT language refsets, best first. */
  languages?: string[];
}

export interface Entity {
  iri: string;
  /** The short form, such as `GO:0008150` or `73211009`. */
  id: string;
  kinds: Kind[];
  label?: string;
  /** Of a SNOMED CT concept: the words in brackets that end its fully specified name, such as `disorder`. */
  semanticTag?: string;
  definition?: string;
  /** Its other names, in the order of the languages. */
  synonyms: string[];
  xrefs: string[];
  /** This and the next two are a release's. Inactive descriptions are among them. */
  descriptions?: Description[];
  module?: string;
  /** As YYYYMMDD, or empty where it is not published. */
  effectiveTime?: string;
  deprecated: boolean;
  /** What is offered in place of an obsolete term or an inactive concept: `replaced_by`, `consider`, `same_as` and so on. */
  replacements?: { association: string; target: string; refset?: string }[];
  /** The direct parents; `stated` where an axiom says so in as many words. */
  parents: { iri: string; stated: boolean }[];
  equivalents: string[];
  childCount: number;
  annotations: { property: string; value: string; language?: string }[];
}

export interface Description {
  id: string;
  term: string;
  /** `fsn`, `synonym` or `definition`; of any other type, its identifier. */
  type: string;
  typeId: string;
  language: string;
  active: boolean;
  /** By the identifier of each language reference set that has it. */
  acceptability: Record<string, "preferred" | "acceptable">;
  caseSignificanceId: string;
  module: string;
  effectiveTime: string;
}

interface PageOptions extends LanguageOptions {
  /** How many to pass over. */
  offset?: number;
  /** Forgives one typing error in each word of four letters or more. Such matches come last. */
  fuzzy?: boolean;
}

export interface SearchOptions extends PageOptions {
  /** The default is 20. */
  limit?: number;
  /** Keeps to this class and what lies below it. */
  under?: string;
  /** Keeps to the concepts of this constraint. With no word to search for, they are listed by label. */
  within?: string;
  kind?: Kind;
  semanticTag?: string;
  /** Includes deprecated entities, which are left out by default. */
  deprecated?: boolean;
}

export interface Match {
  iri: string;
  label?: string;
  semanticTag?: string;
  deprecated: boolean;
  /** The label, synonym, cross-reference or id in which the words were found. */
  matched: string;
  /** The stretches of `matched` that they were found in, as arguments for `slice`. */
  places: [start: number, end: number][];
}

export interface SelectOptions extends PageOptions {
  /** Keeps to those that a search for this text finds. */
  filter?: string;
  /** The default is `"iri"`, or with a filter the best match first. */
  order?: "iri" | "label";
  /** By default there is none. */
  limit?: number;
}

export interface Selected {
  /** On all pages. */
  total: number;
  iris: string[];
  /** `false`: all that are listed belong to the set, but more may. */
  complete: boolean;
}

/** A row of a reference set, by RF2's column names. */
export type Member = Record<string, string>;

export interface Release {
  /** The identifier of the module that names the edition. */
  module: string;
  /** As YYYYMMDD. */
  effectiveTime: string;
}
