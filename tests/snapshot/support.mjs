import assert from "node:assert/strict";
import { load } from "elver";

/** A call's result, or else its error's code. */
export function outcome(call) {
  try {
    return call();
  } catch (error) {
    assert.notEqual(error.code, "crash", error.message);
    return error.code ?? assert.fail(error);
  }
}

/** All that can be asked without an expression, about at most this many names. */
export function everything(reasoner, most = Number.POSITIVE_INFINITY) {
  const names = reasoner
    .entities()
    .slice(0, most)
    .map((iri) => `<${iri}>`);
  const about = (name) =>
    ["parents", "children", "ancestors", "normalForm", "types"].map((call) => outcome(() => reasoner[call](name)));
  return [
    reasoner.hierarchy(),
    reasoner.write({ allowLoss: true }),
    reasoner.describe(names),
    names.slice(0, 30).map(about),
    names.slice(0, 30).map((name) => reasoner.axioms({ about: name })),
    reasoner.search("a", { deprecated: true }),
    outcome(() => reasoner.select("* : * = *")),
  ];
}

/** Gives the snapshot, which opens to the same reasoner and is saved as the same bytes. */
export async function reopened(reasoner, options, most) {
  const bytes = reasoner.save();
  const restored = await load(bytes, options);
  assert.ok(Buffer.from(restored.save()).equals(bytes), "saving again gives the same bytes");
  assert.deepEqual(everything(restored, most), everything(reasoner, most));
  return load(bytes, options);
}
