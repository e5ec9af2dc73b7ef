// ConceptMap/$translate, through SNOMED CT's associations and maps, or an ontology's replacements and cross-references.

import type { Call, Code, CodeSystem } from "./code-system.js";
import { quoted, Refusal } from "./outcome.js";
import { type Coding, type Json, out, parts, required, result } from "./parameters.js";
import { implicit, membersOf, queryOf } from "./value-sets.js";

type Row = Record<string, string>;

interface Match {
  map: string;
  equivalence: string;
  /** None where the map says that nothing fits. */
  concept?: Coding;
  /** What the match depends on. */
  note?: string;
}

/** By association, and then by a map's correlation. FHIR gives the first four. */
const EQUIVALENCES = new Map([
  ["900000000000523009", "inexact"],
  ["900000000000526001", "equivalent"],
  ["900000000000527005", "equal"],
  ["900000000000530003", "inexact"],
  ["900000000000528000", "wider"],
  ["1186924009", "inexact"],
  ["1186921001", "inexact"],
  ["447556008", "unmatched"],
  ["447557004", "equivalent"],
  ["447558009", "wider"],
  ["447559001", "narrower"],
  ["447560006", "inexact"],
  ["replaced_by", "equivalent"],
]);

const OPPOSITES: Record<string, string> = { wider: "narrower", narrower: "wider" };

const TARGET_SYSTEMS = {
  "447562003": "http://hl7.org/fhir/sid/icd-10",
  "6011000124106": "http://hl7.org/fhir/sid/icd-10-cm",
};
const OWN_MAPS = ["replaced_by", "consider", "xref"];

const systemsOf = (codes: CodeSystem) => new Map(Object.entries({ ...TARGET_SYSTEMS, ...codes.options.maps }));

/** A simple map has no correlation, and is for codes that correspond closely. */
function equivalenceOf(row: Row): string {
  if ("targetComponentId" in row) return EQUIVALENCES.get(row.refsetId) ?? "relatedto";
  if (!row.mapTarget) return "unmatched";
  return "correlationId" in row || "mapRule" in row
    ? (EQUIVALENCES.get(row.correlationId) ?? "relatedto")
    : "equivalent";
}

/** A complex map's row applies only under its rule, and its groups apply together. */
function noteOn(row: Row, rows: Row[]): string | undefined {
  const hasRule = !/^(TRUE|)$/i.test(row.mapRule ?? "");
  if (!hasRule && !(row.mapGroup && rows.some((other) => other !== row && other.refsetId === row.refsetId)))
    return undefined;
  const details = [`group ${row.mapGroup}`, `priority ${row.mapPriority}`, hasRule && row.mapRule, row.mapAdvice];
  return `${row.referencedComponentId} to ${row.mapTarget || "no code"} (${details.filter(Boolean).join(", ")})`;
}

async function ownCoding({ codes, languages }: Call, code: string): Promise<Coding> {
  const found = await codes.find(code, languages);
  return "reason" in found
    ? { system: codes.url, code }
    : { system: codes.url, code: found.code, display: found.entity?.label };
}

async function matchesOf(call: Call, all: Row[], reverse: boolean): Promise<Match[]> {
  const rows = all.filter((row) => "mapTarget" in row || "targetComponentId" in row);
  if (rows.length > call.codes.maxCount) throw new Refusal("too-costly", `there are ${rows.length} matches`);
  const order = (column: string) => (a: Row, b: Row) => Number(a[column] ?? 0) - Number(b[column] ?? 0);
  rows.sort(order("mapPriority")).sort(order("mapGroup")).sort(order("refsetId"));
  const matches: Match[] = [];
  for (const row of rows) {
    const [own, equivalence] = [reverse ? row.referencedComponentId : row.targetComponentId, equivalenceOf(row)];
    const foreign = row.mapTarget
      ? { system: systemsOf(call.codes).get(row.refsetId), code: row.mapTarget }
      : undefined;
    matches.push({
      map: row.refsetId,
      equivalence: (reverse && OPPOSITES[equivalence]) || equivalence,
      concept: own ? await ownCoding(call, own) : foreign,
      note: noteOn(row, reverse ? [] : rows),
    });
  }
  return matches;
}

async function forwards(call: Call, { code, entity }: Code, map: string | undefined): Promise<Match[]> {
  if (entity === undefined) return [];
  if (call.codes.isSnomed) {
    const rows = await call.codes.reasoner.memberships(code);
    return matchesOf(
      call,
      rows.filter(({ refsetId }) => (map ?? refsetId) === refsetId),
      false,
    );
  }
  const matches: Match[] = entity.xrefs.map((xref) => ({
    map: "xref",
    equivalence: "relatedto",
    concept: { code: xref },
  }));
  for (const { association, target } of entity.replacements ?? []) {
    matches.push({
      map: association,
      equivalence: EQUIVALENCES.get(association) ?? "relatedto",
      concept: await ownCoding(call, target),
    });
  }
  return matches.filter((match) => (map ?? match.map) === match.map);
}

