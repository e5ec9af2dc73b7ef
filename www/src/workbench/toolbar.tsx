import { packLink } from "../stored/link";
import { DEFAULT_SETTINGS } from "../stored/settings";
import { DialogButton, ShareLink } from "../ui/dialog";
import { Icon } from "../ui/icon";
import { FileButton } from "../ui/parts";
import { files, openSheet, openWork, sheets, work } from "./desk";
import { Downloads } from "./downloads";
import { EXAMPLES, RELEASE_EXAMPLE } from "./examples";
import { openFiles, openReleaseExample } from "./open-files";

function choose(id: string): void {
  const chosen = [...sheets.value, ...EXAMPLES].find((sheet) => sheet.id === id);
  if (chosen) openWork(chosen);
  else if (id === RELEASE_EXAMPLE.id) openReleaseExample();
}

function Options({ label, of }: { label: string; of: { id: string; title: string }[] }) {
  if (of.length === 0) return null;
  return (
    <optgroup label={label}>
      {of.map(({ id, title }) => (
        <option key={id} value={id}>
          {title || "Untitled"}
        </option>
      ))}
    </optgroup>
  );
}

function packWork(): Promise<string> {
  const { title, text, numbers, cases } = work.value;
  return packLink("axioms", { title, text, numbers, cases });
}

export function Toolbar() {
  const open = files.value;
  const current = open ? (open.id ?? "files") : work.value.id;
  const unlisted = open ? !open.id : ![...sheets.value, ...EXAMPLES].some(({ id }) => id === current);
  return (
    <div class="toolbar">
      <select
        class="input"
        aria-label="Examples and your work"
        value={current}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <Options label="Open now" of={unlisted ? [{ id: current, title: (open ?? work.value).title }] : []} />
        <Options label="Your work" of={sheets.value} />
        <Options label="Examples" of={[...EXAMPLES, RELEASE_EXAMPLE]} />
      </select>
      <button type="button" class="button" onClick={() => openSheet({ title: "", text: "", ...DEFAULT_SETTINGS })}>
        <Icon name="plus" />
        <span class="button-text">New</span>
      </button>
      <FileButton label="Open files" multiple onFiles={openFiles} />
      <DialogButton icon="share" label="Share" title="Share this work">
        {open ? (
          <p>A link carries what is in the editor. Files that are only browsed are shared by sending them.</p>
        ) : (
          <ShareLink pack={packWork} />
        )}
      </DialogButton>
      <DialogButton icon="download" label="Download" title="Download the hierarchy">
        <Downloads />
      </DialogButton>
    </div>
  );
}
