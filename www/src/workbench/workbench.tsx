import type { EditorView } from "@codemirror/view";
import type { Position } from "elver/worker";
import { useMemo, useRef, useState } from "preact/hooks";
import { goTo, highlight } from "../editor/extensions";
import { HierarchyPane } from "../hierarchy/hierarchy-pane";
import { Inspector } from "../inspector/inspector";
import { type Source, SourceContext } from "../ui/parts";
import { classified } from "./classifier";
import { files, opening, work } from "./desk";
import { EditorPane } from "./editor-pane";
import { Excerpt } from "./excerpt";
import { FilesPane } from "./files-pane";
import { fileCalled } from "./given";

export function Workbench() {
  const view = useRef<EditorView>(null);
  const [excerpt, setExcerpt] = useState<Position>();
  const browsed = files.value;
  const fileOf = (source: string | undefined) => browsed?.given && fileCalled(browsed.given, source);
  const source = useMemo((): Source => {
    if (browsed) return { goTo: setExcerpt, reaches: (source) => fileOf(source) !== undefined };
    return {
      goTo: (position) => view.current && goTo(view.current, position),
      // Lines found in an earlier text would light up the wrong axioms.
      highlight: (positions) =>
        view.current && highlight(view.current, classified.peek()?.input === work.peek().text ? positions : []),
    };
  }, [browsed]);
  const file = fileOf(excerpt?.source);
  return (
    <SourceContext.Provider value={source}>
      <main class={browsed ? "workbench browsing" : "workbench"}>
        {browsed ? <FilesPane browsed={browsed} /> : <EditorPane view={view} />}
        <HierarchyPane key={`hierarchy ${opening.value}`} />
        <Inspector key={`inspector ${opening.value}`} />
        {excerpt && file && <Excerpt file={file} position={excerpt} onClose={() => setExcerpt(undefined)} />}
      </main>
    </SourceContext.Provider>
  );
}
