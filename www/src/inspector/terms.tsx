// A class's definition, synonyms and other annotations.
import type { Entity } from "elver/worker";
import { localName, type Namer } from "../names";
import { List, Section } from "../ui/parts";

const DEFINITIONS = new Set(["definition", "IAO_0000115", "P97"]);

/** By the property's local name, in the order in which they are shown. */
const TERM_KINDS = new Map([
  ["label", "label"],
  ["prefLabel", "preferred"],
  ["altLabel", "synonym"],
  ["IAO_0000118", "synonym"],
  ["hasSynonym", "synonym"],
  ["hasExactSynonym", "exact synonym"],
  ["hasNarrowSynonym", "narrow synonym"],
  ["hasBroadSynonym", "broad synonym"],
  ["hasRelatedSynonym", "related synonym"],
]);

/** SNOMED CT's language reference sets, as the reasoner writes them into a language tag. */
const DIALECTS = new Map([
  ["900000000000509007", "en-US"],
  ["900000000000508004", "en-GB"],
]);

function dialect(tag: string | undefined): string[] {
  const [language, refset] = tag?.split("-x-sctlang-") ?? [];
  const id = refset?.replaceAll("-", "");
  return language ? [id ? (DIALECTS.get(id) ?? `${language} ${id}`) : language] : [];
}

/** Each text once for each kind, with all the languages in which it is of that kind. */
function termsOf({ annotations, semanticTag }: Entity) {
  const terms = new Map<string, { value: string; kind: string; languages: string[] }>();
  for (const [local, name] of TERM_KINDS) {
    const kind = local === "label" && semanticTag ? "fully specified" : name;
    for (const { value, language } of annotations.filter(({ property }) => localName(property) === local)) {
      const languages = [...(terms.get(kind + value)?.languages ?? []), ...dialect(language)];
      terms.set(kind + value, { value, kind, languages });
    }
  }
  return [...terms.values()];
}

export function Definition({ entity }: { entity: Entity }) {
  const texts = entity.annotations
    .filter(({ property }) => DEFINITIONS.has(localName(property)))
    .map(({ value }) => value);
  return [...new Set(texts)].map((text) => (
    <p key={text} class="definition">
      {text}
    </p>
  ));
}

export function Terms({ entity }: { entity: Entity }) {
  const terms = termsOf(entity);
  if (terms.every(({ value }) => value === entity.label)) return null;
  return (
    <Section title="Terms">
      <List class="pairs" items={terms}>
        {({ value, kind, languages }) => (
          <>
            <bdi>{value}</bdi> <span class="where">{[kind, ...languages].join(", ")}</span>
          </>
        )}
      </List>
    </Section>
  );
}

export function OtherAnnotations({ entity, name }: { entity: Entity; name: Namer }) {
  const others = entity.annotations.filter(
    ({ property }) => !DEFINITIONS.has(localName(property)) && !TERM_KINDS.has(localName(property)),
  );
  if (others.length === 0) return null;
  return (
    <Section title="Annotations">
      <List class="pairs" items={others}>
        {({ property, value }) => (
          <>
            <bdi>{value}</bdi> <span class="where">{name(property)}</span>
          </>
        )}
      </List>
    </Section>
  );
}
