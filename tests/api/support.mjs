import assert from "node:assert/strict";
import { ElverError } from "elver";

export const THING = "http://www.w3.org/2002/07/owl#Thing";

/** A check for `assert.throws` and `assert.rejects`: an `ElverError` with this code, whose message fits. */
export function failure(code, message = /./) {
  return (error) => {
    assert.ok(error instanceof ElverError, error.stack);
    assert.equal(error.code, code, error.message);
    assert.equal(error.diagnostics[0].code, code);
    assert.match(error.message, message);
    return true;
  };
}

/** A stream of the bytes in pieces of `size`. */
export function streamOf(bytes, size) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(at, at + size));
      at += size;
    },
  });
}

/** A binary tree of classes, C0 at its root, in functional syntax. */
export function tree(classes) {
  return Array.from({ length: classes - 1 }, (_, n) => `SubClassOf(C${n + 1} C${n >> 1})`).join("\n");
}
