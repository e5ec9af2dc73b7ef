import { useRef, useState } from "preact/hooks";
import { Diagnostics, Switch } from "../ui/parts";
import { busy, type Classified, classified, failure } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { Branches } from "./branches";
import { Outline } from "./outline";
import { Search } from "./search";
import { Tree } from "./tree";

/** An ontology with no more classes than this opens expanded. */
const SMALL = 200;

function Browser({ of }: { of: Classified }) {
  const [obsolete, setObsolete] = useState(false);
  const toggled = useRef(new Map<string, boolean>()).current;
  const unfold = () =>
    new Outline(new Branches(of.reasoner, of.status, obsolete), toggled).unfold(of.size.classes <= SMALL);
  const { value: outline, errors, pending } = useQuery(of, unfold, [obsolete]);
  return (
    <>
      <Search of={of} obsolete={obsolete} />
      <div class={failure.value ? "tree-holder stale" : "tree-holder"} aria-busy={pending || busy.value}>
        {errors && <Diagnostics diagnostics={errors} />}
        {outline &&
          (outline.rows.value.length > 0 ? <Tree outline={outline} /> : <p class="empty">No classes to show.</p>)}
      </div>
      <footer class="status-line">
        <Switch label="Show obsolete classes" on={obsolete} onChange={setObsolete} />
      </footer>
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
    <section class="pane hierarchy-pane" aria-labelledby="hierarchy-heading">
      <header>
        <h2 id="hierarchy-heading">Classes</h2>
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
