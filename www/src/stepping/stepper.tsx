// The parts that both calculi show.
import type { Diagnostic, Position } from "elver/worker";
import type { ComponentChildren } from "preact";
import { useContext, useEffect } from "preact/hooks";
import { Icon, type IconName } from "../ui/icon";
import { Diagnostics, SourceContext } from "../ui/parts";
import { go } from "./state";

interface Props {
  at: number;
  last: number;
  /** What comes before the first step. */
  start: string;
  children?: ComponentChildren;
}

export function Stepper({ at, last, start, children }: Props) {
  // They are not disabled at either end, since a disabled button drops the keyboard's focus.
  const button = (icon: IconName, label: string, to: number) => (
    <button
      type="button"
      class="button"
      aria-label={label}
      title={label}
      aria-disabled={to === at}
      onClick={() => go(to)}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <div class="stepper">
      <div class="row">
        {button("first", `To the ${start.toLowerCase()}`, 0)}
        {button("back", "Step back", Math.max(0, at - 1))}
        {button("next", "Step forward", Math.min(last, at + 1))}
        {button("last", "To the last step", last)}
        <input
          type="range"
          aria-label="Step"
          min={0}
          max={last}
          value={at}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      </div>
      <div class="row spread">
        <span role="status">{at === 0 ? `${start}, then ${last} steps` : `Step ${at} of ${last}`}</span>
        {children}
      </div>
    </div>
  );
}

/** Lights up a step's axioms in the editor. */
export function useHighlight(step: object, axioms: Position[]): void {
  const { highlight } = useContext(SourceContext);
  useEffect(() => {
    highlight?.(axioms.filter(({ line }) => line));
    return () => highlight?.([]);
  }, [step, highlight]);
}

/** The axioms are known to read, so any position but that of an axiom beyond ALC is in the question. */
export function Refusal({ errors }: { errors: Diagnostic[] }) {
  const placed = errors.map((error) => (error.code === "beyond-alc" ? error : { ...error, line: undefined }));
  return (
    <div role="alert">
      <Diagnostics diagnostics={placed} />
    </div>
  );
}
