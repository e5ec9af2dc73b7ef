import { tokens } from "../editor/tokens";

/** Longer text is shown without colour, so that one huge axiom does not become a huge DOM. */
const MAX_COLOURED = 4000;

export function Code({ text }: { text: string }) {
  if (text.length > MAX_COLOURED) return <code>{text}</code>;
  return (
    <code>
      {Array.from(tokens(text), ({ kind, text }) =>
        kind === "plain" || kind === "name" ? text : <span class={`token-${kind}`}>{text}</span>,
      )}
    </code>
  );
}

/** Plain text, in which `backticks` mark code. There is no other markup. */
export function Prose({ text }: { text: string }) {
  return <>{text.split("`").map((part, index) => (index % 2 ? <Code key={index} text={part} /> : part))}</>;
}
