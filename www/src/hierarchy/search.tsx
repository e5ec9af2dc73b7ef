// A combobox over labels, synonyms and ids.
import { useId, useState } from "preact/hooks";
import { describeAll, nameOf } from "../names";
import { Icon } from "../ui/icon";
import type { Classified } from "../workbench/classifier";
import { select } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";

const LIMIT = 30;

async function find({ reasoner }: Classified, text: string, deprecated: boolean) {
  if (text.trim() === "") return undefined;
  const matches = await reasoner.search(text, { kind: "class", limit: LIMIT, deprecated });
  const entities = await describeAll(
    reasoner,
    matches.map(({ iri }) => iri),
  );
  return matches.map(({ iri, matched }) => {
    const entity = entities.get(iri)!;
    const name = nameOf(entity);
    const detail = [matched, entity.id].find((text) => text.replace(/^:/, "") !== name);
    return { iri, name, detail };
  });
}

export function Search({ of, obsolete }: { of: Classified; obsolete: boolean }) {
  const [text, setText] = useState("");
  const [focused, setFocused] = useState(false);
  const [active, setActive] = useState(0);
  const list = useId();
  const { value: found, pending } = useQuery(of, () => find(of, text, obsolete), [text, obsolete]);
  const open = focused && text.trim() !== "" && found !== undefined;

  function choose(iri: string | undefined) {
    if (iri === undefined) return;
    select(iri);
    setText("");
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found?.length) {
      const next = (active + step + found.length) % found.length;
      setActive(next);
      document.getElementById(`${list}-${next}`)?.scrollIntoView({ block: "nearest" });
    } else if (event.key === "Enter") {
      // A quick typist is ahead of the list, and means the best match for what is typed now.
      if (pending)
        find(of, text, obsolete).then(
          (latest) => choose(latest?.[0]?.iri),
          () => {},
        );
      else choose(found?.[active]?.iri);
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
        aria-expanded={open && found.length > 0}
        aria-controls={list}
        aria-activedescendant={open && found[active] ? `${list}-${active}` : undefined}
        value={text}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setActive(0);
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
        hidden={!open || found.length === 0}
      >
        {open &&
          found.map(({ iri, name, detail }, index) => (
            <div
              key={iri}
              id={`${list}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onMouseDown={(event) => {
                event.preventDefault();
                choose(iri);
              }}
            >
              <bdi>{name}</bdi> <span class="muted small">{detail}</span>
            </div>
          ))}
      </div>
      {open && found.length === 0 && (
        <p class="matches muted" role="status">
          No class matches.
        </p>
      )}
    </div>
  );
}
