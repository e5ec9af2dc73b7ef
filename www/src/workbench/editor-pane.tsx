// The workbench's first pane, where a sheet is open.
import type { EditorView } from "@codemirror/view";
import type { RefObject } from "preact";
import { Editor, SymbolBar } from "../editor/editor";
import { Icon } from "../ui/icon";
import { deleteWork, edit, eraseWork, isDeleted, opening, restoreWork, work } from "./desk";
import { isExample } from "./examples";
import { problems, Status } from "./status";

/** The first click of two puts another sheet's button under the pointer, which the second is not meant for. */
const once = (act: () => void) => (event: MouseEvent) => {
  if (event.detail <= 1) act();
};

function TitleBar() {
  const { id, title } = work.value;
  if (isDeleted.value) {
    return (
      <div class="work-title deleted">
        <span>This sheet is deleted.</span>
        <button type="button" class="link" onClick={once(eraseWork)}>
          Erase for good
        </button>
        <button type="button" class="link" onClick={once(() => restoreWork(id))}>
          Restore
        </button>
      </div>
    );
  }
  return (
    <div class="work-title">
      <input aria-label="Title" value={title} onInput={(event) => edit({ title: event.currentTarget.value })} />
      <button
        type="button"
        class="button quiet"
        aria-label="Delete this work"
        title="Delete this work"
        onClick={once(deleteWork)}
      >
        <Icon name="bin" />
      </button>
    </div>
  );
}

export function EditorPane({ view }: { view: RefObject<EditorView | null> }) {
  const { id, text } = work.value;
  return (
    <section class="pane source-pane" aria-label="Editor">
      <header>
        <h2>Axioms</h2>
        <SymbolBar view={() => view.current} />
      </header>
      {!isExample(id) && <TitleBar />}
      <Editor
        key={opening.value}
        view={view}
        label="Axioms"
        text={text}
        focused={text === ""}
        onChange={(text) => edit({ text })}
        diagnostics={problems()}
        placeholder="Type axioms, such as  Eel SubClassOf Fish,  or drop files here."
      />
      <Status />
    </section>
  );
}
