import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Classified } from "../workbench/classifier";

const MAX_UNASKED_AXIOMS = 1000;

export const waitsForRequest = ({ size }: Classified) => size.axioms > MAX_UNASKED_AXIOMS;

/** For what is quick on a small ontology and may be slow on a large one, where it waits for a button. */
export function OnRequest({ of, label, children }: { of: Classified; label: string; children: ComponentChildren }) {
  const [asked, setAsked] = useState(false);
  if (asked || !waitsForRequest(of)) return <>{children}</>;
  return (
    <p class="section">
      <button type="button" class="button" onClick={() => setAsked(true)}>
        {label}
      </button>
    </p>
  );
}
