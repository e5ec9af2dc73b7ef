// Names that lead to a class, a property or an individual, and the "Why?" beside them.
import type { Signal } from "@preact/signals";
import type { Namer } from "../names";
import { Code } from "../ui/code";
import { ExplanationView, explain } from "../ui/explanation";
import { Diagnostics, List, Section } from "../ui/parts";
import { subClassAxiom, THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { select } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";
import { OtherJustifications } from "./justifications";

export function ClassLink({ iri, name }: { iri: string; name: string }) {
  if (iri === THING) return <span>{name}</span>;
  return (
    <button type="button" class="link name" onClick={() => select(iri)}>
      {name}
    </button>
  );
}

export function ClassList({ title, iris, name }: { title: string; iris: string[]; name: Namer }) {
  if (iris.length === 0) return null;
  return (
    <Section title={title}>
      <List class="chips" items={iris}>
        {(iri) => <ClassLink iri={iri} name={name(iri)} />}
      </List>
    </Section>
  );
}

export function Why({ of, axiom }: { of: Classified; axiom: string }) {
  const { value, errors } = useQuery(of, () => explain(of.reasoner, axiom), [axiom]);
  if (errors) return <Diagnostics diagnostics={errors} />;
  if (!value) return <p class="muted">Finding the reason…</p>;
  const { explanation } = value;
  return (
    <>
      <ExplanationView {...value} />
      {explanation.answer && <OtherJustifications of={of} goal={axiom} first={explanation.justification} />}
    </>
  );
}

export interface Link {
  /** Absent for a literal. */
  iri?: string;
  name: string;
  /** What relates it to the class in view. */
  axiom: string;
  mark?: "stated" | "inferred";
  /** The property of which it is a value. */
  by?: { iri: string; name: string };
  /** The name of its parent, where no class is in view. */
  under?: string;
}

export function linkBetween(specific: string, general: string, stated: boolean): Pick<Link, "axiom" | "mark"> {
  return { axiom: subClassAxiom(specific, general), mark: stated || general === THING ? "stated" : "inferred" };
}

/** One proof is open at a time, across all the lists that share `why`, since the editor highlights its axioms. */
export function Links(props: { of: Classified; title: string; links: Link[]; why: Signal<string | undefined> }) {
  const open = props.why.value;
  const setOpen = (axiom: string | undefined) => {
    props.why.value = axiom;
  };
  if (props.links.length === 0) return null;
  return (
    <Section title={props.title} aside={<span class="where">{props.links.length.toLocaleString("en")}</span>}>
      <List class="links" items={props.links}>
        {({ iri, name, axiom, mark, by, under }) => (
          <>
            <div class="link-row">
              <span>
                {by && (
                  <span class="by">
                    <ClassLink {...by} />{" "}
                  </span>
                )}
                {iri === undefined ? <Code text={name} /> : <ClassLink iri={iri} name={name} />}
                {under && (
                  <>
                    <span class="token-keyword"> ⊑ </span>
                    {under}
                  </>
                )}
              </span>
              {mark === "inferred" && <span class="tag inferred">inferred</span>}
              {mark !== "stated" && (
                <button
                  type="button"
                  class="button why"
                  aria-expanded={open === axiom}
                  onClick={() => setOpen(open === axiom ? undefined : axiom)}
                >
                  Why?
                </button>
              )}
            </div>
            {open === axiom && (
              <div class="inset">
                <Why of={props.of} axiom={axiom} />
              </div>
            )}
          </>
        )}
      </List>
    </Section>
  );
}
