// The ontology as a FHIR code system: its URL and version, and which texts are its codes.
//
// A request's text reaches the reasoner as a name only to be looked up. What goes into a constraint or a question is the
// name of the entity that was found.

import { ElverError } from "../error.js";
import type { Entity, Reasoner } from "../types.js";
import type { Reasoner as WorkerReasoner } from "../worker/index.js";
import { quoted, Refusal } from "./outcome.js";
import { type Coding, type Parameters, required } from "./parameters.js";

export type AnyReasoner = Reasoner | WorkerReasoner;

export interface ServerOptions {
  /** The code system's URL. The default is `http://snomed.info/sct` for SNOMED CT, and otherwise the ontology's IRI. */
  system?: string;
  /** For map reference sets, by their ids: the URL of the code system that each leads to. */
  maps?: Record<string, string>;
  /** How many concepts one response may list. The default is 10,000. */
  maxCount?: number;
}

/** What an operation works with. */
export interface Call {
  codes: CodeSystem;
  parameters: Parameters;
  /** For displays, best first. */
  languages: string[] | undefined;
}

/** A concept, or else a SNOMED CT expression. `name` means it to the reasoner, in a question or a constraint. */
export interface Code {
  code: string;
  name: string;
  entity?: Entity;
}

/** Why a text is no code here. With `isOpen` it may be one of the part of the code system that is not loaded. */
export interface NoCode {
  reason: string;
  isOpen: boolean;
}

export const SNOMED = "http://snomed.info/sct";
const CONCEPT = "http://snomed.info/id/";

/** The limit for a code or a constraint, in characters. */
const MAX_TEXT = 20_000;
const MAX_NAMES = 500;

/** In compositional grammar: a term, a string, a number, an identifier, a status, or any other character. */
const TOKEN = /\|[^|]*\||"(?:[^"\\]|\\.)*"|#[+-]?[\d.]+|\d+|===|<<<|\S/gs;
const isIdentifier = (token: string) => /^[1-9]\d{5,17}$/.test(token);

/** An expression's tokens, without its terms. */
export const tokensOf = (expression: string) => (expression.match(TOKEN) ?? []).filter((token) => !/^\|./s.test(token));

export function bounded(what: string, text: string): string {
  if (text.length > MAX_TEXT) throw new Refusal("too-costly", `${what} may have ${MAX_TEXT} characters at most`);
  return text;
}

export class CodeSystem {
  readonly reasoner: AnyReasoner;
  readonly options: ServerOptions;
  readonly isSnomed: boolean;
  readonly url: string;
  readonly version: string | undefined;
  readonly maxCount: number;

  private constructor(reasoner: AnyReasoner, options: ServerOptions, isSnomed: boolean, url: string, version?: string) {
    this.reasoner = reasoner;
    this.options = options;
    this.isSnomed = isSnomed;
    this.url = options.system ?? url;
    this.version = version;
    this.maxCount = options.maxCount ?? 10_000;
  }

  static async of(reasoner: AnyReasoner, options: ServerOptions): Promise<CodeSystem> {
    const release = await reasoner.release();
    if (release !== undefined) {
      const date = /^\d{8}$/.test(release.effectiveTime) ? `/version/${release.effectiveTime}` : "";
      return new CodeSystem(reasoner, options, true, SNOMED, `${SNOMED}/${release.module}${date}`);
    }
    const { iri, versionIri } = await reasoner.header();
    const roots = (await reasoner.isConsistent()) === false ? [] : await reasoner.children("owl:Thing");
    const isSnomed =
      iri?.startsWith(`${SNOMED}/`) || (roots.length > 0 && roots.every((root) => root.startsWith(CONCEPT)));
    return new CodeSystem(reasoner, options, isSnomed, isSnomed ? SNOMED : (iri ?? "urn:elver:ontology"), versionIri);
  }

  get name(): string {
    return this.isSnomed ? "SNOMED CT" : this.url;
  }

  /** SNOMED CT's version may name the edition alone. */
  requireVersion(version: string | undefined): void {
    if (version === undefined || version === this.version) return;
    if (this.isSnomed && !/^http:\/\/snomed\.info\/x?sct\/\d+(\/version\/\d{8})?$/.test(version)) {
      const form = this.version ?? `${SNOMED}/EDITION/version/YYYYMMDD`;
      throw new Refusal("invalid", `a version of SNOMED CT is a URI such as ${form}, and not ${quoted(version)}`);
    }
    if (this.isSnomed && this.version?.startsWith(`${version}/version/`)) return;
    const own = this.version ?? "one whose version is not stated";
    throw new Refusal("not-found", `this server lacks the version ${quoted(version)}; it has ${own}`);
  }

  /** A system may have its version after a bar. */
  requireSystem(system: string | undefined, version?: string): void {
    const [url, ...suffix] = required("the code's system", system).split("|");
    if (url !== this.url) {
      throw new Refusal("not-found", `this server lacks the code system ${quoted(url)}; it has ${this.url}`);
    }
    for (const wanted of [...suffix, version]) this.requireVersion(wanted);
  }

