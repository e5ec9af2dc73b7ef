// For one who types into Ask or the search what only ECL can answer: a constraint itself, or "A except B".
import { runConstraint } from "./constraint";

/** What is one name whatever it holds: a term, a quoted label or an IRI. */
const ENCLOSED = /\|[^|]*\||(?<![\p{L}\d])'[^']*'|<[a-z][\w+.-]*:[^\s<>]*>/giu;
/** ECL's own signs. `<<<` begins a compositional expression, and `[< 6]` is a range. */
const SIGNS = /^[\s(]*(<(?!<<)<?!?|>>?!?|!![<>]|\^)\s*[\p{L}\d(*^]|^[\s(]*\*\s*(:|$)|\sMINUS\s|\{\{|=\s*<</u;
const EXCEPT = /\s+(?:and not|but not|except)\s+|\s*⊓\s*¬\s*/i;
const OPERATOR = /[()[\]{}⊓⊔¬∃∀]|(^|\s)(and|or|not|some|only|value|min|max|exactly)(\s|$)/;

/** The constraint that `text` is, or that gives the list which it probably asks for. */
export function constraintIn(text: string): string | undefined {
  const typed = text.trim();
  const masked = (part: string) => part.replace(ENCLOSED, "x");
  if (SIGNS.test(masked(typed))) return typed;
  const names = typed.split(EXCEPT);
  if (names.length < 2 || names.length !== masked(typed).split(EXCEPT).length) return undefined;
  if (names.some((name) => name === "" || OPERATOR.test(masked(name)))) return undefined;
  // Bare words side by side are a label.
  const [kept, ...dropped] = names.map((name) => `<< ${/\s/.test(name) && name === masked(name) ? `'${name}'` : name}`);
  return `${kept} MINUS ${dropped.length > 1 ? `(${dropped.join(" OR ")})` : dropped[0]}`;
}

export function ConstraintHint({ text }: { text: string }) {
  const constraint = constraintIn(text);
  if (constraint === undefined) return null;
  return (
    <p class="detail constraint-hint">
      {constraint === text.trim() ? (
        "This looks like an expression constraint."
      ) : (
        <>
          <code>not</code> asks what the axioms rule out. To list the one except the other, use{" "}
          <code>{constraint}</code>.
        </>
      )}{" "}
      <button type="button" class="link" onClick={() => runConstraint(constraint)}>
        Run it as ECL
      </button>
    </p>
  );
}
