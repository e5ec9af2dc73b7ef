// CodeSystem/$lookup and CodeSystem/$subsumes.

import { isCompleteAbove } from "../scope.js";
import type { Attribute, NormalForm } from "../types.js";
import { type Call, type Code, tokensOf } from "./code-system.js";
import { designationsOf, isInLanguage } from "./designations.js";
import { Refusal } from "./outcome.js";
import { type Json, out, parts, result } from "./parameters.js";

const ROLE_GROUP = "609096000";

const isBuiltIn = (iri: string) => iri.startsWith("http://www.w3.org/2002/07/owl#");

/** A property, or none where it has no value. */
const property = (code: string, value: Json[], description?: string, name = "property"): Json[] =>
  value.length === 0 ? [] : [parts(name, out("code", "Code", code), value, out("description", "String", description))];

async function linked({ codes, languages }: Call, code: string, iris: string[]): Promise<Json[]> {
  if (iris.length > codes.maxCount) {
    throw new Refusal(
      "too-costly",
      `the property ${code} has ${iris.length} values; name the others with \`property\``,
    );
  }
  const codings = await codes.codings(
    iris.filter((iri) => !isBuiltIn(iri)),
    languages,
  );
  return codings.flatMap(([coding]) => property(code, out("value", "Code", coding.code), coding.display));
}

/** A number that JSON's readers would round is given as text. */
function concrete(value: string): Json[] {
  if (value.startsWith('"')) return out("value", "String", value.slice(1, -1).replace(/\\(.)/gs, "$1"));
  const digits = value.slice(1);
  if (!/^[+-]?[\d.]{1,15}$/.test(digits)) return out("value", "String", digits);
  return out("value", /^[+-]?\d{1,9}$/.test(digits) ? "Integer" : "Decimal", Number(digits));
}

const terse = ({ expression }: NormalForm) => tokensOf(expression).join("");

