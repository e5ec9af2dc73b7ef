import { packLink } from "../stored/link";
import { DEFAULT_SETTINGS } from "../stored/settings";
import { DialogButton, ShareLink } from "../ui/dialog";
import { Icon } from "../ui/icon";
import { FileButton } from "../ui/parts";
import { bin, files, open, openId, openSheet, sheets, work } from "./desk";
import { Downloads } from "./downloads";
import { EXAMPLES } from "./examples";
import { looseFiles } from "./given";
import { openFiles } from "./open-files";
import { BROWSED_EXAMPLE, shelf } from "./shelf";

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
  const browsed = files.value;
  const unlisted = browsed && ![...shelf.value, BROWSED_EXAMPLE].some(({ id }) => id === browsed.id);
  return (
    <div class="toolbar">
      <select
        class="input"
        aria-label="Examples and your work"
        value={openId.value}
        onChange={(event) => open(event.currentTarget.value)}
      >
        <Options label="Open now" of={unlisted ? [browsed] : []} />
        <Options label="Your work" of={sheets.value} />
        <Options label="Your files" of={shelf.value} />
        <Options label="Examples" of={[...EXAMPLES, BROWSED_EXAMPLE]} />
        <Options label="Deleted" of={bin.value} />
      </select>
      <button type="button" class="button" onClick={() => openSheet({ title: "", text: "", ...DEFAULT_SETTINGS })}>
        <Icon name="plus" />
        <span class="button-text">New</span>
      </button>
      <FileButton label="Open files" multiple onFiles={(chosen) => openFiles(looseFiles(chosen))} />
      <DialogButton icon="share" label="Share" title="Share this work">
        {browsed ? (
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
