// The workbench's first pane, where files are being browsed.
import type { Progress } from "elver/worker";
import { Icon } from "../ui/icon";
import { List } from "../ui/parts";
import { busy, cancel, progress } from "./classifier";
import { closeFiles, forgetFiles } from "./desk";
import { type Browsed, isSnapshot, keeping, kept } from "./shelf";
import { Status } from "./status";

const PHASES: Record<Progress["phase"], string> = { read: "Reading", index: "Indexing", classify: "Classifying" };

function bytes(size: number): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

function Loading() {
  const { phase = "read", done = 0, total } = progress.value ?? {};
  return (
    <div class="loading">
      <label>
        {PHASES[phase]}… {phase === "read" && done > 0 && <span class="muted">{bytes(done)}</span>}
        <progress key={!total} {...(total ? { value: done, max: total } : {})} />
      </label>
      <button type="button" class="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

function Keeping({ browsed }: { browsed: Browsed }) {
  const copy = kept.value.find(({ id }) => id === browsed.id);
  if (keeping.value.includes(browsed.id)) return <p class="muted keeping">Keeping a copy on this device…</p>;
  if (!copy) return null;
  return (
    <p class="muted keeping">
      {isSnapshot(browsed) ? "Opened from the copy that was kept" : "Kept"} on this device ({bytes(copy.size)},{" "}
      {new Date(copy.saved).toLocaleDateString()}).{" "}
      <button type="button" class="button" onClick={() => forgetFiles(browsed)}>
        Forget
      </button>
    </p>
  );
}

export function FilesPane({ browsed }: { browsed: Browsed }) {
  return (
    <section class="pane source-pane files-pane" aria-label="Files">
      <header>
        <h2>Files</h2>
        <button type="button" class="link" onClick={closeFiles}>
          Back to the editor
        </button>
      </header>
      <div class="pane-body" tabIndex={0}>
        <h3 class="title">{browsed.title}</h3>
        <p class="muted">Read on this device, and browsed without the editor.</p>
        {busy.value && <Loading />}
        <Keeping browsed={browsed} />
        <List class="file-list" items={browsed.given?.files ?? []}>
          {({ name, data }) => (
            <>
              <Icon name="file" />
              <span>{name}</span>
              <span class="where">{bytes(data.size)}</span>
            </>
          )}
        </List>
      </div>
      <Status />
    </section>
  );
}
