// The operations that there are, and the statements that say so.

import type { Call, CodeSystem } from "./code-system.js";
import { EXPAND, expand } from "./expand.js";
import { lookup, subsumes } from "./lookup.js";
import type { Json } from "./parameters.js";
import { translate } from "./translate.js";
import { validateInCodeSystem, validateInValueSet } from "./validate.js";

export interface Operation {
  run(call: Call): Promise<Json>;
  /** The names of its parameters. */
  takes: string[];
  /** Those that FHIR defines for it, and that would change the answer if they were passed over. */
  refuses: string[];
}

const CODED = ["code", "system", "coding", "codeableConcept"];
const SHOWN = ["date", "displayLanguage"];

export const OPERATIONS = new Map<string, Operation>([
  [
    "CodeSystem/$lookup",
    { run: lookup, takes: ["code", "system", "coding", "version", "property", ...SHOWN], refuses: [] },
  ],
  [
    "CodeSystem/$validate-code",
    {
      run: validateInCodeSystem,
      takes: ["url", ...CODED, "version", "display", "abstract", ...SHOWN],
      refuses: ["codeSystem"],
    },
  ],
  [
    "CodeSystem/$subsumes",
    { run: subsumes, takes: ["codeA", "codeB", "codingA", "codingB", "system", "version"], refuses: [] },
  ],
  ["ValueSet/$expand", { run: expand, takes: [...EXPAND, ...SHOWN], refuses: ["context", "contextDirection"] }],
  [
    "ValueSet/$validate-code",
    {
      run: validateInValueSet,
      takes: ["url", "valueSet", "valueSetVersion", ...CODED, "systemVersion", "display", "abstract", ...SHOWN],
      refuses: ["context"],
    },
  ],
  [
    "ConceptMap/$translate",
    {
      run: translate,
      takes: [
        "url",
        "conceptMapVersion",
        ...CODED,
        "version",
        "source",
        "target",
        "targetsystem",
        "reverse",
        "displayLanguage",
      ],
      refuses: ["conceptMap", "dependency"],
    },
  ],
]);

/** The CapabilityStatement, or in the mode `terminology` the TerminologyCapabilities. */
export function metadata(codes: CodeSystem, base: string, mode: string | undefined): Json {
  const common = {
    name: "Elver",
    status: "active",
    date: codes.date ?? new Date().toISOString().slice(0, 10),
    kind: "instance",
    software: { name: "Elver" },
    implementation: { description: `A terminology server for ${codes.name}`, url: base },
  };
  if (mode === "terminology") {
    return {
      resourceType: "TerminologyCapabilities",
      ...common,
      codeSystem: [
        {
          uri: codes.url,
          version: [{ code: codes.version, isDefault: true, compositional: codes.isSnomed }],
          subsumption: true,
        },
      ],
      expansion: {
        hierarchical: false,
        paging: true,
        parameter: EXPAND.map((name) => ({ name })),
        textFilter: "Each word must begin a word of one term, in any order.",
      },
      validateCode: { translations: false },
      translation: { needsMap: false },
    };
  }
  const operationsOf = (type: string) =>
    [...OPERATIONS.keys()]
      .flatMap((path) => (path.startsWith(type) ? path.split("$")[1] : []))
      .map((name) => ({ name, definition: `http://hl7.org/fhir/OperationDefinition/${type}-${name}` }));
  return {
    resourceType: "CapabilityStatement",
    ...common,
    fhirVersion: "4.0.1",
    format: ["json"],
    rest: [
      {
        mode: "server",
        resource: ["CodeSystem", "ValueSet", "ConceptMap"].map((type) => ({ type, operation: operationsOf(type) })),
      },
    ],
  };
}
