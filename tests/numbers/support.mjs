export const DOSING = `
dose Unit mg
weight Unit kg
weight Range [> 0]
Functional: dose
Functional: weight
Functional: times
Safe EquivalentTo Order and dose some [<= 1 g] and (dose, weight) some [dose / weight <= 15 'mg/kg']
Heavy EquivalentTo (dose, times) some [dose * times > 4 g]
order1 Type Order and dose value 0.3 g and weight value 44 '[lb_av]'
`;

/** Runs a property on each seed, or on those of ELVER_SEEDS, with a source of random choices. */
export async function forSeeds(count, property) {
  const [from, to] = process.env.ELVER_SEEDS?.split("..").map(Number) ?? [0, count];
  for (let seed = from; seed < to; seed++) {
    let state = seed * 7919 + 1;
    const below = (n) => {
      for (let i = 0; i < 3; i++) state = (state * 48271) % 0x7fffffff;
      return state % n;
    };
    await property({ below, pick: (items) => items[below(items.length)] }).catch((error) => {
      error.message = `seed ${seed}: ${error.message}`;
      throw error;
    });
  }
}
