// elver/fhir: FHIR R4's terminology operations, as a function from a request to a response.

import { COUNT, check, checkFields, type Rule, TEXT, TEXTS } from "../options.js";
import { type AnyReasoner, CodeSystem, type ServerOptions } from "./code-system.js";
import { metadata, OPERATIONS, type Operation } from "./operations.js";
import { outcomeOf, quoted, Refusal, responseOf } from "./outcome.js";
import { Parameters } from "./parameters.js";

export type { ServerOptions };

const REASONER: Rule = ["what `await load(…)` gives", (value) => typeof (value as AnyReasoner)?.select === "function"];
const MAPS: Rule = [
  "an object whose values are URLs",
  (value) => typeof value === "object" && value !== null && TEXTS[1](Object.values(value)),
];

/** The base may be any path. */
const ROUTE = /^(?<base>.*?)\/(?<path>metadata|(?:CodeSystem|ValueSet|ConceptMap)\/[^/]+(?:\/\$[^/]+)?)\/?$/;
/** These are about the form of a response. jQuery sends `_` to get past caches. */
const GENERAL = ["_format", "_pretty", "_"];

function checkNames(request: Request, parameters: Parameters, path: string, { takes, refuses }: Operation): void {
  const isLenient = /handling\s*=\s*lenient/.test(request.headers.get("Prefer") ?? "");
  for (const name of parameters.names()) {
    if (refuses.includes(name) || !(isLenient || takes.includes(name) || GENERAL.includes(name))) {
      throw new Refusal(
        "not-supported",
        `${path} does not take the parameter ${quoted(name)} here; it takes ${takes.join(", ")}`,
      );
    }
  }
}

/** Only the one release is at hand, which was not yet current before its date. */
function checkDate(codes: CodeSystem, date: string | undefined): void {
  if (date === undefined) return;
  if (!/^\d{4}(-\d\d(-\d\d(T.+)?)?)?$/.test(date)) throw new Refusal("invalid", `${quoted(date)} is no date`);
  if (codes.date === undefined || date < codes.date)
    throw new Refusal("not-supported", `this server has no release of ${quoted(date)}`);
}

/** Language tags, best first, from a list that may have weights. */
function languagesOf(request: Request, parameters: Parameters): string[] | undefined {
  const list = parameters.text("displayLanguage") ?? request.headers.get("Accept-Language") ?? "";
  const weighted = list.split(",", 20).map((item) => {
    const [tag, weight = "1"] = item.split(/;\s*q=/i);
    return { tag: tag.trim(), weight: Number(weight) };
  });
  const wanted = weighted.filter(({ tag, weight }) => /^[a-z\d-]+$/i.test(tag) && weight > 0);
  return wanted.length > 0 ? wanted.sort((a, b) => b.weight - a.weight).map(({ tag }) => tag) : undefined;
}

async function answer(request: Request, codeSystem: () => Promise<CodeSystem>): Promise<Response> {
  const url = new URL(request.url);
  const { base, path = "" } = ROUTE.exec(url.pathname.replaceAll("%24", "$"))?.groups ?? {};
  const operation = OPERATIONS.get(path);
  if (operation === undefined && path !== "metadata") {
    const paths = ["metadata", ...OPERATIONS.keys()].join(", ");
    throw new Refusal("not-found", `there is nothing at ${quoted(url.pathname)}; this server has ${paths}`);
  }
  const methods = ["GET", "HEAD", "POST", "OPTIONS"];
  if (request.method === "OPTIONS" || !methods.includes(request.method)) {
    const refusal = new Refusal("not-supported", `${path} takes GET and POST`, 405);
    const response = request.method === "OPTIONS" ? new Response(null, { status: 204 }) : outcomeOf(refusal);
    response.headers.set("Allow", methods.join(", "));
    return response;
  }
  const parameters = await Parameters.of(request, url.searchParams);
  if (!/json|\*/i.test(parameters.text("_format") ?? (request.headers.get("Accept") || "*"))) {
    throw new Refusal("not-supported", "this server writes only application/fhir+json", 406);
  }
  const [codes, indent] = [await codeSystem(), parameters.flag("_pretty") ? 2 : 0];
  if (operation === undefined)
    return responseOf(metadata(codes, url.origin + base, parameters.text("mode")), 200, indent);
  checkNames(request, parameters, path, operation);
  checkDate(codes, parameters.text("date"));
  return responseOf(
    await operation.run({ codes, parameters, languages: languagesOf(request, parameters) }),
    200,
    indent,
  );
}

/**
 * Answers `$lookup`, `$validate-code`, `$subsumes`, `$expand`, `$translate` and `metadata`, under any base path.
 * Every failure is a response with an OperationOutcome.
 */
export function terminologyServer(
  reasoner: AnyReasoner,
  options?: ServerOptions,
): (request: Request) => Promise<Response> {
  check("the reasoner", reasoner, REASONER);
  const settings = checkFields(options, { system: TEXT, maps: MAPS, maxCount: COUNT });
  let codes: CodeSystem | undefined;
  const codeSystem = async () => (codes ??= await CodeSystem.of(reasoner, settings));
  return async (request) => {
    const response = await answer(request, codeSystem).catch(outcomeOf);
    return request.method === "HEAD" ? new Response(null, response) : response;
  };
}
