// What differs between the ontology that is open and another release of it.
import { ClassLink } from "../inspector/links";
import { count } from "../names";
import { Diagnostics, FileButton, List, Section, Segments, SourceContext, Verdict } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { files, openId, sheets, work } from "../workbench/desk";
import { looseFiles, sourcesOf } from "../workbench/given";
import { inputOf, shelf } from "../workbench/shelf";
import { type Change, compare, comparison, type Other, stopComparing } from "./comparison";
import { CsvButton } from "./csv-button";

const ORDERS = [
  { value: true, text: "Earlier" },
  { value: false, text: "Later" },
];
/** A place may be in the other release, where the editor cannot go. */
const ELSEWHERE = {};

function Changes({ groups, complete }: { groups: [string, Change[]][]; complete: boolean }) {
  const rows = groups.flatMap(([title, changes]) =>
    changes.map(({ code, name, detail }) => [title.toLowerCase(), code, name, detail]),
  );
  return (
    <>
      <div class="row spread">
        <p class="total" role="status">
          {rows.length === 0 ? "No difference was found" : count(rows.length, "change")}
        </p>
        {rows.length > 0 && (
          <CsvButton what="changes" rows={async () => [["change", "id", "label", "detail"], ...rows]} />
        )}
      </div>
      {!complete && (
        <Verdict tone="unknown" title="Perhaps not the whole story">
          A hierarchy may be incomplete, so a difference may be missing, or only apparent.
        </Verdict>
      )}
      {groups.map(([title, changes]) => (
        <Section key={title} title={title} aside={<span class="where">{changes.length.toLocaleString("en")}</span>}>
          <List class="pairs members" items={changes}>
            {({ iri, code, name, detail, isHere }) => (
              <>
                <div>
                  {isHere ? <ClassLink iri={iri} name={name} /> : name}
                  {detail && <p class="muted small">{detail}</p>}
                </div>
                {code !== name && <span class="where">{code}</span>}
              </>
            )}
          </List>
        </Section>
      ))}
    </>
  );
}

function Choice({ of }: { of: Classified }) {
  const known: (Other & { id: string })[] = [
    ...shelf.value.map((browsed) => ({ ...browsed, input: () => inputOf(browsed) })),
    ...sheets.value.map(({ id, title, text }) => ({ id, title, input: async () => [{ name: title, data: text }] })),
  ].filter(({ id }) => id !== openId.value);
  function chooseFiles(chosen: File[]) {
    const given = looseFiles(chosen);
    if (chosen.length > 0) compare(of, { title: given.title, input: () => sourcesOf(given) }, true);
  }
  return (
    <div class="question">
      <p class="muted">
        Choose another release, to see which classes came, went or were relabelled, and whose inferred parents changed.
      </p>
      <div class="row">
        <FileButton label="Choose its files" multiple onFiles={chooseFiles} />
        {known.length > 0 && (
          <select
            class="input"
            aria-label="The other release"
            onChange={({ currentTarget }) => compare(of, known[currentTarget.selectedIndex - 1]!, true)}
          >
            <option>or one that you have here…</option>
            {known.map(({ id, title }) => (
              <option key={id}>{title}</option>
            ))}
          </select>
        )}
      </div>
    </div>
  );
}

export function Compare({ of }: { of: Classified }) {
  const current = comparison.value;
  // Files do not change while they are open, but a sheet does.
  if (!current || (!files.value && current.input !== of.input)) return <Choice of={of} />;
  const { other, otherIsEarlier, outcome, errors } = current;
  const titles = [other.title, (files.value ?? work.value).title];
  const [before, after] = otherIsEarlier ? titles : titles.reverse();
  const isRunning = !outcome && !errors;
  return (
    <div aria-busy={isRunning}>
      <div class="question">
        <p class="caption">
          From <bdi>{before}</bdi> to <bdi>{after}</bdi>
        </p>
        <div class="row spread">
          <span class="row">
            The other is
            <Segments
              label="The other is"
              choices={ORDERS}
              value={otherIsEarlier}
              onChange={(isEarlier) => compare(of, other, isEarlier)}
            />
          </span>
          <button type="button" class="button" onClick={stopComparing}>
            {isRunning ? "Cancel" : "Choose another"}
          </button>
        </div>
        {isRunning && <progress aria-label="Comparing" />}
      </div>
      <SourceContext.Provider value={ELSEWHERE}>
        {errors && <Diagnostics diagnostics={errors} />}
      </SourceContext.Provider>
      {outcome && <Changes {...outcome} />}
    </div>
  );
}
