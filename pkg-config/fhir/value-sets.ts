// A value set, implicit or posted, as an expression constraint.

import { bounded, type Call, type CodeSystem } from "./code-system.js";
import { quoted, Refusal } from "./outcome.js";
import { type Json, listAt, objectAt, required, textAt } from "./parameters.js";

/** A constraint that can stand inside another as it is, or `undefined` for the empty set. */
type Members = string | undefined;

export interface ValueSet {
  concepts: Members;
  /** What a post-coordinated expression must match to be a member. */
  expressions: Members;
  /** The displays that it gives its enumerated concepts, by their names and in its order. */
  listed: Map<string, string | undefined>;
  /** Whether it does nothing but enumerate. */
  isList: boolean;
  /** The posted resource, or one that stands for the URL. */
  resource: Json;
}

/** The limit for the filters and the imports of one value set together, each of which may go over all concepts. */
const MAX_RULES = 100;

const REFERENCE_SET = "900000000000455006";

const joined = (sets: Members[], word: string) => (sets.length > 1 ? `(${sets.join(` ${word} `)})` : sets[0]);
const union = (sets: Members[]) =>
  joined(
    sets.filter((set) => set !== undefined),
    "OR",
  );
const intersection = (sets: Members[]) => (sets.includes(undefined) ? undefined : joined(sets, "AND"));
const difference = (all: Members, some: Members) => (all && some ? `(${all} MINUS ${some})` : all);

export const activeOf = (set: Members) => set && `((${set}) {{ C active = 1 }})`;

async function concept(codes: CodeSystem, code: string): Promise<string> {
  const { name, entity } = await codes.require({ system: codes.url, code });
  if (entity === undefined)
    throw new Refusal("not-supported", `${quoted(code)} is an expression, where a value set takes a concept`);
  return name;
}

/** Those that have members, and those that the release defines as such. */
async function referenceSets(codes: CodeSystem): Promise<string> {
  const isDefined = "name" in (await codes.find(REFERENCE_SET));
  return isDefined ? `((^ [refsetId] *) OR (!!< (< ${REFERENCE_SET})))` : "(^ [refsetId] *)";
}

/** The members of a reference set. Any other concept would pass for an empty one. */
export async function membersOf(codes: CodeSystem, code: string): Promise<string> {
  const id = /^\d{6,18}$/.test(code) ? code : await concept(codes, code);
  const { total, complete } = await codes.reasoner.select(`^ ${id}`, { limit: 0 });
  if (total === 0 && complete && (await codes.reasoner.matches(await referenceSets(codes), [id]))[0] === false) {
    throw new Refusal("not-found", `the concept ${id} is no reference set`);
  }
  return `(^ ${id})`;
}

/** It is read on its own first. So it cannot close the bracket around it, and an error has its own position. */
async function constraint(codes: CodeSystem, text: string): Promise<string> {
  await codes.reasoner.matches(bounded("a constraint", text), []);
  return `(${text})`;
}

/** Clients encode the constraint inside a URL in one of two ways, or not at all. */
function decoded(text: string): string {
  if (!/%[\da-f]{2}/i.test(text)) return text;
  try {
    return decodeURIComponent(/\s/.test(text) ? text : text.replaceAll("+", " "));
  } catch {
    return text;
  }
}