async function backwards(call: Call, coding: Coding, map: string | undefined): Promise<Match[]> {
  const { codes } = call;
  if (!codes.isSnomed) throw new Refusal("not-supported", "only SNOMED CT's maps can be reversed");
  const refset = required("with reverse, the parameter url", map);
  const isOwn = required("the code's system", coding.system) === codes.url;
  const expected = systemsOf(codes).get(refset) ?? (EQUIVALENCES.has(refset) ? codes.url : coding.system);
  if (coding.system !== expected)
    throw new Refusal("invalid", `the map leads to ${expected}, and not to ${quoted(coding.system ?? "")}`);
  const where: Row = isOwn ? { targetComponentId: (await codes.require(coding)).code } : { mapTarget: coding.code };
  return matchesOf(call, await codes.reasoner.members(refset, where), true);
}

/** The reference set or the kind of annotation that the parameter `url` names. */
async function mapOf({ codes, parameters }: Call): Promise<string | undefined> {
  const url = parameters.text("url");
  codes.requireVersion(parameters.text("conceptMapVersion"));
  if (url === undefined) return undefined;
  const map = /^fhir_cm=(\w+)$/.exec(queryOf(codes, url) ?? "")?.[1] ?? "";
  if (codes.isSnomed ? /^\d+$/.test(map) : OWN_MAPS.includes(map)) {
    // The standard associations are maps even in a release that has no rows of them.
    if (codes.isSnomed && !EQUIVALENCES.has(map)) await membersOf(codes, map);
    return map;
  }
  const own = `${codes.url}?fhir_cm=${codes.isSnomed ? "REFSET" : OWN_MAPS.join(", =")}`;
  throw new Refusal("not-found", `this server lacks the concept map ${quoted(url)}; it has ${own}`);
}

/** Keeps to the code system or the value set that is asked for. A map that was named is taken at its word. */
async function within({ codes, parameters }: Call, matches: Match[], name: string, isNamed: boolean): Promise<Match[]> {
  const url = parameters.text(name);
  const isOwn = url !== undefined && queryOf(codes, url) !== undefined;
  const system = isOwn ? codes.url : (url?.replace(/\?fhir_vs$|\/vs$/, "") ?? parameters.text("targetsystem"));
  const systemOf = ({ map, concept }: Match) =>
    concept?.system ?? systemsOf(codes).get(map) ?? (isNamed && !isOwn ? system : undefined);
  const kept = matches.filter((match) => system === undefined || systemOf(match) === system);
  if (!isOwn) return kept;
  const names = kept.map(({ concept }) => concept?.code ?? "");
  const answers = await codes.reasoner.matches(await implicit(codes, url), names);
  if (answers.includes(null))
    throw new Refusal("incomplete", `it is not decided whether each match is in ${quoted(url)}`);
  return kept.filter((_, at) => answers[at]);
}

export async function translate(call: Call): Promise<Json> {
  const { codes, parameters } = call;
  const [map, reverse, codings] = [await mapOf(call), parameters.flag("reverse"), parameters.codings()];
  if (parameters.text("target") && parameters.text("targetsystem")) parameters.either("target", "targetsystem");
  const system = (reverse && systemsOf(codes).get(map ?? "")) || codes.url;
  const own = codings.filter((coding) => coding.system === system);
  let matches: Match[] = [];
  for (const coding of own.length > 0 ? own : codings.slice(0, 1)) {
    matches = matches.concat(
      await (reverse ? backwards(call, coding, map) : forwards(call, await codes.require(coding), map)),
    );
  }
  matches = await within(call, matches, reverse ? "source" : "target", map !== undefined);
  const isTranslated = matches.some(({ equivalence }) => equivalence !== "unmatched");
  const notes = matches.flatMap(({ note }) => note ?? []);
  const message = [
    isTranslated ? "" : "no translation was found",
    notes.length > 0 ? `in each group only the first match whose rule holds applies: ${notes.join("; ")}` : "",
    reverse && (await codes.reasoner.status()).scope !== undefined
      ? "only a part of the code system is loaded, so there may be more"
      : "",
  ];
  return result(
    out("result", "Boolean", isTranslated),
    out("message", "String", message.filter(Boolean).join("; ")),
    matches.map(({ map, equivalence, concept }) =>
      parts(
        "match",
        out("equivalence", "Code", equivalence),
        out("concept", "Coding", concept),
        out("source", "Uri", `${codes.url}?fhir_cm=${map}`),
      ),
    ),
  );
}
