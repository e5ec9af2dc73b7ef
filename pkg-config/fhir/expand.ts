// ValueSet/$expand.

import { bounded, type Call } from "./code-system.js";
import { designationsOf, fitsToken } from "./designations.js";
import { Refusal } from "./outcome.js";
import { type Json, out, textAt } from "./parameters.js";
import { activeOf, type ValueSet, valueSetOf } from "./value-sets.js";

const UNCLOSED = { url: "http://hl7.org/fhir/StructureDefinition/valueset-unclosed", valueBoolean: true };

const VERSIONED = ["system-version", "check-system-version", "force-system-version"];
const FLAGS = [
  "activeOnly",
  "includeDesignations",
  "includeDefinition",
  "excludeNested",
  "excludeNotForUI",
  "excludePostCoordinated",
];

export const EXPAND = [
  "url",
  "valueSet",
  "valueSetVersion",
  "filter",
  "offset",
  "count",
  "designation",
  "exclude-system",
  ...VERSIONED,
  ...FLAGS,
];

/** One page: as a search ranks them, in the order of an enumeration, or by display. */
async function pageOf({ codes, parameters, languages }: Call, set: ValueSet, offset: number, limit: number) {
  const text = parameters.text("filter");
  const filter = text && bounded("the filter", text);
  const constraint = parameters.flag("activeOnly") ? activeOf(set.concepts) : set.concepts;
  const isExcluded = parameters
    .texts("exclude-system")
    .some((system) => [codes.url, `${codes.url}|${codes.version}`].includes(system));
  if (constraint === undefined || isExcluded) return { total: 0, iris: [], complete: true };
  if (filter !== undefined) return codes.reasoner.select(constraint, { filter, offset, limit, languages });
  if (!set.isList) return codes.reasoner.select(constraint, { order: "label", offset, limit, languages });
  const all = await codes.reasoner.select(constraint);
  const byName = new Map(all.iris.map((iri) => [codes.nameOf(iri), iri]));
  return {
    ...all,
    iris: [...set.listed.keys()].flatMap((name) => byName.get(name) ?? []).slice(offset, offset + limit),
  };
}

export async function expand(call: Call): Promise<Json> {
  const { codes, parameters, languages } = call;
  for (const canonical of VERSIONED.flatMap((name) => parameters.texts(name))) {
    if (canonical.startsWith(`${codes.url}|`)) codes.requireSystem(canonical);
  }
  const [offset, count, tokens] = [
    parameters.count("offset"),
    parameters.count("count"),
    parameters.texts("designation"),
  ];
  const parameter = [
    out("version", "Uri", codes.version && `${codes.url}|${codes.version}`),
    out("filter", "String", parameters.text("filter")),
    out("offset", "Integer", offset),
    out("count", "Integer", count),
    out("displayLanguage", "Code", languages?.join(",")),
    ...FLAGS.map((name) => out(name, "Boolean", parameters.flag(name))),
    ...tokens.map((token) => out("designation", "String", token)),
    ...[...VERSIONED, "exclude-system"].flatMap((name) => parameters.texts(name).map((text) => out(name, "Uri", text))),
  ].flat();
  if (tokens.length > 100) throw new Refusal("too-costly", "designation may be given 100 times at most");

  const set = await valueSetOf(call);
  const { total, iris, complete } = await pageOf(
    call,
    set,
    offset ?? 0,
    Math.min(count ?? Infinity, codes.maxCount + 1),
  );
  if (iris.length > codes.maxCount) {
    const advice = `ask for at most ${codes.maxCount} at a time with count and offset, or give a filter`;
    throw new Refusal("too-costly", `the value set has ${total} concepts; ${advice}`);
  }
  const hasDesignations = parameters.flag("includeDesignations") ?? tokens.length > 0;
  const contains = (await codes.codings(iris, languages)).map(([{ system, code, display }, entity], at) => ({
    system,
    inactive: entity?.deprecated || undefined,
    code,
    display: set.listed.get(codes.nameOf(iris[at])) ?? display ?? code,
    designation: (hasDesignations && entity ? designationsOf(entity) : []).filter(
      (designation) => tokens.length === 0 || tokens.some((token) => fitsToken(designation, token)),
    ),
  }));
  const field = (name: string) => textAt(`ValueSet.${name}`, set.resource[name]);
  return {
    resourceType: "ValueSet",
    ...Object.fromEntries(["id", "url", "version", "name", "title"].map((name) => [name, field(name)])),
    status: field("status") ?? "active",
    compose: parameters.flag("includeDefinition") ? set.resource.compose : undefined,
    expansion: {
      extension: complete ? [] : [UNCLOSED],
      timestamp: new Date().toISOString(),
      total,
      offset: offset ?? (count === undefined ? undefined : 0),
      parameter: [
        ...parameter,
        ...out("warning", "String", complete ? undefined : "the value set may have more members than these"),
      ],
      contains,
    },
  };
}
