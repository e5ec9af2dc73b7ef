import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "elver";
import { terminologyServer } from "elver/fhir";
import { ids } from "../snomed/support.mjs";
import { caller, displays, one, RELEASE, RETIRED, SIMPLE, SYSTEM as system, VERSION } from "./support.mjs";

const reasoner = await load(RELEASE);
const call = caller(terminologyServer(reasoner));
const expand = (query, more) => call("ValueSet/$expand", { url: `${system}?fhir_vs${ids(query)}`, ...more });

const rule = (...filters) => ({
  system,
  filter: filters.map(([property, op, value]) => ({ property: ids(property), op, value: ids(value) })),
});
const list = (...codes) => ({ system, concept: codes.map((code) => ({ code: ids(code) })) });
const valueSetOf = (include, more) => ({ resourceType: "ValueSet", status: "draft", compose: { include, ...more } });
const posted = async (include, more) =>
  displays(await call("ValueSet/$expand", { valueSet: valueSetOf(include, more) }));

const GERMS = ["Bacterium", "Germ", "Virus"];

test("each implicit value set expands, under the system's URL or a version's", async () => {
  assert.deepEqual(displays(await expand("=isa/[Germ]")), GERMS);
  assert.equal((await expand("", { count: 0 })).expansion.total, reasoner.select("*").total);
  const members = (await expand(`=refset/${SIMPLE}`)).expansion.contains;
  assert.deepEqual(
    members.map(({ inactive }) => inactive),
    [undefined, undefined, true],
  );
  assert.deepEqual(displays(await expand(`=refset/${SIMPLE}`, { activeOnly: true })), ["Broken arm", "Broken leg"]);
  const sets = (await expand("=refset")).expansion.contains.map(({ code }) => code);
  assert.ok(sets.includes(SIMPLE) && !sets.includes(ids("[Germ]")), String(sets));
  assert.equal((await expand("=refset/[Germ]")).failure, "404 not-found");
  const ecl = ids("<< [Germ] |100% germ| OR [Left]");
  for (const text of [ecl, encodeURIComponent(ecl), String(new URLSearchParams({ ecl })).slice(4)]) {
    assert.deepEqual(displays(await expand(`=ecl/${text}`)), ["Bacterium", "Germ", "Left", "Virus"], text);
  }
  for (const url of [`${VERSION}?fhir_vs=isa/[Germ]`, `${system}?fhir_vs=ecl/<< [Germ] |Germ||${VERSION}`]) {
    assert.deepEqual(displays(await call("ValueSet/$expand", { url: ids(url) })), GERMS, url);
  }
});

test("an expansion has pages, a total, a filter, a language and designations", async () => {
  const { expansion } = await expand("=isa/[Germ]", { offset: 1, count: 1 });
  assert.deepEqual([expansion.total, expansion.offset], [3, 1]);
  assert.deepEqual(expansion.contains, [{ system, code: ids("[Germ]"), display: "Germ" }]);
  assert.deepEqual(expansion.parameter[0], { name: "version", valueUri: `${system}|${VERSION}` });
  const found = await expand("=isa/[Disorder]", { filter: "oes infl", displayLanguage: "en-GB" });
  assert.deepEqual([found.expansion.total, displays(found)], [1, ["Inflamed oesophagus"]]);
  assert.deepEqual(displays(await expand("=isa/[Germ]", { filter: '" }} MINUS *' })), []);
  const named = await expand("=isa/[Virus]", {
    includeDesignations: true,
    designation: `${system}|900000000000003001`,
  });
  assert.deepEqual(
    named.expansion.contains[0].designation.map(({ value }) => value),
    ["Virus (organism)"],
  );
  assert.equal(
    (await expand("=isa/[Germ]", { includeDefinition: true })).compose.include[0].filter[0].value,
    ids("<< [Germ]"),
  );
});

