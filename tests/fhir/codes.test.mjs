import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { terminologyServer } from "elver/fhir";
import * as remote from "elver/worker";
import { ids } from "../snomed/support.mjs";
import {
  all,
  caller,
  checked,
  ICD,
  one,
  RELEASE,
  REPLACED_BY,
  RETIRED,
  SYSTEM as system,
  VERSION,
} from "./support.mjs";

const reasoner = await load(RELEASE);
const handler = terminologyServer(reasoner);
const call = caller(handler);
const lookup = (code, more) => call("CodeSystem/$lookup", { system, code: ids(code), ...more });
const validate = (code, more) => call("CodeSystem/$validate-code", { url: system, code: ids(code), ...more });
const translate = (map, code, more) =>
  call("ConceptMap/$translate", { url: `${system}?fhir_cm=${map}`, system, code: ids(code), ...more });
const properties = (result) => all(result, "property").map(({ code, value }) => `${code} ${value}`);

const BROKEN_SHIN = "[Disorder]:{[Site]=[Shin bone],[Kind of damage]=[Break]}";
/** Its check digit is right, and the release lacks it. */
const ABSENT = "73211009";

test("$lookup gives the version, the display in a language, and the designations", async () => {
  const found = await lookup("[Inflamed esophagus]", { displayLanguage: "en-GB" });
  assert.deepEqual(
    ["name", "version", "display"].map((name) => one(found, name)),
    ["SNOMED CT", VERSION, "Inflamed oesophagus"],
  );
  assert.deepEqual(
    all(found, "designation")
      .map(({ language, use, value }) => `${language} ${use.code} ${value}`)
      .sort(),
    [
      "en 900000000000003001 Inflamed esophagus (disorder)",
      "en 900000000000013009 Inflamed esophagus",
      "en 900000000000013009 Inflamed oesophagus",
    ],
  );
  const coding = { system, code: ids("[Esophagus]") };
  assert.equal(one(await call("CodeSystem/$lookup", { coding }), "display"), "Esophagus");
  assert.equal(
    one(await call("CodeSystem/$lookup", { coding }, { "Accept-Language": "en-US;q=0.5, en-GB" }), "display"),
    "Oesophagus",
  );
});

test("$lookup gives the properties that are asked for", async () => {
  const property = [
    "parent",
    "child",
    "inactive",
    "sufficientlyDefined",
    "moduleId",
    "effectiveTime",
    "normalFormTerse",
    ids("[Site]"),
  ];
  const found = await lookup("[Broken thigh bone]", { property });
  assert.deepEqual(
    properties(found),
    [
      "inactive false",
      "moduleId [Toy clinic module]",
      "effectiveTime 2025-01-01",
      "parent [Broken leg]",
      "child [Broken left thigh bone]",
      "sufficientlyDefined true",
      "normalFormTerse [Broken leg]:{[Site]=[Thigh bone],[Kind of damage]=[Break]}",
      "[Site] [Thigh bone]",
    ].map(ids),
  );
  assert.deepEqual(all(found, "designation"), []);
  const tablet = await lookup("[Calmarine sulfate 250 mg tablet]");
  assert.ok(properties(tablet).includes(ids("[Form] [Tablet]")));
  const group = tablet.parameter.find(({ part }) => part?.[0].valueCode === "609096000");
  assert.deepEqual(
    group.part.slice(1).map(({ name, part }) => [name, part[1].valueCode ?? part[1].valueInteger]),
    [
      ["subproperty", ids("[Calmarine sulfate]")],
      ["subproperty", 250],
    ],
  );
});

test("$lookup takes every concept, an inactive one and an attribute too, and an expression", async () => {
  for (const iri of reasoner.select("*").iris) assert.ok((await lookup(iri.split("/").pop())).parameter, iri);
  assert.ok(properties(await lookup(RETIRED)).includes("inactive true"));
  assert.deepEqual(properties(await lookup("[Site]", { property: "parent" })), ["parent 762705008"]);
  const found = await lookup(BROKEN_SHIN, { property: "parent" });
  assert.deepEqual(properties(found), [ids("parent [Broken leg]")]);
  assert.equal(
    one(found, "display"),
    ids(
      "[Disorder] |Disorder| : { [Site] |Site| = [Shin bone] |Shin bone|, [Kind of damage] |Kind of damage| = [Break] |Break| }",
    ),
  );
});

