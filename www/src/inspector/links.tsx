// Names that lead to a class, and the "Why?" beside them.
import type { Signal } from "@preact/signals";
import type { Namer } from "../names";
import { ExplanationView, explain } from "../ui/explanation";
import { Diagnostics, List, Section } from "../ui/parts";
import { subClassAxiom, THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { select } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";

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
  return value ? <ExplanationView {...value} /> : <p class="muted">Finding the reason…</p>;
}

export interface Link {
  iri: string;
  name: string;
  /** What relates it to the class in view. */
  axiom: string;
  mark?: "stated" | "inferred";
  individual?: boolean;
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
        {({ iri, name, axiom, mark, individual, under }) => (
          <>
            <div class="link-row">
              <span>
                {individual ? name : <ClassLink iri={iri} name={name} />}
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
