// Lays the generated terminology out as the files of an RF2 snapshot.
import { createHash } from "node:crypto";

const DATE = "20250101";
const MODULE = "900000000000207008";
const STATUS = { defined: "900000000000073002", primitive: "900000000000074008" };
const TYPE = { name: "900000000000003001", synonym: "900000000000013009" };
const [US_ENGLISH, PREFERRED, CASE_INSENSITIVE] = ["900000000000509007", "900000000000548007", "900000000000448009"];
const [AXIOMS, HEADER, PREFIX] = ["733073007", "762103008", "734146004"];

const uuid = (seed) =>
  createHash("md5")
    .update(seed)
    .digest("hex")
    .replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");

function table(columns, rows) {
  const lines = rows.map(([id, ...rest]) => [id, DATE, 1, MODULE, ...rest].join("\t"));
  return `${[`id effectiveTime active moduleId ${columns}`.replaceAll(" ", "\t"), ...lines].join("\r\n")}\r\n`;
}

/** A general inclusion or a chain belongs to the name on its right, and any other axiom to the first name in it. */
const conceptOf = (axiom) => (/^\w+\(:(\d+)/.exec(axiom) ?? /:(\d+)\)$/.exec(axiom))[1];

/** Pairs of a path and its text, from declarations, labels and logical axioms in functional syntax. */
export function* releaseFiles(lines) {
  const path = (start) => `Synthetic_${DATE}/Snapshot/${start}_INT_${DATE}.txt`;
  const axioms = lines.filter((line) => !/^(Declaration|AnnotationAssertion)/.test(line));
  const defined = new Set(axioms.filter((axiom) => axiom.startsWith("EquivalentClasses")).map(conceptOf));
  const ids = lines.flatMap((line) => /^Declaration\(\w+\(:(\d+)/.exec(line)?.[1] ?? []);
  const concepts = ids.map((id) => [id, defined.has(id) ? STATUS.defined : STATUS.primitive]);
  yield [path("Terminology/sct2_Concept_Snapshot"), table("definitionStatusId", concepts)];

  const members = axioms.map((axiom, at) => [uuid(`axiom ${at}`), AXIOMS, conceptOf(axiom), axiom]);
  members.push([uuid("prefix"), HEADER, PREFIX, "Prefix(:=<http://snomed.info/id/>)"]);
  yield [
    path("Terminology/sct2_sRefset_OWLExpressionSnapshot"),
    table("refsetId referencedComponentId owlExpression", members),
  ];

  const descriptions = [];
  for (const line of lines) {
    const [, id, term, tag] = /^AnnotationAssertion\(rdfs:label :(\d+) "(.*)( \(.*\))"/.exec(line) ?? [];
    const describe = (type, text) =>
      descriptions.push([`${descriptions.length + 1000}010`, id, "en", type, text, CASE_INSENSITIVE]);
    if (id === undefined) continue;
    describe(TYPE.name, term + tag);
    describe(TYPE.synonym, term);
  }
  yield [
    path("Terminology/sct2_Description_Snapshot-en"),
    table("conceptId languageCode typeId term caseSignificanceId", descriptions),
  ];
  const preferences = descriptions.map(([id]) => [uuid(id), US_ENGLISH, id, PREFERRED]);
  yield [
    path("Refset/Language/der2_cRefset_LanguageSnapshot-en"),
    table("refsetId referencedComponentId acceptabilityId", preferences),
  ];
}