test("a wrong code, system or version is an OperationOutcome, and a label is no code", async () => {
  const codes = [
    ABSENT,
    "459999999105",
    "Disorder",
    "'Broken leg'",
    "http://snomed.info/id/[Bone]",
    "[Bone] and [Leg]",
    "<< [Bone]",
    "{[Bone]}",
    "[Bone]:[Site]",
    "[Bone]:[Leg]=[Leg]",
    "[Bone] |open",
  ];
  for (const code of codes) {
    assert.equal((await lookup(code)).failure, "404 not-found", code);
    assert.equal(one(await validate(code), "result"), false, code);
  }
  assert.equal((await lookup("[Bone]", { system: "http://loinc.org" })).failure, "404 not-found");
  assert.equal((await validate("[Bone]", { url: "http://loinc.org" })).failure, "404 not-found");
  assert.equal((await lookup("[Bone]", { version: "20250101" })).failure, "400 invalid");
  assert.equal((await lookup("[Bone]", { version: VERSION.replace("2025", "2024") })).failure, "404 not-found");
  assert.equal((await lookup("[Bone]", { version: `${system}/900000000000207008` })).failure, "404 not-found");
  for (const version of [VERSION, `${system}/29999999105`])
    assert.equal(one(await lookup("[Bone]", { version }), "display"), "Bone");
  assert.equal((await call("CodeSystem/$lookup", { code: ids("[Bone]") })).failure, "400 required");
  assert.equal((await lookup("[Bone]", { date: "2019-01-01" })).failure, "400 not-supported");
  assert.equal((await lookup("[Bone]", { coding: { system, code: ABSENT } })).failure, "400 invalid");
  assert.equal((await call("CodeSystem/$lookup", { coding: { system, code: 179999999100 } })).failure, "400 structure");
});

test("$validate-code checks the display, and warns of an inactive code", async () => {
  const verdict = async (...args) => {
    const result = await validate(...args);
    return [one(result, "result"), one(result, "message") !== undefined];
  };
  assert.deepEqual(await verdict("[Site]", { display: "Location" }), [true, false]);
  assert.deepEqual(await verdict("[Site]", { display: "location" }), [true, true]);
  assert.deepEqual(await verdict("[Site]", { display: "Side" }), [false, true]);
  assert.deepEqual(await verdict(RETIRED), [true, true]);
  assert.deepEqual(await verdict(BROKEN_SHIN).then(([result]) => result), true);
  assert.deepEqual(await verdict("[Disorder]:[Side]=[Left]"), [false, true]);
  assert.deepEqual(await verdict(`${RETIRED}:[Site]=[Bone]`), [false, true]);
  const owl = caller(terminologyServer(await load(reasoner.write())));
  const unchecked = await owl("CodeSystem/$validate-code", { url: system, code: ids(BROKEN_SHIN) });
  assert.deepEqual([one(unchecked, "result"), /concept model/.test(one(unchecked, "message"))], [true, true]);
  const codeableConcept = {
    coding: [
      { system: "http://loinc.org", code: "1" },
      { system, code: ids("[Bone]") },
    ],
  };
  assert.equal(one(await call("CodeSystem/$validate-code", { url: system, codeableConcept }), "display"), "Bone");
});

test("$subsumes gives each outcome, and never passes a wrong code for an unrelated one", async () => {
  const outcome = async (a, b) =>
    one(await call("CodeSystem/$subsumes", { system, codeA: ids(a), codeB: ids(b) }), "outcome");
  assert.equal(await outcome("[Broken leg]", BROKEN_SHIN), "subsumes");
  assert.equal(await outcome("[Broken leg]", "[Disorder]"), "subsumed-by");
  assert.equal(await outcome("[Left thigh bone]", "[Thigh bone] |x| : [Side] = [Left]"), "equivalent");
  assert.equal(await outcome("[Broken leg]", "[Broken arm]"), "not-subsumed");
  assert.equal(await outcome("762705008", "[Site]"), "subsumes");
  assert.equal(await outcome(RETIRED, RETIRED), "equivalent");
  assert.equal(await outcome("[Disorder]", RETIRED), "422 business-rule");
  assert.equal(await outcome("[Disorder]", ABSENT), "400 code-invalid");
  assert.equal(await outcome("Disorder", "[Broken leg]"), "400 code-invalid");
  const [codingA, codingB] = ["[Bone]", "[Radius]"].map((code) => ({ system, code: ids(code) }));
  assert.equal(one(await call("CodeSystem/$subsumes", { codingA, codingB }), "outcome"), "subsumes");
  assert.equal(
    (await call("CodeSystem/$subsumes", { codingA, codingB: { ...codingB, system: "urn:x" } })).failure,
    "404 not-found",
  );
});

