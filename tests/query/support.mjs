// An OBO file with relations, subsets, obsolete terms and cross-references.
export const OBO = "http://purl.obolibrary.org/obo/";

export const ANATOMY = `format-version: 1.2
ontology: an
subsetdef: slim "Slim"

[Term]
id: AN:0001
name: organ

[Term]
id: AN:0002
name: heart
def: "The organ that pumps." []
synonym: "cor" EXACT []
xref: MESH:D0063
xref: Wikipedia:Organ_of_love
alt_id: AN:0090
subset: slim
is_a: AN:0001

[Term]
id: AN:0003
name: heart valve
relationship: part_of AN:0002

[Term]
id: AN:0004
name: mitral valve
subset: slim
is_a: AN:0003

[Term]
id: AN:0005
name: obsolete ticker
is_obsolete: true
replaced_by: AN:0002

[Term]
id: AN:0006
name: obsolete innards
is_obsolete: true
consider: AN:0001

[Typedef]
id: part_of
name: part of
is_transitive: true
`;

/** A generator of whole numbers below a bound, from a seed. */
export function seeded(seed) {
  const below = (n) => {
    seed = (seed * 48271) % 2147483647;
    return seed % n;
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    some: (count, make) => Array.from({ length: count }, make),
  };
}