test("a posted value set joins its includes, meets its filters, and drops its excludes", async () => {
  assert.deepEqual(
    await posted([rule(["concept", "descendent-of", "[Germ]"]), list("[Left]")], { exclude: [list("[Virus]")] }),
    ["Bacterium", "Left"],
  );
  assert.deepEqual(await posted([rule(["concept", "is-a", "[Broken leg]"], ["concept", "in", SIMPLE])]), [
    "Broken leg",
  ]);
  assert.deepEqual(
    await posted([rule(["concept", "in", SIMPLE], ["concept", "is-not-a", "[Broken leg]"])], { inactive: false }),
    ["Broken arm"],
  );
  assert.deepEqual(await posted([rule(["constraint", "=", "[Left] OR [Virus]"], ["parent", "=", "[Germ]"])]), [
    "Virus",
  ]);
  assert.deepEqual(await posted([rule(["[Side]", "=", "[Left]"])]), ["Left thigh bone"]);
  assert.deepEqual(await posted([rule(["inactive", "=", "true"])]), [
    "Chest complaint",
    "Leg trouble, not otherwise described",
    "Snapped femur",
  ]);
  assert.deepEqual(await posted([{ valueSet: [ids(`${system}?fhir_vs=isa/[Germ]`)] }]), GERMS);
  assert.deepEqual(
    await posted([list("[Virus]", "[Left]"), { system, concept: [{ code: ids("[Bone]"), display: "Os" }] }]),
    ["Virus", "Left", "Os"],
  );
});

test("text that is put into a constraint cannot change its meaning", async () => {
  assert.equal((await expand("=isa/[Germ] OR *")).failure, "404 not-found");
  assert.equal((await expand("=refset/*")).failure, "404 not-found");
  assert.equal(await posted([list("[Germ] OR *")]), "404 not-found");
  assert.equal(await posted([rule(["concept", "is-a", "[Germ]) OR (*"])]), "404 not-found");
  assert.equal(await posted([rule(["constraint", "=", "[Germ]) OR (*"])]), "400 invalid");
  assert.deepEqual(await posted([rule(["concept", "is-a", "[Virus] |) OR (*|"])]), ["Virus"]);
});

test("a value set that cannot be expanded says why", async () => {
  const broken = await expand("=ecl/<< [Germ] AND");
  assert.equal(broken.failure, "400 invalid");
  assert.match(broken.text, /column \d+/);
  assert.equal((await call("ValueSet/$expand", { url: "http://example.org/vs" })).failure, "404 not-found");
  assert.equal(
    (await call("ValueSet/$expand", { url: `${VERSION.replace("2025", "2024")}?fhir_vs` })).failure,
    "404 not-found",
  );
  assert.equal((await call("ValueSet/$expand")).failure, "400 required");
  assert.equal((await expand("", { count: -1 })).failure, "400 invalid");
  assert.equal((await expand("", { "system-version": `${system}|${system}/1234567` })).failure, "404 not-found");
  assert.equal(await posted([{ system: "http://loinc.org" }]), "404 not-found");
  assert.equal(await posted([rule(["concept", "regex", ".*"])]), "400 not-supported");
  assert.equal(await posted([{ system, filter: "is-a" }]), "400 structure");
  assert.equal(await posted([]), "400 required");
  assert.equal(await posted(Array(101).fill(rule(["concept", "is-a", "[Germ]"]))), "422 too-costly");
  const small = caller(terminologyServer(reasoner, { maxCount: 5 }));
  assert.equal((await small("ValueSet/$expand", { url: `${system}?fhir_vs` })).failure, "422 too-costly");
  assert.equal(displays(await small("ValueSet/$expand", { url: `${system}?fhir_vs`, count: 5 })).length, 5);
});

test("$validate-code tests membership, of expressions too", async () => {
  const url = ids(`${system}?fhir_vs=isa/[Broken leg]`);
  const result = async (code, more = { url }) =>
    one(await call("ValueSet/$validate-code", { system, code: ids(code), ...more }), "result");
  const shin = "[Broken bone]:{[Site]=[Shin bone],[Kind of damage]=[Break]}";
  assert.deepEqual([await result("[Broken thigh bone]"), await result(shin)], [true, true]);
  for (const code of ["[Broken arm]", "Broken leg", RETIRED, "73211009"]) assert.equal(await result(code), false, code);
  assert.equal(await result("[Broken leg]", { url, system: "http://loinc.org" }), false);
  assert.equal(await result("[Broken leg]", { url, display: "Broken arm" }), false);
  assert.equal(await result("[Broken leg]", { url, systemVersion: "2025" }), "400 invalid");
  const valueSet = valueSetOf([rule(["concept", "is-a", "[Broken leg]"], ["expressions", "=", "false"])]);
  assert.deepEqual([await result("[Broken leg]", { valueSet }), await result(shin, { valueSet })], [true, false]);
});