  /** The date of the release, as FHIR writes one. */
  get date(): string | undefined {
    return /\/version\/(\d{4})(\d\d)(\d\d)$/
      .exec(this.version ?? "")
      ?.slice(1)
      .join("-");
  }

  /** The entity's IRI, in a form that a constraint takes too. */
  nameOf(iri: string): string {
    return this.isSnomed && iri.startsWith(CONCEPT) ? iri.slice(CONCEPT.length) : `<${iri}>`;
  }

  codeOf({ iri, id }: Entity): string {
    return this.isSnomed && iri.startsWith(CONCEPT) ? iri.slice(CONCEPT.length) : id;
  }

  /** The codings of some IRIs, with their entities. */
  async codings(iris: string[], languages: string[] | undefined): Promise<[Coding, Entity | null][]> {
    const entities = await this.reasoner.describe(
      iris.map((iri) => `<${iri}>`),
      { languages },
    );
    return entities.map((entity, at) => {
      const code = entity ? this.codeOf(entity) : iris[at].replace(CONCEPT, "");
      return [{ system: this.url, code, display: entity?.label }, entity];
    });
  }

  /** Where only a part of the code system is loaded, which. */
  async #lacking(): Promise<string | undefined> {
    const { scope, diagnostics } = await this.reasoner.status();
    if (scope !== undefined) return `this server has only the part ${quoted(scope)}`;
    const isLoss = diagnostics.some(
      ({ code, severity }) => severity !== "info" && /^un(met-import|read-content)$/.test(code),
    );
    return isLoss ? "a part of it was not loaded" : undefined;
  }

  async #unknown(code: string): Promise<NoCode> {
    const lacking = await this.#lacking();
    const reason = `the code ${quoted(code)} is unknown in ${this.name}`;
    return { reason: lacking ? `${reason}, but ${lacking}` : reason, isOpen: lacking !== undefined };
  }

  async #findInSnomed(code: string, languages: string[] | undefined): Promise<Code | NoCode> {
    const tokens = tokensOf(code);
    const ids = [...new Set(tokens.filter(isIdentifier))];
    if (ids.length > MAX_NAMES) throw new Refusal("too-costly", `an expression may have ${MAX_NAMES} concepts at most`);
    const shape = tokens.map((token) =>
      isIdentifier(token) ? "C" : /^["#]./s.test(token) ? "V" : /\w/.test(token) ? "?" : token,
    );
    if (!/^(===|<<<)?C(\+C)*(:[CV+:,=(){}]+)?$/.test(shape.join(""))) {
      const hint = shape.join("").includes("CC") ? "; in a URL, write + as %2B" : "";
      return { reason: `${quoted(code)} is neither a concept's identifier nor an expression${hint}`, isOpen: false };
    }
    const entities = await this.reasoner.describe(
      ids.map((id) => `<${CONCEPT}${id}>`),
      { languages },
    );
    if (entities.includes(null)) return this.#unknown(ids[entities.indexOf(null)]);
    if (tokens.length === 1) return { code: ids[0], name: ids[0], entity: entities[0] as Entity };
    const name = tokens.join("");
    try {
      await this.reasoner.compare(name, name);
      return { code, name };
    } catch (error) {
      if (!(error instanceof ElverError && /^(syntax|wrong-kind|inactive-concept)$/.test(error.code))) throw error;
      return { reason: `the expression ${quoted(name)} is not valid: ${error.diagnostics[0].message}`, isOpen: false };
    }
  }

  /** Outside SNOMED CT, a code is an entity's `id` or its IRI. */
  async find(code: string, languages?: string[]): Promise<Code | NoCode> {
    bounded("a code", code);
    if (this.isSnomed) return this.#findInSnomed(code, languages);
    let entity: Entity | null = null;
    try {
      [entity] = await this.reasoner.describe([code], { languages });
    } catch (error) {
      if (!(error instanceof ElverError && error.code === "ambiguous-name")) throw error;
    }
    const isCode =
      entity !== null && [entity.id, entity.iri].includes(code) && (entity.kinds.length > 0 || entity.deprecated);
    return entity && isCode ? { code: entity.id, name: this.nameOf(entity.iri), entity } : this.#unknown(code);
  }

  async require({ system, version, code }: Coding, languages?: string[]): Promise<Code> {
    this.requireSystem(system, version);
    const found = await this.find(code, languages);
    if ("reason" in found) throw new Refusal("not-found", found.reason);
    return found;
  }

  /** An expression with each concept's preferred term after it. */
  async withTerms(expression: string, languages: string[] | undefined): Promise<string> {
    let text = "";
    for (const token of tokensOf(expression)) {
      const label = isIdentifier(token) ? await this.reasoner.label(`<${CONCEPT}${token}>`, { languages }) : undefined;
      text += (text === "" || token === "," ? "" : " ") + token + (label && !label.includes("|") ? ` |${label}|` : "");
    }
    return text;
  }

  async display({ name, entity, code }: Code, languages: string[] | undefined): Promise<string> {
    return entity ? (entity.label ?? code) : this.withTerms(name, languages);
  }
}
