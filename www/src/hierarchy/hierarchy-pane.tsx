import { useEffect, useRef, useState } from "preact/hooks";
import { Diagnostics, Switch } from "../ui/parts";
import { busy, type Classified, classified, failure } from "../workbench/classifier";
import { selection, TREES, tree, treeOf } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";
import { ClassBranches } from "./branches";
import { individualBranches, propertyBranches } from "./listings";
import { Outline } from "./outline";
import { Search } from "./search";
import { Tree } from "./tree";

/** An ontology with no more classes than this opens expanded. */
const SMALL = 200;

function Browser({ of }: { of: Classified }) {
  const { reasoner, status, size } = of;
  const [obsolete, setObsolete] = useState(false);
  const toggled = useRef(new Map<string, boolean>()).current;
  const [shown, chosen] = [tree.value, selection.value];
  const { value, errors, pending } = useQuery(of, async () => {
    const classes = new ClassBranches(reasoner, status, obsolete);
    const others = { Properties: propertyBranches, Individuals: individualBranches };
    const branches = shown === "Classes" ? classes : await others[shown](reasoner);
    const outline = await new Outline(branches, toggled).unfold(shown !== "Classes" || size.classes <= SMALL);
    // A small ontology has been unfolded, so what is obsolete in it has been met.
    return {
      shown,
      outline,
      mayBeObsolete: obsolete || size.classes > SMALL || classes.metObsolete || typeof of.input !== "string",
    };
  }, [obsolete, shown]);
  useEffect(() => {
    if (!chosen?.reveal) return;
    const follow = async () => {
      const trees = (await reasoner.describe([chosen.iri]))[0]?.kinds.flatMap((kind) => treeOf(kind) ?? []) ?? [];
      if (trees[0] && !trees.includes(tree.value) && chosen === selection.value) tree.value = trees[0];
    };
    follow().catch(() => {});
  }, [chosen]);
  const outline = value?.shown === shown ? value.outline : undefined;
  return (
    <>
      <Search of={of} obsolete={obsolete} />
      <div class={failure.value ? "tree-holder stale" : "tree-holder"} aria-busy={pending || busy.value}>
        {errors && <Diagnostics diagnostics={errors} />}
        {outline &&
          (outline.rows.value.length > 0 ? (
            <Tree key={shown} outline={outline} />
          ) : (
            <p class="empty">No {shown.toLowerCase()} to show.</p>
          ))}
      </div>
      {value?.mayBeObsolete && (
        <footer class="status-line">
          <Switch label="Show obsolete and inactive classes" on={obsolete} onChange={setObsolete} />
        </footer>
      )}
    </>
  );
}

function Content() {
  const of = classified.value;
  if (!of) return <p class="empty">{failure.value ? "No hierarchy yet." : "Classifying…"}</p>;
  if (of.status.consistent === false)
    return <p class="empty">The axioms contradict one another, so there is no hierarchy.</p>;
  return <Browser of={of} />;
}

export function HierarchyPane() {
  return (
    <section class="pane hierarchy-pane" aria-label={tree.value}>
      <header>
        <h2 class="unseen">{tree.value}</h2>
        <select
          class="heading-menu"
          aria-label="Tree"
          value={tree.value}
          onChange={({ currentTarget }) => {
            tree.value = TREES[currentTarget.selectedIndex]!;
          }}
        >
          {TREES.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span role="status">
          {classified.value && failure.value && (
            <span class="tag warning" title="This is the hierarchy from before the error">
              Stale: last good result
            </span>
          )}
        </span>
      </header>
      <Content />
    </section>
  );
}