/** The query of one of the code system's implicit URLs, after its base and any version are checked. */
export function queryOf(codes: CodeSystem, url: string): string | undefined {
  const bar = url.lastIndexOf("|");
  const hasVersion = bar >= 0 && (/^https?:\/\/\S+$/.test(url.slice(bar + 1)) || !url.includes("=ecl/"));
  const [, base, query] = /^([^?]*)\?(.*)$/s.exec(hasVersion ? url.slice(0, bar) : url) ?? [];
  const isVersion = base === codes.version || (codes.isSnomed && /^http:\/\/snomed\.info\/x?sct\//.test(base));
  if (base === undefined || (base !== codes.url && !isVersion)) return undefined;
  if (base !== codes.url) codes.requireVersion(base);
  if (hasVersion) codes.requireVersion(url.slice(bar + 1));
  return query;
}

export async function implicit(codes: CodeSystem, url: string): Promise<string> {
  const query = queryOf(codes, url);
  const [, kind, value] = /^fhir_vs=(isa|refset|ecl)\/(.+)$/s.exec(query ?? "") ?? [];
  if (query === "fhir_vs" || query === "fhir_vs=") return "*";
  if (query === "fhir_vs=refset" && codes.isSnomed) return referenceSets(codes);
  if (kind === "ecl") return constraint(codes, decoded(value));
  if (kind === "isa") return `(<< ${await concept(codes, decoded(value))})`;
  if (kind === "refset" && codes.isSnomed) return membersOf(codes, value);
  const own = `${codes.url}?fhir_vs, which =isa/CODE${codes.isSnomed ? ", =refset/CODE" : ""} or =ecl/CONSTRAINT may follow`;
  throw new Refusal("not-found", `this server lacks the value set ${quoted(url)}; it has ${own}`);
}

const OPERATORS = new Map([
  ["concept is-a", "<<"],
  ["concept descendent-of", "<"],
  ["concept generalizes", ">>"],
  ["concept =", ""],
  ["parent =", "<!"],
  ["child =", ">!"],
]);

function truth(property: string, value: string): boolean {
  if (value === "true" || value === "false") return value === "true";
  throw new Refusal("invalid", `the filter ${property} takes true or false, and not ${quoted(value)}`);
}

async function filtered(codes: CodeSystem, property: string, op: string, value: string): Promise<Members> {
  const operator = OPERATORS.get(`${property} ${op}`);
  if (operator !== undefined) return `(${operator} ${await concept(codes, value)})`;
  switch (`${property} ${op}`) {
    case "constraint =":
    case "expression =":
      return constraint(codes, value);
    case "inactive =":
      return `(* {{ C active = ${truth(property, value) ? 0 : 1} }})`;
    case "concept is-not-a":
      return difference("*", await filtered(codes, property, "is-a", value));
    case "concept not-in":
      return difference("*", await filtered(codes, property, "in", value));
    case "concept in": {
      const sets: string[] = [];
      for (const code of listAt("a filter's value", value.split(","), MAX_RULES)) {
        sets.push(await (codes.isSnomed ? membersOf : concept)(codes, String(code).trim()));
      }
      return union(sets);
    }
  }
  const attribute = op === "=" ? await codes.find(property) : undefined;
  if (attribute && "name" in attribute && attribute.entity?.kinds.includes("objectProperty")) {
    return `(* : ${attribute.name} = ${await concept(codes, value)})`;
  }
  throw new Refusal("not-supported", `this server has no filter ${quoted(`${property} ${op}`)}`);
}

class Composer {
  readonly listed: ValueSet["listed"] = new Map();
  rules = 0;
  readonly #call: Call;
  #concepts = 0;

  constructor(call: Call) {
    this.#call = call;
  }

  #count(): void {
    if (++this.rules > MAX_RULES)
      throw new Refusal("too-costly", `a value set may have ${MAX_RULES} filters and imports at most`);
  }

  async #enumerated(items: unknown[], isIncluded: boolean): Promise<Members> {
    const { codes } = this.#call;
    this.#concepts += items.length;
    if (this.#concepts > codes.maxCount)
      throw new Refusal("too-costly", `a value set may list ${codes.maxCount} concepts at most`);
    const names: string[] = [];
    for (const item of items) {
      const entry = objectAt("concept", item);
      const name = await concept(codes, required("concept.code", textAt("concept.code", entry.code)));
      names.push(name);
      if (isIncluded) this.listed.set(name, textAt("concept.display", entry.display));
    }
    return union(names);
  }

  /** One `include` or `exclude`: its members, and whether it takes expressions. */
  async rule(item: unknown, isIncluded: boolean): Promise<[Members, boolean]> {
    const { codes, parameters } = this.#call;
    const rule = objectAt("an include or exclude", item);
    const [concepts, filters, imports] = ["concept", "filter", "valueSet"].map((field) => listAt(field, rule[field]));
    const system = textAt("system", rule.system);
    if (concepts.length > 0 && filters.length > 0)
      throw new Refusal("invalid", "an include or exclude cannot have both concepts and filters");
    if (system !== undefined || imports.length === 0 || concepts.length + filters.length > 0) {
      const isForced = parameters.texts("force-system-version").some((forced) => forced.startsWith(`${codes.url}|`));
      if (system !== undefined && parameters.texts("exclude-system").includes(system)) return [undefined, false];
      codes.requireSystem(
        required("an include's or exclude's system", system),
        isForced ? undefined : textAt("version", rule.version),
      );
    }
    const sets: Members[] = concepts.length > 0 ? [await this.#enumerated(concepts, isIncluded)] : [];
    let takesExpressions = true;
    for (const url of imports) {
      this.#count();
      sets.push(await implicit(codes, textAt("valueSet", url) ?? ""));
    }
    for (const entry of filters) {
      this.#count();
      const filter = objectAt("filter", entry);
      const [property, op, value] = ["property", "op", "value"].map((field) =>
        required(`filter.${field}`, textAt(`filter.${field}`, filter[field])),
      );
      if (property === "expressions" && op === "=") takesExpressions &&= truth(property, value);
      else sets.push(await filtered(codes, property, op, value));
    }
    if (sets.length === 0) this.#count();
    return [sets.length === 0 ? "*" : intersection(sets), takesExpressions];
  }
}

async function composed(call: Call, resource: Json): Promise<ValueSet> {
  if (resource.resourceType !== "ValueSet")
    throw new Refusal("structure", "the parameter valueSet must be a ValueSet resource");
  const compose = objectAt("ValueSet.compose", required("ValueSet.compose", resource.compose));
  const composer = new Composer(call);
  const [included, excluded]: [Members, boolean][][] = [[], []];
  for (const rule of listAt("compose.include", compose.include)) included.push(await composer.rule(rule, true));
  required("compose.include", included[0]);
  const isList = composer.rules === 0;
  for (const rule of listAt("compose.exclude", compose.exclude)) excluded.push(await composer.rule(rule, false));
  const members = (rules: [Members, boolean][]) => {
    const set = difference(union(rules.map(([set]) => set)), union(excluded.map(([set]) => set)));
    return compose.inactive === false ? activeOf(set) : set;
  };
  const expressions = members(included.filter(([, takesExpressions]) => takesExpressions));
  return { concepts: members(included), expressions, listed: composer.listed, isList, resource };
}

/** The value set that an operation is about. */
export async function valueSetOf(call: Call): Promise<ValueSet> {
  const { codes, parameters } = call;
  if (parameters.either("url", "valueSet") === "valueSet")
    return composed(call, objectAt("valueSet", parameters.one("valueSet")));
  const url = required("the parameter url", parameters.text("url"));
  // Without its brackets, a constraint is the text that the reasoner has just evaluated.
  const concepts = (await implicit(codes, url)).replace(/^\((.*)\)$/s, "$1");
  codes.requireVersion(parameters.text("valueSetVersion"));
  const filter = concepts === "*" ? [] : [{ property: "constraint", op: "=", value: concepts }];
  const compose = { include: [{ system: codes.url, filter }] };
  // A URI has no white space.
  const resource = { url: url.replace(/\s/g, encodeURIComponent), version: codes.version, status: "active", compose };
  return { concepts, expressions: concepts, listed: new Map(), isList: false, resource };
}
