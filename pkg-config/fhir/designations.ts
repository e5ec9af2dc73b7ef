// A concept's terms, as FHIR's designations.

import type { Entity } from "../types.js";
import { SNOMED } from "./code-system.js";
import type { Coding } from "./parameters.js";

export interface Designation {
  language?: string;
  use?: Coding;
  value: string;
}

const NAME: Coding = { system: SNOMED, code: "900000000000003001", display: "Fully specified name" };
const SYNONYM: Coding = { system: SNOMED, code: "900000000000013009", display: "Synonym" };

const LABELS = ["http://www.w3.org/2000/01/rdf-schema#label", "http://www.w3.org/2004/02/skos/core#prefLabel"];

/** The active names and synonyms. A text definition is none. */
export function designationsOf({ descriptions, annotations, synonyms }: Entity): Designation[] {
  if (descriptions !== undefined) {
    return descriptions.flatMap(({ active, typeId, language, term }) => {
      const use = [NAME, SYNONYM].find(({ code }) => code === typeId);
      return active && use ? [{ language, use, value: term }] : [];
    });
  }
  const [known, found] = [new Set(synonyms), new Map<string, Designation>()];
  for (const { property, value, language } of annotations) {
    const [isLabel, key] = [LABELS.includes(property), `${language} ${value}`];
    if (value === "" || !(isLabel || (known.has(value) && !found.has(key)))) continue;
    found.set(key, { language, use: isLabel ? undefined : SYNONYM, value });
  }
  return [...found.values()];
}

/** Descriptions have a language and no dialect, so `en-GB` asks for those in `en`. */
export function isInLanguage({ language }: Designation, wanted: string): boolean {
  return language?.split("-")[0].toLowerCase() === wanted.split("-")[0].toLowerCase();
}

/** Whether it has the use or the language that a token of the form `system|code` names. */
export function fitsToken(designation: Designation, token: string): boolean {
  const [code, system] = token.split("|").reverse();
  if (system !== SNOMED && isInLanguage(designation, code)) return true;
  return designation.use?.code === code && (!system || system === SNOMED);
}