test("$translate follows associations and maps, in both directions", async () => {
  const matches = (result) => all(result, "match").map(({ equivalence, concept }) => `${equivalence} ${concept?.code}`);
  const icd = "http://hl7.org/fhir/sid/icd-10";
  assert.deepEqual(all(await translate(REPLACED_BY, RETIRED), "match"), [
    {
      equivalence: "equivalent",
      concept: { system, code: ids("[Broken leg]"), display: "Broken leg" },
      source: `${system}?fhir_cm=${REPLACED_BY}`,
    },
  ]);
  assert.deepEqual(all(await translate(ICD, "[Broken leg]"), "match")[0].concept, { system: icd, code: "X1.0" });
  const conditional = await translate(ICD, "[Broken arm]");
  assert.deepEqual(matches(conditional), ["relatedto X2.1", "relatedto X2.9"]);
  assert.match(one(conditional, "message"), /X2\.1 \(group 1, priority 1, IFA YOUNG/);
  const unmatched = await translate(ICD, "[Infection]");
  assert.deepEqual([one(unmatched, "result"), matches(unmatched)], [false, ["unmatched undefined"]]);
  assert.equal(one(await translate(ICD, "[Bone]"), "result"), false);
  assert.deepEqual(matches(await translate(ICD, "X1.0", { system: icd, reverse: true })), [
    ids("narrower [Broken leg]"),
  ]);
  assert.deepEqual(matches(await translate(REPLACED_BY, "[Broken leg]", { reverse: true })), [`equivalent ${RETIRED}`]);
  assert.deepEqual(
    matches(await translate(REPLACED_BY, RETIRED, { target: ids(`${system}?fhir_vs=isa/[Infection]`) })),
    [],
  );
  const unnamed = (targetsystem) => call("ConceptMap/$translate", { system, code: ids("[Broken leg]"), targetsystem });
  assert.deepEqual([matches(await unnamed(icd)), matches(await unnamed("http://loinc.org"))], [["wider X1.0"], []]);
  assert.equal((await translate(ids("[Bone]"), "[Bone]")).failure, "404 not-found");
  assert.equal((await translate(ABSENT, "[Bone]")).failure, "404 not-found");
  assert.equal((await translate(ICD, ABSENT)).failure, "404 not-found");
});

test("a request that is not understood gets the status that HTTP has for it", async () => {
  const status = async (path, init) => {
    const response = await handler(new Request(`http://localhost/${path}`, init));
    return `${response.status} ${checked(await response.json()).issue?.[0].code}`;
  };
  const path = `CodeSystem/%24lookup?system=${system}&code=762705008`;
  const post = (body, headers) => status(path, { method: "POST", body, headers });
  assert.equal(await status(path), "200 undefined");
  assert.equal(await status(`${path}&code=762705008`), "400 invalid");
  assert.equal(await status(`${path}&proprety=parent`), "400 not-supported");
  assert.equal(await status(`${path}&proprety=parent`, { headers: { Prefer: "handling=lenient" } }), "200 undefined");
  assert.equal(await status(`${path}&_format=xml`), "406 not-supported");
  assert.equal(await status(path, { method: "DELETE" }), "405 not-supported");
  assert.equal(await status("Patient/1"), "404 not-found");
  assert.equal(await post('\ufeff{"resourceType":"Parameters"}'), "200 undefined");
  assert.equal(await post("<Parameters/>", { "Content-Type": "application/fhir+xml" }), "415 not-supported");
  assert.equal(await post(" ".repeat(2 ** 20 + 1)), "413 too-long");
  for (const body of [
    "{",
    "null",
    "[]",
    '{"resourceType":"Patient"}',
    '{"resourceType":"Parameters","parameter":[{"name":"code"}]}',
  ]) {
    assert.equal(await post(body), "400 structure", body);
  }
});

test("metadata names each operation and the release", async () => {
  const { rest, implementation, fhirVersion } = await call("metadata");
  assert.deepEqual([fhirVersion, implementation.url], ["4.0.1", "https://tx.example/r4"]);
  assert.deepEqual(
    rest[0].resource.map(({ operation }) => operation.map(({ name }) => name).join()),
    ["lookup,validate-code,subsumes", "expand,validate-code", "translate"],
  );
  assert.equal((await call("metadata", { mode: "terminology" })).codeSystem[0].version[0].code, VERSION);
});

test("a worker that has opened a snapshot gives the same answers", async (t) => {
  const [saver, kept] = [await remote.load(RELEASE), { system, code: ids("[Broken leg]") }];
  const worker = await remote.load(await saver.save());
  t.after(() => Promise.all([saver.free(), worker.free()]));
  for (const [path, given] of [
    ["CodeSystem/$lookup", kept],
    ["CodeSystem/$validate-code", { ...kept, code: ids(BROKEN_SHIN) }],
    ["ConceptMap/$translate", kept],
    ["ValueSet/$expand", { url: `${system}?fhir_vs`, filter: "bro" }],
  ]) {
    assert.deepEqual(await caller(terminologyServer(worker))(path, given), await call(path, given));
  }
});

test("an OBO ontology is a code system whose codes are its ids", async () => {
  const url = "http://purl.obolibrary.org/obo/x.owl";
  const obo = await load(`format-version: 1.2\ndata-version: 2\nontology: x\n
[Term]\nid: X:1\nname: heart\ndef: "A pump." []\nsynonym: "cor" EXACT []\nxref: Y:7\nis_a: X:2\nrelationship: part_of X:3\n
[Term]\nid: X:2\nname: organ\n\n[Term]\nid: X:3\nname: body\n
[Term]\nid: X:4\nname: old heart\nis_obsolete: true\nreplaced_by: X:1\n\n[Typedef]\nid: part_of\nxref: BFO:0000050\n`);
  const ask = caller(terminologyServer(obo));
  const found = await ask("CodeSystem/$lookup", { system: url, code: "X:1" });
  assert.deepEqual(
    [one(found, "display"), all(found, "designation").map(({ value }) => value)],
    ["heart", ["heart", "cor"]],
  );
  for (const property of ["definition A pump.", "parent X:2", "BFO:0000050 X:3"])
    assert.ok(properties(found).includes(property), property);
  for (const code of ["heart", "X_1", "X:1 or X:2"])
    assert.equal((await ask("CodeSystem/$lookup", { system: url, code })).failure, "404 not-found");
  assert.equal(
    one(await ask("CodeSystem/$subsumes", { system: url, codeA: "X:2", codeB: "X:1" }), "outcome"),
    "subsumes",
  );
  const expanded = async (given) => (await ask("ValueSet/$expand", given)).expansion.contains.map(({ code }) => code);
  assert.deepEqual(await expanded({ url: `${url}?fhir_vs=isa/X:2` }), ["X:1", "X:2"]);
  assert.deepEqual(await expanded({ url: `${url}?fhir_vs=ecl/* : part_of = X:3` }), ["X:1"]);
  assert.deepEqual(await expanded({ url: `${url}?fhir_vs`, filter: "heart", activeOnly: true }), ["X:1"]);
  assert.equal(all(await ask("ConceptMap/$translate", { system: url, code: "X:4" }), "match")[0].concept.code, "X:1");
  assert.equal((await ask("CodeSystem/$lookup", { system, code: "X:1" })).failure, "404 not-found");
});

test("what is not decided is never a no", async () => {
  const ask = caller(
    terminologyServer(await load("Ontology(Import(<urn:more>) SubClassOf(A B) SubClassOf(C B))"), { system: "urn:x" }),
  );
  assert.equal(
    (await ask("CodeSystem/$subsumes", { system: "urn:x", codeA: "A", codeB: "C" })).failure,
    "422 incomplete",
  );
  assert.equal((await ask("CodeSystem/$validate-code", { url: "urn:x", code: "D" })).failure, "422 incomplete");
  assert.equal(
    (await ask("ValueSet/$validate-code", { url: "urn:x?fhir_vs=isa/A", system: "urn:x", code: "C" })).failure,
    "422 incomplete",
  );
  assert.match(
    (await ask("ValueSet/$expand", { url: "urn:x?fhir_vs=isa/B" })).expansion.extension[0].url,
    /valueset-unclosed$/,
  );
  const part = caller(terminologyServer(await load(reasoner.save({ keep: ids("<< [Broken leg]") }))));
  assert.equal(
    (await part("CodeSystem/$validate-code", { url: system, code: ids("[Virus]") })).failure,
    "422 incomplete",
  );
  const warning = async (code) => one(await part("CodeSystem/$lookup", { system, code: ids(code) }), "warning");
  assert.match(await warning("[Disorder]"), /more children/);
  assert.equal(await warning("[Broken leg]"), undefined);
});
