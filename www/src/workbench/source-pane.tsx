// The workbench's first pane: the editor, or the files that are being browsed, over what the reasoner says of them.
import type { EditorView } from "@codemirror/view";
import type { Progress } from "elver/worker";
import type { RefObject } from "preact";
import { Editor, SymbolBar } from "../editor/editor";
import { count } from "../names";
import { NUMBER_SIGNS } from "../stored/settings";
import { Icon } from "../ui/icon";
import { Diagnostics, List } from "../ui/parts";
import { busy, classified, failure, progress, restart } from "./classifier";
import { closeFiles, currentSettings, deleteWork, edit, type OpenFiles, opening, work } from "./desk";
import { isExample } from "./examples";

const PHASES: Record<Progress["phase"], string> = { read: "Reading", index: "Indexing", classify: "Classifying" };

function problems() {
  return failure.value ?? classified.value?.status.diagnostics;
}

function bytes(size: number): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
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

function Footer() {
  const { tone, text } = summary();
  const { numbers, cases } = currentSettings();
  const diagnostics = problems() ?? [];
  // What has no place in the text, such as a worker that died, may well go another way next time.
  const mayPass = !busy.value && failure.value?.every(({ line }) => !line);
  return (
    <>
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
          over {NUMBER_SIGNS[numbers]}
          {!cases && ", without cases"}
        </span>
      </footer>
    </>
  );
}

export function EditorPane({ view }: { view: RefObject<EditorView | null> }) {
  const { id, title, text } = work.value;
  return (
    <section class="pane source-pane" aria-label="Editor">
      <header>
        <h2>Axioms</h2>
        <SymbolBar view={() => view.current} />
      </header>
      {!isExample(id) && (
        <div class="work-title">
          <input aria-label="Title" value={title} onInput={(event) => edit({ title: event.currentTarget.value })} />
          <button
            type="button"
            class="button quiet"
            aria-label="Delete this work"
            title="Delete this work"
            onClick={deleteWork}
          >
            <Icon name="bin" />
          </button>
        </div>
      )}
      <Editor
        key={opening.value}
        view={view}
        label="Axioms"
        text={text}
        onChange={(text) => edit({ text })}
        diagnostics={problems()}
        placeholder="Type axioms, such as  Eel SubClassOf Fish,  or drop files here."
      />
      <Footer />
    </section>
  );
}

function Loading() {
  const { phase = "read", done = 0, total } = progress.value ?? {};
  return (
    <div class="loading">
      <label>
        {PHASES[phase]}… {phase === "read" && done > 0 && <span class="muted">{bytes(done)}</span>}
        <progress key={!total} {...(total ? { value: done, max: total } : {})} />
      </label>
      <button type="button" class="button" onClick={closeFiles}>
        Cancel
      </button>
    </div>
  );
}

export function FilesPane({ open }: { open: OpenFiles }) {
  return (
    <section class="pane source-pane files-pane" aria-label="Files">
      <header>
        <h2>Files</h2>
        <button type="button" class="link" onClick={closeFiles}>
          Back to the editor
        </button>
      </header>
      <div class="pane-body" tabIndex={0}>
        <h3 class="title">{open.title}</h3>
        <p class="muted">Read on this device, and browsed without the editor.</p>
        {busy.value && <Loading />}
        <List class="file-list" items={open.files}>
          {({ name, size }) => (
            <>
              <Icon name="file" />
              <span>{name}</span>
              <span class="where">{bytes(size)}</span>
            </>
          )}
        </List>
      </div>
      <Footer />
    </section>
  );
}
