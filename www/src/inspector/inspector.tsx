// The workbench's third pane, and its tabs.
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Compare } from "../terminology/compare";
import { Ecl } from "../terminology/ecl";
import { busy, type Classified, classified, failure } from "../workbench/classifier";
import { selection, type Tab, tab, tabs, tree } from "../workbench/selection";
import { Ask } from "./ask";
import { Check } from "./check";
import { ClassView } from "./class-view";
import { StepThrough } from "./step-through";

const PANELS: Record<Tab, (props: { of: Classified }) => ComponentChildren> = {
  Class: ClassView,
  Ask,
  ECL: Ecl,
  Check,
  "Step through": StepThrough,
  Compare,
};

const ONE_OF = { Classes: "Class", Properties: "Property", Individuals: "Individual" };
/** These ask the reasoner. The others read the input for themselves. */
const FOLLOW_A_TRIAL = ["Class", "Ask", "ECL"];

/** Why the panel is not about the axioms as they stand. */
function caveat(of: Classified): string | undefined {
  if (failure.value) return "Out of date: this is about the axioms from before the error.";
  if (of.without.length === 0) return undefined;
  return FOLLOW_A_TRIAL.includes(tab.value)
    ? "This is without the axioms of the repair on trial."
    : "This is about all the axioms, with no repair.";
}

function onKeyDown(event: KeyboardEvent) {
  const names = tabs.value;
  const at = names.indexOf(tab.value);
  const next = { ArrowRight: at + 1, ArrowLeft: at + names.length - 1, Home: 0, End: names.length - 1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  tab.value = names[next % names.length]!;
  document.getElementById(`tab-${next % names.length}`)?.focus();
}

export function Inspector() {
  const of = classified.value;
  const Panel = PANELS[tab.value];
  const header = useRef<HTMLElement>(null);
  // On a phone this pane is below the tree, where a choice would otherwise go unseen.
  useEffect(() => {
    if (selection.value) header.current?.scrollIntoView({ block: "nearest" });
  }, [selection.value]);
  return (
    <section class="pane inspector" aria-label="Inspector">
      <header ref={header}>
        <h2 class="unseen">Inspector</h2>
        <div role="tablist" aria-label="Views" onKeyDown={onKeyDown}>
          {tabs.value.map((name, index) => (
            <button
              key={name}
              id={`tab-${index}`}
              type="button"
              role="tab"
              aria-selected={name === tab.value}
              aria-controls="panel"
              tabIndex={name === tab.value ? 0 : -1}
              onClick={() => {
                tab.value = name;
              }}
            >
              {name === "Class" ? ONE_OF[tree.value] : name}
            </button>
          ))}
        </div>
      </header>
      <div
        key={tab.value}
        id="panel"
        class={`pane-body${of && failure.value ? " stale" : ""}${of && busy.value ? " overtaken" : ""}`}
        role="tabpanel"
        aria-labelledby={`tab-${tabs.value.indexOf(tab.value)}`}
        tabIndex={0}
      >
        {of ? <Panel of={of} /> : <p class="empty">Nothing is classified yet.</p>}
      </div>
      <p class="caveat" role="status">
        {of && caveat(of)}
      </p>
    </section>
  );
}
