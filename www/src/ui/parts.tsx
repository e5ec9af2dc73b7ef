// Small pieces that every panel uses.
import type { Axiom, Diagnostic, Position } from "elver/worker";
import { type ComponentChildren, createContext } from "preact";
import { useContext, useState } from "preact/hooks";
import { plainly } from "../wording";
import { Code, Prose } from "./code";
import { Icon, type IconName } from "./icon";

/** What the surroundings can do with a position in the axioms. */
export interface Source {
  /** Absent where there is no editor to go to. */
  goTo?(position: Position): void;
  /** Whether `goTo` can show a place in this file. By default it can. */
  reaches?(source: string | undefined): boolean;
  highlight?(positions: Position[]): void;
  /** For surroundings in which a line number would mean nothing. */
  unnumbered?: boolean;
}

export const SourceContext = createContext<Source>({});

export function Where({ position }: { position: Position }) {
  const { goTo, reaches, unnumbered } = useContext(SourceContext);
  const { line, source } = position;
  if (unnumbered || !(line || source)) return null;
  const text = [source?.split("/").at(-1), line && `line ${line}`].filter(Boolean).join(", ");
  const classes = source ? "where in-file" : "where";
  if (!goTo || !line || reaches?.(source) === false) {
    return (
      <span class={classes} title={source}>
        {text}
      </span>
    );
  }
  return (
    <button type="button" class={`${classes} link`} title={source} onClick={() => goTo(position)}>
      {text}
    </button>
  );
}

export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <section class="section">
      <header>
        <h3>{title}</h3>
        {aside}
      </header>
      {children}
    </section>
  );
}

const PAGE = 30;

/** A list that shows its items a page at a time. */
export function List<T>(props: { items: T[]; class: string; children(item: T, index: number): ComponentChildren }) {
  const [shown, setShown] = useState(PAGE);
  const rest = props.items.length - shown;
  return (
    <>
      <ul class={props.class}>
        {props.items.slice(0, shown).map((item, index) => (
          <li key={index}>{props.children(item, index)}</li>
        ))}
      </ul>
      {rest > 0 && (
        <button type="button" class="link more" onClick={() => setShown(shown + 5 * PAGE)}>
          Show more ({rest.toLocaleString("en")} left)
        </button>
      )}
    </>
  );
}

export function AxiomList({ axioms }: { axioms: Axiom[] }) {
  return (
    <List class="axioms" items={axioms}>
      {(axiom) => (
        <>
          <Code text={axiom.readable} />
          <Where position={axiom} />
        </>
      )}
    </List>
  );
}

export function Diagnostics({ diagnostics }: { diagnostics: Diagnostic[] }) {
  return (
    <List class="diagnostics" items={diagnostics.map(plainly)}>
      {(diagnostic) => (
        <>
          <span class={diagnostic.severity} role="img" aria-label={diagnostic.severity}>
            <Icon name={diagnostic.severity} />
          </span>
          <div>
            <p>
              <Prose text={diagnostic.message} />
            </p>
            {diagnostic.axiom && <Code text={diagnostic.axiom} />}
            {diagnostic.help && (
              <p class="muted">
                <Prose text={diagnostic.help} />
              </p>
            )}
          </div>
          <Where position={diagnostic} />
        </>
      )}
    </List>
  );
}

const TONE_ICONS: Record<"yes" | "no" | "unknown", IconName> = { yes: "check", no: "cross", unknown: "unknown" };

export function Verdict(props: { tone: keyof typeof TONE_ICONS; title: string; children?: ComponentChildren }) {
  return (
    <div class={`verdict ${props.tone}`} role="status">
      <Icon name={TONE_ICONS[props.tone]} />
      <div>
        <strong>{props.title}</strong>
        {props.children && <p>{props.children}</p>}
      </div>
    </div>
  );
}

interface Choice<T> {
  value: T;
  text: string;
  /** The accessible name, where `text` is only a sign. */
  label?: string;
}

export function Segments<T>(props: { label: string; choices: Choice<T>[]; value: T; onChange(value: T): void }) {
  return (
    <div class="segments" role="radiogroup" aria-label={props.label}>
      {props.choices.map(({ value, text, label }) => (
        <label key={text} title={label}>
          <input
            type="radio"
            name={props.label}
            aria-label={label}
            checked={value === props.value}
            onChange={() => props.onChange(value)}
          />
          {text}
        </label>
      ))}
    </div>
  );
}

export function Switch(props: { label: string; on: boolean; onChange(on: boolean): void }) {
  return (
    <label class="switch">
      <input
        type="checkbox"
        role="switch"
        aria-checked={props.on}
        checked={props.on}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function FileButton(props: { label: string; multiple?: boolean; onFiles(files: File[]): void }) {
  return (
    <label class="button file-button">
      <Icon name="folder" />
      <span class="button-text">{props.label}</span>
      <input
        type="file"
        aria-label={props.label}
        multiple={props.multiple}
        onChange={({ currentTarget: input }) => {
          props.onFiles([...(input.files ?? [])]);
          // Choosing the same file again, after it has changed on disk, must count as a change.
          input.value = "";
        }}
      />
    </label>
  );
}
