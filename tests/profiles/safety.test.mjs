import assert from "node:assert/strict";
import { test } from "node:test";
import { validate } from "elver";
import { found } from "./support.mjs";

const INFANTS = "Infant SubClassOf age some [< 2]\nage value 0 SubClassOf Baby\nage value 1 SubClassOf Baby";

test("a property's verdict gives its relations, and its ranges as they are written", async () => {
  const { safety, profiles } = await validate(INFANTS, { numbers: "natural" });
  const { ranges, ...verdict } = safety[0];
  assert.deepEqual(verdict, { property: "age", numbers: "natural", positive: ["<"], negative: ["="], safe: false });
  assert.deepEqual(
    ranges.map(({ polarity, min, max, minOpen, maxOpen, line }) => [polarity, min, max, minOpen, maxOpen, line]),
    [
      ["positive", undefined, "2", true, true, 1],
      ["negative", "0", "0", false, false, 2],
      ["negative", "1", "1", false, false, 3],
    ],
  );
  assert.equal(profiles["el-numeric"], false);
});

test("the same axioms are safe over the other kinds of number", async () => {
  for (const numbers of ["integer", "rational", "real"]) {
    const { valid, safety } = await validate(INFANTS, { numbers, profile: "el-numeric" });
    assert.deepEqual([valid, safety[0].safe, safety[0].numbers], [true, true, numbers]);
  }
});

test("a cover is shown with its witness: as a warning, or as an error against el-numeric", async () => {
  const text = INFANTS.replace("[", "nonNegativeInteger[");
  const [warning, ...others] = await found("warning", text);
  assert.deepEqual([warning.code, warning.line, others], ["unsafe-range", 1, []]);
  assert.match(warning.message, /0 on line 2 and 1 on line 3 cover/);
  const { diagnostics } = await validate(text, { profile: "el-numeric" });
  assert.deepEqual(diagnostics, [{ ...warning, severity: "error" }]);
});

const ZERO_OR_ONE = "f value 0 SubClassOf G\nf value 1 SubClassOf G";
const BOTH_BOUNDS = "A SubClassOf f some integer[>= 0] and f some integer[<= 1]";

for (const [safe, why, text] of [
  [
    false,
    "the table fails, though these values have no cover",
    "A SubClassOf f some [> 5]\nf some [< 1] SubClassOf B\nf some [> 9] SubClassOf B",
  ],
  [true, "only values are concluded", "A SubClassOf f value 5\nf some [< 9] SubClassOf B\nf some [> 1] SubClassOf B"],
  [false, "an equivalence has both polarities", "A EquivalentTo f some [< 9]\nB EquivalentTo f some [> 1]"],
  [true, "bands do not cover one another", "A EquivalentTo f some [>= 0, < 9]\nB EquivalentTo f some [>= 9, < 20]"],
  [false, "two bounds leave two values", `A SubClassOf f some integer[>= 0, <= 1]\n${ZERO_OR_ONE}`],
  [
    false,
    "a wider negative range does not hide a cover",
    `A SubClassOf f some integer[>= 0, <= 1]\n${ZERO_OR_ONE}\nf some integer SubClassOf H`,
  ],
  [true, "two bounds are on different values", `${BOTH_BOUNDS}\n${ZERO_OR_ONE}`],
  [false, "functionality makes two bounds meet", `Functional: f\n${BOTH_BOUNDS}\n${ZERO_OR_ONE}`],
  [
    false,
    "a functional super-property does so too",
    `Functional: h\nf SubPropertyOf h\ng SubPropertyOf h\nA SubClassOf f some integer[>= 0] and g some integer[<= 1]\n${ZERO_OR_ONE}`,
  ],
  [false, "the property's range narrows it", `f Range nonNegativeInteger\nA SubClassOf f some [< 2]\n${ZERO_OR_ONE}`],
  [
    false,
    "a sub-property's values count",
    `g SubPropertyOf f\nA SubClassOf g some nonNegativeInteger[< 2]\n${ZERO_OR_ONE}`,
  ],
  [
    true,
    "integers do not cover the reals",
    "A SubClassOf f some [> 0]\nf some integer[< 5] SubClassOf B\nf some integer[>= 5] SubClassOf B",
  ],
  [
    false,
    "there are only two booleans",
    "A SubClassOf f some boolean\nf value true SubClassOf B\nf value false SubClassOf B",
  ],
]) {
  test(`f is ${safe ? "safe" : "unsafe"} where ${why}`, async () => {
    const { safety, profiles } = await validate(text);
    assert.equal(safety.find(({ property }) => property === "f").safe, safe);
    assert.equal(profiles["el-numeric"], safe);
  });
}

test("many thresholds on a functional property are safe", async () => {
  const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");
  const oneWay = lines(2000, (n) => `B${n} EquivalentTo f some [>= ${n}]`);
  const bands = lines(40, (n) => `f some [> ${n}, < ${n + 1}] SubClassOf B${n}`);
  const bounds = lines(40, (n) => `C${n} SubClassOf f some [> ${n}]\nD${n} SubClassOf f some [< ${n}]`);
  for (const text of [oneWay, `${bands}\n${bounds}`]) {
    assert.equal((await validate(`Functional: f\n${text}`)).safety[0].safe, true);
  }
});

test("a defined datatype counts with the bounds of its definition", async () => {
  const { safety } = await validate("Age EquivalentTo integer[>= 0, < 130]\nA SubClassOf f some Age");
  assert.deepEqual([safety[0].positive, safety[0].ranges[0].min, safety[0].ranges[0].max], [["<", ">="], "0", "130"]);
});
