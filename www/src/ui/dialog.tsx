import type { ComponentChildren } from "preact";
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon, type IconName } from "./icon";

interface Props {
  icon: IconName;
  label: string;
  title: string;
  children: ComponentChildren;
}

/** It is open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: { title: string; onClose(): void; children: ComponentChildren }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} closedby="any" onClose={onClose}>
      <div class="row spread">
        <h2 id={heading}>{title}</h2>
        <button type="button" class="button quiet" aria-label="Close" onClick={() => dialog.current?.close()}>
          <Icon name="cross" />
        </button>
      </div>
      {children}
    </dialog>
  );
}

/** A button, and the dialog that it opens. The content exists only while the dialog is open. */
export function DialogButton({ icon, label, title, children }: Props) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon name={icon} />
        <span class="button-text">{label}</span>
      </button>
      {open && (
        <Dialog title={title} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}

/** Shows and copies the link to this page with the fragment that `pack` makes. */
export function ShareLink({ pack }: { pack(): Promise<string> }) {
  const [link, setLink] = useState<string | Error>();
  const [copied, setCopied] = useState(false);
  // Where the clipboard is refused, the link is still there to be selected.
  const copy = (text: string) =>
    navigator.clipboard?.writeText(text).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  useEffect(() => {
    pack().then((fragment) => {
      const { href } = new URL(fragment, location.href);
      setLink(href);
      copy(href);
    }, setLink);
  }, []);
  if (link instanceof Error)
    return <p role="alert">This cannot be shared as a link: {link.message}. Send it as a file instead.</p>;
  if (!link) return null;
  return (
    <>
      <p class="muted">The link itself holds the text, after its #. Nothing is uploaded.</p>
      <div class="row">
        <input
          class="input"
          readOnly
          aria-label="Link"
          value={link}
          onFocus={(event) => event.currentTarget.select()}
        />
        <button type="button" class="button primary" onClick={() => copy(link)}>
          Copy
        </button>
      </div>
      <p class="muted small" role="status">
        {copied && "Copied to the clipboard."}
      </p>
    </>
  );
}
