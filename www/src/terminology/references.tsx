// What a release says of a concept beside its axioms: its replacements, its maps, and the reference sets that it is in.
import type { Entity } from "elver/worker";
import { ClassLink } from "../inspector/links";
import { codeOf, describeAll, localName, nameOf } from "../names";
import { Diagnostics, List, Section } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { runConstraint } from "./constraint";

type Row = Record<string, string>;

const SNOMED = "http://snomed.info/id/";
/** The columns that every reference set has. */
const COMMON = ["id", "effectiveTime", "active", "moduleId", "refsetId", "referencedComponentId"];

const isMap = (row: Row) => "mapTarget" in row;
const detailsOf = (row: Row) => Object.entries(row).filter(([column, value]) => value && !COMMON.includes(column));
const isConceptColumn = (column: string) => column.endsWith("Id");
const inWords = (name: string) =>
  name
    .replace(/Id$/, "")
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")
    .toLowerCase();

async function gather({ reasoner }: Classified, { iri, replacements = [] }: Entity) {
  const code = iri.startsWith(SNOMED) ? iri.slice(SNOMED.length) : undefined;
  const isReplacement = (row: Row) => replacements.some(({ target }) => target === SNOMED + row.targetComponentId);
  const all = code ? await reasoner.memberships(`<${iri}>`) : [];
  const rows = all.filter((row) => !isReplacement(row));
  const ids = rows.flatMap((row) =>
    Object.entries(row).flatMap(([column, value]) =>
      isConceptColumn(column) && /^\d+$/.test(value) ? SNOMED + value : [],
    ),
  );
  const named = [...ids, ...replacements.map(({ target }) => target)];
  return {
    rows: rows.sort((a, b) => order(a).localeCompare(order(b), "en", { numeric: true })),
    entities: await describeAll(reasoner, [...new Set(named)]),
    members: code ? (await reasoner.select(`^ ${code}`, { limit: 0 }).catch(() => undefined))?.total : undefined,
  };
}

function order({ refsetId, mapGroup, mapPriority }: Row): string {
  return [refsetId, mapGroup, mapPriority].join(" ");
}

/** A release need not hold the concepts that its rows mention. */
function Concept({ iri, entities }: { iri: string; entities: Map<string, Entity> }) {
  const entity = entities.get(iri);
  return entity ? <ClassLink iri={iri} name={nameOf(entity)} /> : <span>{localName(iri)}</span>;
}

function Rows({ title, rows, entities }: { title: string; rows: Row[]; entities: Map<string, Entity> }) {
  if (rows.length === 0) return null;
  return (
    <Section title={title}>
      <List class="links rows" items={rows}>
        {(row) => (
          <>
            <div class="row spread">
              <Concept iri={SNOMED + row.refsetId} entities={entities} />
              {isMap(row) && <code>{row.mapTarget || "no target"}</code>}
            </div>
            {detailsOf(row).map(
              ([column, value]) =>
                column !== "mapTarget" && (
                  <span key={column} class="small column">
                    <span class="muted">{inWords(column)}</span>{" "}
                    {isConceptColumn(column) ? <Concept iri={SNOMED + value} entities={entities} /> : value}
                  </span>
                ),
            )}
          </>
        )}
      </List>
    </Section>
  );
}

export function References({ of, entity }: { of: Classified; entity: Entity }) {
  const { value, errors } = useQuery(of, () => gather(of, entity));
  if (!value) return errors ? <Diagnostics diagnostics={errors} /> : null;
  const { rows, entities, members } = value;
  return (
    <>
      {entity.replacements?.length ? (
        <Section title="Replacements">
          <List class="pairs" items={entity.replacements}>
            {({ association, target }) => (
              <>
                <Concept iri={target} entities={entities} />
                <span class="where">{inWords(association)}</span>
              </>
            )}
          </List>
        </Section>
      ) : null}
      <Rows title="Maps" rows={rows.filter(isMap)} entities={entities} />
      <Rows title="Reference sets" rows={rows.filter((row) => !isMap(row))} entities={entities} />
      {members ? (
        <Section title="As a reference set">
          <button type="button" class="link" onClick={() => runConstraint(`^ ${codeOf(entity)} |${nameOf(entity)}|`)}>
            List its members ({members.toLocaleString("en")})
          </button>
        </Section>
      ) : null}
    </>
  );
}
