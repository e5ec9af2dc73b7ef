import { validate } from "elver";

/** The profiles that a text is in, with spaces between them. */
export async function profilesOf(text) {
  const { valid, profiles, diagnostics } = await validate(text);
  if (!valid) throw new Error(diagnostics[0].message);
  return Object.keys(profiles)
    .filter((name) => profiles[name])
    .join(" ");
}

/** The diagnostics of one severity that validating against a profile gives. */
export async function found(severity, text, profile) {
  return (await validate(text, { profile })).diagnostics.filter((diagnostic) => diagnostic.severity === severity);
}

export const integer = (n) => `"${n}"^^xsd:integer`;
