// A combobox over labels, synonyms and ids.
import type { Kind } from "elver/worker";
import { useId, useState } from "preact/hooks";
import { describeAll, nameOf } from "../names";
import { runConstraint } from "../terminology/constraint";
import { constraintIn } from "../terminology/constraint-hint";
import { Icon } from "../ui/icon";
import type { Classified } from "../workbench/classifier";
import { select } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";

const PAGE = 30;

const KINDS: Partial<Record<Kind, string>> = {
  objectProperty: "property",
  dataProperty: "property",
  annotationProperty: "annotation property",
  individual: "individual",
  datatype: "datatype",
};

async function find({ reasoner }: Classified, text: string, deprecated: boolean, limit: number) {
  if (text.trim() === "") return undefined;
  const matches = await reasoner.search(text, { limit: limit + 1, deprecated });
  const entities = await describeAll(
    reasoner,
    matches.map(({ iri }) => iri),
  );
  const options = matches.slice(0, limit).map(({ iri, matched }) => {
    const entity = entities.get(iri)!;
    const { id, semanticTag, kinds } = entity;
    const name = nameOf(entity);
    const detail = [matched, id].find((text) => ![name, `${name} (${semanticTag})`].includes(text.replace(/^:/, "")));
    const tag = semanticTag ?? (kinds.includes("class") ? undefined : kinds[0] && KINDS[kinds[0]]);
    return { iri, name, detail, tag, retired: entity.deprecated && (semanticTag ? "inactive" : "obsolete") };
  });
  const isHidden =
    matches.length === 0 && !deprecated && (await reasoner.search(text, { limit: 1, deprecated: true })).length > 0;
  return { options, more: matches.length > limit, isHidden };
}

export function Search({ of, obsolete }: { of: Classified; obsolete: boolean }) {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const [focused, setFocused] = useState(false);
  const [active, setActive] = useState(0);
  const list = useId();
  const { value, errors, pending } = useQuery(of, () => find(of, text, obsolete, limit), [text, obsolete, limit]);
  const open = focused && text.trim() !== "" && (value ?? errors) !== undefined;
  const constraint = constraintIn(text);
  // The words of a constraint would find its concepts, which is not what it means. A label may well have "except" in it.
  const isConstraint = constraint === text.trim();
  const found = (!isConstraint && value?.options) || [];
  // The option after the matches brings more of them, or else leads to the ECL tab.
  const hasMore = !isConstraint && value?.more;
  const length = found.length + Number(hasMore || constraint !== undefined);

  function choose(iri: string | undefined) {
    if (iri === undefined) return;
    select(iri);
    setText("");
  }

  const option = (index: number) => ({
    id: `${list}-${index}`,
    "aria-selected": index === active,
    onMouseDown(event: MouseEvent) {
      event.preventDefault();
      take(index);
    },
  });

  function take(index: number) {
    if (index < found.length) choose(found[index]?.iri);
    else if (hasMore) setLimit(limit * 2);
    else handOver();
  }

  function handOver() {
    if (constraint === undefined) return;
    runConstraint(constraint);
    setText("");
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && length > 0) {
      const next = (active + step + length) % length;
      setActive(next);
      document.getElementById(`${list}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") {
      // A quick typist is ahead of the list, and means the best match for what is typed now.
      if (pending && !isConstraint)
        find(of, text, obsolete, 1).then(
          (latest) => (latest?.options[0] ? choose(latest.options[0].iri) : handOver()),
          () => {},
        );
      else take(active);
    } else if (event.key === "Escape") setText("");
    else return;
    event.preventDefault();
  }

  return (
    <div class="search">
      <Icon name="search" />
      <input
        class="input"
        type="text"
        role="combobox"
        aria-label="Search"
        placeholder="Search names, synonyms, ids"
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={open && length > 0}
        aria-controls={list}
        aria-activedescendant={open && active < length ? `${list}-${active}` : undefined}
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setActive(0);
          setLimit(PAGE);
        }}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
      <div
        id={list}
        class="matches"
        role="listbox"
        aria-label="Matches"
        aria-busy={pending}
        tabIndex={-1}
        hidden={!open || length === 0}
      >
        {open &&
          found.map(({ iri, name, detail, tag, retired }, index) => (
            <div key={iri} role="option" tabIndex={-1} {...option(index)}>
              <bdi>{name}</bdi> {tag && <span class="tag">{tag}</span>}{" "}
              {retired && <span class="tag warning">{retired}</span>} <span class="muted small">{detail}</span>
            </div>
          ))}
        {open && length > found.length && (
          <div role="option" class="link" tabIndex={-1} {...option(found.length)}>
            {hasMore ? `These are the first ${found.length}. Show more` : `Run ${constraint} as ECL`}
          </div>
        )}
      </div>
      {open && length === 0 && (
        <p class="matches muted" role="status">
          {errors?.[0]?.message ??
            (value?.isHidden
              ? "Only what is obsolete or inactive matches. The switch below shows it."
              : "Nothing matches.")}
        </p>
      )}
    </div>
  );
}
