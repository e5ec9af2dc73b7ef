// The `Reasoner` of this thread: each method checks its arguments and makes one call into the instance.

import type { Bindings, Instance } from "./instance.js";
import { COUNT, check, checkFields, FLAG, oneOf, TEXT, TEXTS, TEXTS_BY_NAME, toUint32 } from "./options.js";
import type * as Api from "./types.js";
import { type Texts, unpackHierarchy, unpackTexts } from "./unpack.js";

// The bindings take each of these choices as its index.
const KINDS: Api.Kind[] = ["class", "objectProperty", "dataProperty", "annotationProperty", "individual", "datatype"];
const RELATIONS = ["parents", "children", "ancestors", "descendants", "equivalents"] as const;
const ORDERS = ["iri", "label"];
const ANSWERS = [false, true, null];
const SELECTIONS = ["stated", "inferred", "both"];

type Lineage = Api.RelatedOptions & { self?: boolean };

const RELATED = { via: TEXTS, deprecated: FLAG };
const PAGE = { offset: COUNT, limit: COUNT, fuzzy: FLAG, languages: TEXTS };
const KIND = oneOf(...KINDS);
const indexOfKind = (kind: Api.Kind | undefined) => kind && KINDS.indexOf(kind);

/** Where the language lacks the symbol, compilers and polyfills of `using` agree on this one. */
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? (Symbol.for("Symbol.dispose") as typeof Symbol.dispose);

