import type { EditorView } from "@codemirror/view";
import { useMemo, useRef } from "preact/hooks";
import { goTo, highlight } from "../editor/extensions";
import { HierarchyPane } from "../hierarchy/hierarchy-pane";
import { Inspector } from "../inspector/inspector";
import { type Source, SourceContext } from "../ui/parts";
import { classified } from "./classifier";
import { files, opening, work } from "./desk";
import { EditorPane, FilesPane } from "./source-pane";

export function Workbench() {
  const view = useRef<EditorView>(null);
  const open = files.value;
  const source = useMemo((): Source => {
    if (open) return {};
    return {
      goTo: (position) => view.current && goTo(view.current, position),
      // Lines found in an earlier text would light up the wrong axioms.
      highlight: (positions) =>
        view.current && highlight(view.current, classified.peek()?.input === work.peek().text ? positions : []),
    };
  }, [open]);
  return (
    <SourceContext.Provider value={source}>
      <main class={open ? "workbench browsing" : "workbench"}>
        {open ? <FilesPane open={open} /> : <EditorPane view={view} />}
        <HierarchyPane key={`hierarchy ${opening.value}`} />
        <Inspector key={`inspector ${opening.value}`} />
      </main>
    </SourceContext.Provider>
  );
}
