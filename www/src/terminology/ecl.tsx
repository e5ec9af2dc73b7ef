// An expression constraint, and the concepts that meet it.
import type { Reasoner } from "elver/worker";
import { useMemo, useState } from "preact/hooks";
import { Editor } from "../editor/editor";
import { ClassLink } from "../inspector/links";
import { codeOf, count, describeEach, nameOf } from "../names";
import { Diagnostics, SourceContext, Verdict } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { draft, draftConstraint, runConstraint, submitted } from "./constraint";
import { completeConstraint } from "./constraint-completion";
import { ConstraintHint, constraintIn } from "./constraint-hint";
import { CsvButton } from "./csv-button";

const PAGE = 50;
const UNNUMBERED = { unnumbered: true };

async function membersOf(reasoner: Reasoner, constraint: string, limit?: number) {
  const { iris, total, complete } = await reasoner.select(constraint, { order: "label", limit });
  const members = [];
  for await (const entity of describeEach(reasoner, iris)) {
    const { iri, semanticTag = "", deprecated } = entity;
    members.push({ iri, code: codeOf(entity), name: nameOf(entity), semanticTag, deprecated });
  }
  return { members, total, complete };
}

async function rowsOf(reasoner: Reasoner, constraint: string): Promise<string[][]> {
  const { members } = await membersOf(reasoner, constraint);
  return [
    ["id", "label", "iri", "semantic tag", "active"],
    ...members.map(({ code, name, iri, semanticTag, deprecated }) => [
      code,
      name,
      iri,
      semanticTag,
      String(!deprecated),
    ]),
  ];
}

type Found = Awaited<ReturnType<typeof membersOf>>;

function Members({ found, rows, more }: { found: Found; rows(): Promise<string[][]>; more(): void }) {
  const { members, total, complete } = found;
  return (
    <>
      <div class="row spread">
        <p class="total" role="status">
          {!complete && "At least "}
          {count(total, "concept")}
        </p>
        {total > 0 && <CsvButton what="members" rows={rows} />}
      </div>
      {!complete && (
        <Verdict tone="unknown" title="Perhaps not the whole set">
          All that is listed belongs, but more may, since the hierarchy may be incomplete.
        </Verdict>
      )}
      <ul class="pairs members" aria-label="Members">
        {members.map(({ iri, code, name, semanticTag, deprecated }) => (
          <li key={iri}>
            <span>
              <ClassLink iri={iri} name={name} /> {semanticTag && <span class="tag">{semanticTag}</span>}{" "}
              {deprecated && <span class="tag warning">inactive</span>}
            </span>
            {code !== name && <span class="where">{code}</span>}
          </li>
        ))}
      </ul>
      {total > members.length && (
        <button type="button" class="link more" onClick={more}>
          Show more ({(total - members.length).toLocaleString("en")} left)
        </button>
      )}
    </>
  );
}

export function Ecl({ of }: { of: Classified }) {
  const { reasoner } = of;
  const constraint = submitted.value;
  const [wanted, setWanted] = useState({ constraint, limit: PAGE });
  const limit = wanted.constraint === constraint ? wanted.limit : PAGE;
  const { value, errors, pending } = useQuery(
    of,
    async () =>
      constraint === undefined ? undefined : { constraint, ...(await membersOf(reasoner, constraint, limit)) },
    [constraint, limit],
  );
  const found = value?.constraint === constraint ? value : undefined;
  const mistakes = pending ? undefined : errors;
  // The cause is a place in the constraint, and those that follow are places in the axioms.
  const cause = useMemo(() => mistakes?.slice(0, 1), [mistakes]);
  const run = () => runConstraint(draft.value);
  return (
    <>
      <div class="question">
        <div>
          <p class="caption">The concepts that meet</p>
          <Editor
            label="Expression constraint"
            placeholder="<< and a few letters of a concept"
            text={draft.value}
            onChange={draftConstraint}
            onSubmit={run}
            complete={(context) => completeConstraint(reasoner, context)}
            diagnostics={cause}
          />
        </div>
        <div class="row spread">
          <span class="muted small">Ctrl+Space lists the operators.</span>
          <button type="button" class="button primary" onClick={run}>
            Run
          </button>
        </div>
      </div>
      <div aria-busy={pending}>
        {mistakes && (
          <div role="alert">
            <SourceContext.Provider value={UNNUMBERED}>
              <Diagnostics diagnostics={mistakes} />
            </SourceContext.Provider>
          </div>
        )}
        {mistakes && constraintIn(draft.value) !== draft.value.trim() && <ConstraintHint text={draft.value} />}
        {found ? (
          <Members
            found={found}
            rows={() => rowsOf(reasoner, found.constraint)}
            more={() => setWanted({ constraint, limit: 2 * limit })}
          />
        ) : constraint === undefined ? (
          <p class="muted">
            SNOMED CT's Expression Constraint Language picks out a set of classes, in any ontology.{" "}
            <code>{"<< A"}</code> is A with all below it, and <code>{"< A : r = << B"}</code> keeps those that have an r
            in B. Sets join with <code>AND</code>, <code>OR</code> and <code>MINUS</code>.
          </p>
        ) : (
          pending && <p class="muted">Working…</p>
        )}
      </div>
    </>
  );
}