export class LocalReasoner implements Api.Reasoner {
  readonly #instance: Instance;

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  #call<T>(job: (wasm: Bindings) => T): T {
    return this.#instance.call(job);
  }

  #related(c: string, relation: (typeof RELATIONS)[number], options: Lineage): string[] {
    const { self = false, deprecated = false, via = [] } = options;
    check("the class", c, TEXT);
    return unpackTexts(this.#call((wasm) => wasm.related(c, RELATIONS.indexOf(relation), self, deprecated, via)));
  }

  status(): Api.Status {
    return this.#call((wasm) => wasm.status());
  }

  hierarchy(): Api.Hierarchy {
    return unpackHierarchy(this.#call((wasm) => wasm.hierarchy(false)));
  }

  header(): { iri?: string; versionIri?: string } {
    return this.#call((wasm) => wasm.header());
  }

  size(): Api.Size {
    return this.#call((wasm) => wasm.size());
  }

  isConsistent(): Api.Answer {
    return this.#call((wasm) => wasm.isConsistent());
  }

  isSatisfiable(c: string): Api.Answer {
    check("the class", c, TEXT);
    return this.#call((wasm) => wasm.isSatisfiable(c));
  }

  subsumes(general: string, specific: string): Api.Answer {
    check("the general class", general, TEXT);
    check("the specific class", specific, TEXT);
    return this.#call((wasm) => wasm.subsumes(general, specific));
  }

  compare(a: string, b: string): Api.Comparison | null {
    check("the first class", a, TEXT);
    check("the second class", b, TEXT);
    return this.#call((wasm) => wasm.compare(a, b));
  }

  entails(axiom: string): Api.Answer {
    check("the axiom", axiom, TEXT);
    return this.#call((wasm) => wasm.entails(axiom));
  }

  explain(axiom: string | { specific: string; general: string }, options?: Api.ExplainOptions): Api.Explanation {
    const { max = 1, names } = checkFields(options, { max: COUNT, names: oneOf("ids", "labels") });
    const explain = (text: string, general?: string) =>
      this.#call((wasm) => wasm.explain(text, general, toUint32(max), names === "labels"));
    if (typeof axiom !== "object" || axiom === null) {
      check("the axiom", axiom, TEXT);
      return explain(axiom);
    }
    const { specific, general } = axiom;
    check("the specific class", specific, TEXT);
    check("the general class", general, TEXT);
    return explain(specific, general);
  }

  rootCauses(): Api.RootCause[] {
    return this.#call((wasm) => wasm.rootCauses());
  }

  unstatedEquivalences(): string[][] {
    return this.#call((wasm) => wasm.unstatedEquivalences());
  }

  parents(c: string, options?: Api.RelatedOptions): string[] {
    return this.#related(c, "parents", checkFields(options, RELATED));
  }

  children(c: string, options?: Api.RelatedOptions): string[] {
    return this.#related(c, "children", checkFields(options, RELATED));
  }

  equivalents(c: string): string[] {
    return this.#related(c, "equivalents", {});
  }

  ancestors(c: string, options?: Lineage): string[] {
    return this.#related(c, "ancestors", checkFields(options, { ...RELATED, self: FLAG }));
  }

  descendants(c: string, options?: Lineage): string[] {
    return this.#related(c, "descendants", checkFields(options, { ...RELATED, self: FLAG }));
  }

  normalForm(c: string, options?: { stated?: boolean }): Api.NormalForm {
    check("the concept", c, TEXT);
    const { stated = false } = checkFields(options, { stated: FLAG });
    return this.#call((wasm) => wasm.normalForm(c, stated));
  }

  instances(c: string, options?: { direct?: boolean }): string[] {
    check("the class", c, TEXT);
    const { direct = false } = checkFields(options, { direct: FLAG });
    return unpackTexts(this.#call((wasm) => wasm.instances(c, direct)));
  }

  types(individual: string, options?: { direct?: boolean }): string[] {
    check("the individual", individual, TEXT);
    const { direct = false } = checkFields(options, { direct: FLAG });
    return unpackTexts(this.#call((wasm) => wasm.types(individual, direct)));
  }

  values(individual: string, property: string): string[] {
    check("the individual", individual, TEXT);
    check("the property", property, TEXT);
    return this.#call((wasm) => wasm.values(individual, property));
  }

  bounds(subject: string, property: string): Api.Bounds {
    check("the subject", subject, TEXT);
    check("the property", property, TEXT);
    return this.#call((wasm) => wasm.bounds(subject, property));
  }

  check(subject: string, c: string): Api.Check {
    check("the subject", subject, TEXT);
    check("the class", c, TEXT);
    return this.#call((wasm) => wasm.check(subject, c));
  }

  label(name: string, options?: Api.LanguageOptions): string | undefined {
    check("the name", name, TEXT);
    const { languages } = checkFields(options, { languages: TEXTS });
    return this.#call((wasm) => wasm.label(name, languages)) ?? undefined;
  }

  describe(names: string[], options?: Api.LanguageOptions): (Api.Entity | null)[] {
    check("the names", names, TEXTS);
    const { languages } = checkFields(options, { languages: TEXTS });
    return this.#call((wasm) => names.map((name) => wasm.describeName(name, languages)));
  }

  entities(kind?: Api.Kind): string[] {
    if (kind !== undefined) check("the kind", kind, KIND);
    return unpackTexts(this.#call((wasm) => wasm.entities(indexOfKind(kind))));
  }

  axioms(options?: { about?: string }): Api.Axiom[] {
    const { about } = checkFields(options, { about: TEXT });
    return this.#call((wasm) => wasm.axioms(about));
  }

  search(text: string, options?: Api.SearchOptions): Api.Match[] {
    check("the text", text, TEXT);
    const rules = { ...PAGE, under: TEXT, within: TEXT, kind: KIND, semanticTag: TEXT, deprecated: FLAG };
    const { limit, offset = 0, under, within, kind, semanticTag, ...rest } = checkFields(options, rules);
    const { deprecated = false, fuzzy = false, languages } = rest;
    const page = [limit && toUint32(limit), toUint32(offset)] as const;
    return this.#call((wasm) =>
      wasm.search(text, ...page, under, within, indexOfKind(kind), semanticTag, deprecated, fuzzy, languages),
    );
  }

  select(constraint: string, options?: Api.SelectOptions): Api.Selected {
    check("the constraint", constraint, TEXT);
    const rules = { ...PAGE, filter: TEXT, order: oneOf(...ORDERS) };
    const { filter, fuzzy = false, order, offset = 0, limit, languages } = checkFields(options, rules);
    const page = [order && ORDERS.indexOf(order), toUint32(offset), limit && toUint32(limit)] as const;
    const [total, iris, complete]: [number, Texts, boolean] = this.#call((wasm) =>
      wasm.select(constraint, filter, fuzzy, ...page, languages),
    );
    return { total, iris: unpackTexts(iris), complete };
  }

  matches(constraint: string, names: string[]): Api.Answer[] {
    check("the constraint", constraint, TEXT);
    check("the names", names, TEXTS);
    // They cross as one string. No name has a zero in it, and an empty one is as unknown.
    const joined = names.map((name) => (name.includes("\0") ? "\0" : `${name}\0`)).join("");
    const answers: Uint8Array = this.#call((wasm) => wasm.matches(constraint, joined));
    return names.map((_, at) => ANSWERS[answers[at] as number] as Api.Answer);
  }

  members(refset: string, where: Api.Member = {}): Api.Member[] {
    check("the reference set", refset, TEXT);
    check("the conditions", where, TEXTS_BY_NAME);
    return this.#call((wasm) => wasm.members(refset, Object.entries(where).flat()));
  }

  memberships(name: string): Api.Member[] {
    check("the name", name, TEXT);
    return this.#call((wasm) => wasm.memberships(name));
  }

  release(): Api.Release | undefined {
    return this.#call((wasm) => wasm.release()) ?? undefined;
  }

  validateExpression(expression: string): Api.Diagnostic[] {
    check("the expression", expression, TEXT);
    return this.#call((wasm) => wasm.validateExpression(expression));
  }

  save(options?: Api.SaveOptions): Uint8Array<ArrayBuffer> {
    const { keep } = checkFields(options, { keep: TEXT });
    return this.#call((wasm) => wasm.save(keep));
  }

  write(options?: Api.WriteOptions): string {
    const rules = {
      syntax: oneOf("functional", "readable"),
      axioms: oneOf(...SELECTIONS),
      allowLoss: FLAG,
      keep: TEXT,
    };
    const { syntax, axioms = "stated", allowLoss = false, keep } = checkFields(options, rules);
    return this.#call((wasm) => wasm.write(syntax === "readable", SELECTIONS.indexOf(axioms), allowLoss, keep));
  }

  add(axioms: string): Api.Change {
    check("the axioms", axioms, TEXT);
    return this.#call((wasm) => wasm.add(axioms));
  }

  remove(axioms: string): Api.Change {
    check("the axioms", axioms, TEXT);
    return this.#call((wasm) => wasm.remove(axioms));
  }

  free(): void {
    this.#instance.free();
  }

  [DISPOSE](): void {
    this.free();
  }
}
