// The section on formularies: a value and a threshold for each drug, and one order against many rules.
import { classify, probe, typical } from "./elver.js";
import { type Context, checked, count, megabytes, NOT_MEASURED, ratio, type Section, section, time } from "./report.js";

const RULES = 200;

const each = (n: number, make: (index: number) => string) => Array.from({ length: n }, (_, index) => make(index));

function drugs(context: Context): string {
  const sizes = [10_000, 100_000].map((size) => context.inputs.scaled(size));
  const runs = sizes.map((n) => {
    const axioms = (i: number) =>
      `Tablet${i} SubClassOf Drug${i} and mg value ${i}\nHigh${i} EquivalentTo Drug${i} and mg some integer[>= ${i}]`;
    const hierarchy = (i: number) => `Tablet${i} SubClassOf High${i}\nHigh${i} SubClassOf Drug${i}`;
    return {
      own: classify(context, context.inputs.readable(`${count(n)} drugs`, each(n, axioms))),
      stated: classify(context, context.inputs.readable(`${count(n)} drugs, stated`, each(n, hierarchy))),
    };
  });
  const rows = runs.map(({ own, stated }, at) => [
    count(sizes[at]),
    time(own.ms),
    megabytes(own.megabytes),
    at === 0 ? NOT_MEASURED : ratio(own.ms, runs[0].own.ms),
    time(stated.ms),
    ratio(own.ms, stated.ms),
    checked(context, own.complete && own.digest === stated.digest, `${sizes[at]} drugs give the stated hierarchy`),
  ]);
  const method =
    "Each drug has `Tablet7 SubClassOf Drug7 and mg value 7` and `High7 EquivalentTo Drug7 and mg some integer[>= 7]`. " +
    "From the file to the hierarchy, against the same hierarchy stated with no numbers.";
  const header = ["drugs", "time", "peak memory", "against the first", "stated", "against the stated", "same result"];
  return section("A formulary", method, header, rows);
}

function orders(context: Context): string {
  const rules = (subject: (i: number) => string) => [
    "dose Unit mg\nweight Unit kg\nFunctional: dose, weight\nweight Range [> 0]",
    ...each(
      RULES,
      (i) => `Over${i} EquivalentTo ${subject(i)} and (dose, weight) some [dose / weight > ${i + 1} 'mg/kg']`,
    ),
    ...each(RULES, (i) => `Over${i} SubClassOf Unsafe`),
    "weighed Type Order and Drug7 and dose value 0.3 g and weight value 20 kg",
    "unweighed Type Order and Drug7 and dose value 0.3 g",
  ];
  const inputs = [
    context.inputs.readable(
      "a rule for each drug",
      rules((i) => `Order and Drug${i}`),
    ),
    context.inputs.readable(
      "all rules for one drug",
      rules(() => "Order"),
    ),
  ];
  const rows = inputs.flatMap((input) =>
    Object.entries({ weighed: "always", unweighed: "depends weight" }).map(([order, right]) => {
      const { load, first, ms, answer } = typical(context, () => probe("check", input, order));
      const isRight = checked(context, answer === right, `the ${order} order against ${input.name} is ${right}`);
      return [input.name, order, time(load), time(first), time(ms), `1/${count(load / ms)}`, isRight];
    }),
  );
  const method =
    `\`check\` of one order against a class that any of ${RULES} rules \`dose / weight > k\` leads to. ` +
    "The first call also builds a table and has V8 compile its code; the median is of the 200 after it.";
  const header = ["rules", "order", "load", "first call", "median", "share of the load", "right answer"];
  return section("One order against many rules", method, header, rows);
}

export const formulary: Section = async (context) => `${drugs(context)}\n${orders(context)}`;
