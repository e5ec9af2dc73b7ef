// The foot of the first pane: what the reasoner says of the axioms as a whole.
import { count } from "../names";
import { NUMBER_SIGNS } from "../stored/settings";
import { AxiomList, Diagnostics } from "../ui/parts";
import { busy, classified, failure, restart, trial } from "./classifier";
import { currentSettings, files } from "./desk";
import { hasFixedNumbers } from "./shelf";

export function problems() {
  return failure.value ?? classified.value?.status.diagnostics;
}

function summary(): { tone: string; text: string } {
  const { status, size } = classified.value ?? {};
  if (failure.value) return { tone: "error", text: "Not classified" };
  if (!status || !size) return { tone: "info", text: "Classifying…" };
  if (status.consistent === false) return { tone: "error", text: "Inconsistent" };
  const { length } = status.unsatisfiable;
  const parts = [count(size.classes, "class", "classes"), count(size.axioms, "axiom")];
  if (length > 0) parts.push(`${length.toLocaleString("en")} unsatisfiable`);
  if (!status.complete) parts.push("may be incomplete");
  return { tone: length > 0 ? "error" : status.complete ? "good" : "warning", text: parts.join(" · ") };
}

function Trial() {
  if (!trial.value) return null;
  const putBack = () => {
    trial.value = undefined;
  };
  return (
    <section class="problems trial" aria-label="Repair on trial" tabIndex={0}>
      <div class="row spread">
        <strong>Trying without {trial.value.length === 1 ? "this axiom" : "these axioms"}</strong>
        <button type="button" class="button" onClick={putBack}>
          Put back
        </button>
      </div>
      <AxiomList axioms={trial.value} />
    </section>
  );
}

export function Status() {
  const { tone, text } = summary();
  const { numbers, cases } = currentSettings();
  const diagnostics = problems() ?? [];
  // What has no place in the text, such as a worker that died, may well go another way next time.
  const mayPass = !busy.value && failure.value?.every(({ line }) => !line);
  return (
    <>
      <Trial />
      {diagnostics.length > 0 && (
        <section class="problems" aria-label="Problems" tabIndex={0}>
          <Diagnostics diagnostics={diagnostics} />
          {mayPass && (
            <button type="button" class="button" onClick={restart}>
              Try again
            </button>
          )}
        </section>
      )}
      <footer class="status-line">
        <span class={`dot ${busy.value ? "info" : tone}`} />
        <span role="status" aria-label="Status" aria-busy={busy.value}>
          {text}
        </span>
        <span class="settings">
          {[!hasFixedNumbers(files.value) && `over ${NUMBER_SIGNS[numbers]}`, !cases && "without cases"]
            .filter(Boolean)
            .join(", ")}
        </span>
      </footer>
    </>
  );
}