async function attribute(
  { codes, languages }: Call,
  { type, value }: Attribute,
  name?: string,
): Promise<[string, Json[]]> {
  const isNamed = typeof value === "string" && !/^["#]/.test(value);
  const [[{ code }], target] = await codes.codings(isNamed ? [type, value] : [type], languages);
  if (isNamed) return [code, property(code, out("value", "Code", target[0].code), target[0].display, name)];
  if (typeof value === "string") return [code, property(code, concrete(value), undefined, name)];
  const nested = codes.isSnomed ? out("value", "Code", terse(value)) : out("value", "String", value.expression);
  return [code, property(code, nested, undefined, name)];
}

/** The attributes of a normal form. One that is asked for by its code is given out of its group as well. */
async function attributes(
  call: Call,
  form: NormalForm,
  wants: (code: string) => boolean,
  named: string[],
): Promise<Json[]> {
  const found: Json[] = [];
  for (const one of form.ungrouped) {
    const [code, entry] = await attribute(call, one);
    if (wants(code)) found.push(...entry);
  }
  for (const group of form.groups) {
    const members: Json[] = [];
    for (const one of group) {
      const [code, [entry]] = await attribute(call, one, "subproperty");
      if (entry === undefined) continue;
      members.push(entry);
      if (named.includes(code)) found.push({ ...entry, name: "property" });
    }
    if (wants(ROLE_GROUP)) found.push(...property(ROLE_GROUP, members));
  }
  return found;
}

/** Those that need no normal form. */
const PLAIN =
  /^(url|name|version|display|definition|designation|lang\..*|parent|child|inactive|moduleId|effectiveTime|semanticTag)$/;

async function logical(
  call: Call,
  { name, entity }: Code,
  wants: (code: string) => boolean,
  named: string[],
): Promise<Json[]> {
  const { codes, languages } = call;
  const { reasoner, isSnomed } = codes;
  if (entity?.kinds.length === 0 || entity?.kinds[0] === "datatype" || (isSnomed && entity?.deprecated)) return [];
  const found: Json[] = [];
  if (wants("parent")) {
    found.push(
      ...(await linked(call, "parent", entity?.parents.map(({ iri }) => iri) ?? (await reasoner.parents(name)))),
    );
  }
  if (wants("child") && entity?.childCount !== 0 && entity?.kinds[0] !== "annotationProperty") {
    found.push(...(await linked(call, "child", await reasoner.children(name))));
  }
  const hasForm = isSnomed || entity?.kinds[0] === "class";
  if (!hasForm || (named.length > 0 && named.every((code) => PLAIN.test(code)))) return found;
  const form = await reasoner.normalForm(name);
  if (wants("sufficientlyDefined"))
    found.push(...property("sufficientlyDefined", out("value", "Boolean", form.defined)));
  if (wants("normalForm")) {
    const text = isSnomed ? await codes.withTerms(form.expression, languages) : form.expression;
    found.push(...property("normalForm", out("value", "String", text)));
  }
  if (wants("normalFormTerse") && isSnomed)
    found.push(...property("normalFormTerse", out("value", "String", terse(form))));
  return [...found, ...(await attributes(call, form, wants, named))];
}

/** Where the hierarchy may lack something, so may the properties that come from it. */
async function caveat({ codes }: Call, { name, entity }: Code, wants: (code: string) => boolean): Promise<Json[]> {
  const status = await codes.reasoner.status();
  if (!isCompleteAbove(status))
    return out("warning", "String", "the hierarchy may be incomplete, and so may these properties");
  const isPruned =
    !status.complete &&
    wants("child") &&
    !(entity && (await codes.reasoner.select(`<! ${name}`, { limit: 0 })).complete);
  return out(
    "warning",
    "String",
    isPruned ? "only a part of the code system is loaded, so there may be more children" : undefined,
  );
}

export async function lookup(call: Call): Promise<Json> {
  const { codes, parameters, languages } = call;
  const found = await codes.require(parameters.coding(), languages);
  const { entity } = found;
  const named = parameters.texts("property");
  const wants = (code: string) => named.length === 0 || named.includes("*") || named.includes(code);
  const designations = (entity ? designationsOf(entity) : []).filter(
    (one) => wants("designation") || named.some((code) => code.startsWith("lang.") && isInLanguage(one, code.slice(5))),
  );
  const plain: Record<string, Json[]> = {
    definition: out("value", "String", entity?.definition),
    inactive: out("value", "Boolean", entity?.deprecated ?? false),
    moduleId: out("value", "Code", entity?.module),
    effectiveTime: out("value", "DateTime", entity?.effectiveTime?.replace(/^(\d{4})(\d\d)/, "$1-$2-")),
    semanticTag: out("value", "String", entity?.semanticTag),
  };
  return result(
    out("name", "String", codes.name),
    out("version", "String", codes.version),
    out("display", "String", await codes.display(found, languages)),
    designations.map(({ language, use, value }) =>
      parts("designation", out("language", "Code", language), out("use", "Coding", use), out("value", "String", value)),
    ),
    named.includes("url") ? property("url", out("value", "Uri", codes.url)) : [],
    Object.entries(plain).flatMap(([code, value]) => (wants(code) ? property(code, value) : [])),
    await logical(call, found, wants, named),
    await caveat(call, found, wants),
  );
}

async function side({ codes, parameters }: Call, letter: string): Promise<Code> {
  const coding = parameters.coding(letter);
  codes.requireSystem(coding.system ?? parameters.text("system"), coding.version);
  const found = await codes.find(coding.code);
  if ("reason" in found) throw new Refusal(found.isOpen ? "not-found" : "code-invalid", found.reason);
  return found;
}

export async function subsumes(call: Call): Promise<Json> {
  const { codes, parameters } = call;
  codes.requireSystem(parameters.text("system") ?? codes.url, parameters.text("version"));
  const [a, b] = [await side(call, "A"), await side(call, "B")];
  const outcome = a.entity && a.name === b.name ? "equivalent" : await codes.reasoner.compare(a.name, b.name);
  if (outcome === null) throw new Refusal("incomplete", "it is not decided whether either code subsumes the other");
  return result(out("outcome", "Code", outcome));
}
