// Everything about the class, property or individual that is selected.
import { useSignal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { labellerFor } from "../labelled";
import { count, describeAll, localName, nameOf, namerFor } from "../names";
import { References } from "../terminology/references";
import { Graph, type GraphEdge, type GraphNode } from "../ui/graph";
import { AxiomList, Diagnostics, Section, Verdict } from "../ui/parts";
import { NOTHING, subClassAxiom, THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { select, selection, treeOf } from "../workbench/selection";
import { useQuery } from "../workbench/use-query";
import { Numbers } from "./bounds";
import { IndividualFacts } from "./individual-view";
import { ClassList, type Link, Links, linkBetween, Why } from "./links";
import { Overview } from "./overview";
import { PropertyPlace } from "./property-view";
import { Repairs } from "./repairs";
import { RoleGroups } from "./role-groups";
import { Definition, OtherAnnotations, Terms } from "./terms";

/** Beyond this many children, instances or axioms, the tree and the search are the way to them. */
const MAX_LISTED = 1000;
const MAX_DRAWN = 7;

function title(what: string, total: number): string {
  return total > MAX_LISTED ? `${what}: some of ${total.toLocaleString("en")}` : what;
}

const byName = (a: Link, b: Link) => a.name.localeCompare(b.name);

async function relatives({ reasoner }: Classified, iri: string) {
  const [children, instances] = await Promise.all([reasoner.children(`<${iri}>`), reasoner.instances(`<${iri}>`)]);
  const [below, members] = await Promise.all([
    describeAll(reasoner, children.slice(0, MAX_LISTED)),
    describeAll(reasoner, instances.slice(0, MAX_LISTED)),
  ]);
  return {
    children: [...below.values()]
      .map((child): Link => {
        const stated = child.parents.some((parent) => parent.iri === iri && parent.stated);
        return { iri: child.iri, name: nameOf(child), ...linkBetween(child.iri, iri, stated) };
      })
      .sort(byName),
    instances: [...members.values()]
      .map(
        (member): Link => ({
          iri: member.iri,
          name: nameOf(member),
          axiom: `ClassAssertion(<${iri}> <${member.iri}>)`,
        }),
      )
      .sort(byName),
    childCount: children.length,
    instanceCount: instances.length,
  };
}

async function gather(of: Classified, iri: string) {
  const { reasoner, status } = of;
  const [entity] = await reasoner.describe([iri]);
  if (!entity) return undefined;
  const cause = status.unsatisfiable.includes(iri)
    ? (await reasoner.rootCauses()).find((found) => found.iri === iri)
    : undefined;
  const isPlaced = !cause && entity.kinds.includes("class");
  const [axioms, related, name] = await Promise.all([
    entity.kinds.length > 0 ? reasoner.axioms({ about: `<${iri}>` }) : [],
    isPlaced ? relatives(of, iri) : undefined,
    namerFor(reasoner, [
      ...entity.parents.map((parent) => parent.iri),
      ...entity.annotations.map(({ property }) => property),
      ...(cause?.causes ?? entity.equivalents),
    ]),
  ]);
  const parents = entity.parents.map(
    (parent): Link => ({ iri: parent.iri, name: name(parent.iri), ...linkBetween(iri, parent.iri, parent.stated) }),
  );
  const equivalents = entity.equivalents.map(
    (other): Link => ({ iri: other, name: name(other), axiom: `EquivalentClasses(<${iri}> <${other}>)` }),
  );
  // Declarations and annotations are shown in other ways.
  const logical = axioms.filter(({ functional }) => !/^(Declaration|AnnotationAssertion)\(/.test(functional));
  const listed = logical.slice(0, MAX_LISTED);
  const label = await labellerFor(
    reasoner,
    listed.map(({ readable }) => readable),
  );
  return {
    entity,
    cause,
    name,
    axioms: listed.map((axiom) => ({ ...axiom, readable: label(axiom.readable) })),
    axiomCount: logical.length,
    related: related && { ...related, parents, equivalents },
  };
}

type Gathered = NonNullable<Awaited<ReturnType<typeof gather>>>;
type Related = NonNullable<Gathered["related"]>;

function Neighbourhood({ name, related }: { name: string; related: Related }) {
  const { nodes, edges } = useMemo(() => {
    const nodes: GraphNode[] = [{ lines: [name], focus: true }];
    const edges: GraphEdge[] = [];
    const add = (links: Link[], total: number, edge: (node: number) => GraphEdge) => {
      for (const { iri, name, mark } of links.slice(0, MAX_DRAWN)) {
        edges.push({ ...edge(nodes.length), inferred: mark === "inferred" });
        nodes.push({ lines: [name], onSelect: iri === undefined || iri === THING ? undefined : () => select(iri) });
      }
      if (total <= MAX_DRAWN) return;
      edges.push(edge(nodes.length));
      nodes.push({ lines: [`${(total - MAX_DRAWN).toLocaleString("en")} more`] });
    };
    add(related.parents, related.parents.length, (to) => ({ from: 0, to }));
    add(related.children, related.childCount, (from) => ({ from, to: 0 }));
    return { nodes, edges };
  }, [name, related]);
  // A few neighbours fit side by side, with the parents on top as is usual; more are stacked in columns.
  const direction = Math.max(related.parents.length, related.childCount) > 3 ? "LR" : "BT";
  return (
    <Section title="Neighbourhood" aside={<span class="where">dashed: inferred</span>}>
      <Graph
        label={`The parents and children of ${name}`}
        direction={direction}
        nodes={nodes}
        edges={edges}
        maxCharacters={26}
      />
    </Section>
  );
}

function Placed({ of, gathered: { entity }, related }: { of: Classified; gathered: Gathered; related: Related }) {
  const why = useSignal<string | undefined>(undefined);

  return (
    <>
      <Links of={of} why={why} title="Parents" links={related.parents} />
      <Links of={of} why={why} title="Equivalent to" links={related.equivalents} />
      <RoleGroups of={of} expression={`<${entity.iri}>`} />
      {!entity.deprecated && <Numbers of={of} subject={`<${entity.iri}>`} />}
      <Links of={of} why={why} title={title("Children", related.childCount)} links={related.children} />
      <Links of={of} why={why} title={title("Instances", related.instanceCount)} links={related.instances} />
      <Neighbourhood name={nameOf(entity)} related={related} />
    </>
  );
}

function ClassPage({ of, gathered }: { of: Classified; gathered: Gathered }) {
  const { entity, cause, name, axioms, related } = gathered;
  const isProperty = !entity.kinds.includes("class") && entity.kinds.some((kind) => treeOf(kind) === "Properties");
  const article = useRef<HTMLElement>(null);
  useLayoutEffect(() => article.current?.parentElement?.scrollTo(0, 0), []);
  return (
    <article ref={article}>
      <h3 class="title">{nameOf(entity)}</h3>
      <p class="identity">
        {entity.label && <code>{entity.id}</code>}
        {entity.semanticTag && <span class="tag">{entity.semanticTag}</span>}
        {entity.deprecated && <span class="tag warning">{entity.semanticTag ? "inactive" : "obsolete"}</span>}
        {entity.iri !== entity.id && <span class="iri">{entity.iri}</span>}
      </p>
      <Definition entity={entity} />
      {entity.deprecated && <References of={of} entity={entity} />}
      <Terms entity={entity} />
      {related && <Placed of={of} gathered={gathered} related={related} />}
      {isProperty && <PropertyPlace of={of} entity={entity} />}
      {entity.kinds.includes("individual") && <IndividualFacts of={of} entity={entity} />}
      {cause && (
        <>
          <Verdict tone="no" title="Unsatisfiable">
            Nothing can belong to this class.{" "}
            {cause.root
              ? "It is a root cause: mend it first."
              : `That follows from ${count(cause.causes.length, "root cause")}.`}
          </Verdict>
          <ClassList title="Root causes" iris={cause.causes} name={name} />
          <Why of={of} axiom={subClassAxiom(entity.iri, NOTHING)} />
          <Repairs of={of} unwanted={subClassAxiom(entity.iri, NOTHING)} />
        </>
      )}
      {!entity.deprecated && <References of={of} entity={entity} />}
      {axioms.length > 0 && (
        <Section title={title("Its axioms", gathered.axiomCount)}>
          <AxiomList axioms={axioms} />
        </Section>
      )}
      <OtherAnnotations entity={entity} name={name} />
    </article>
  );
}

export function ClassView({ of }: { of: Classified }) {
  const iri = of.status.consistent === false ? undefined : selection.value?.iri;
  const { value, errors, pending } = useQuery(of, async () => (iri === undefined ? undefined : gather(of, iri)), [iri]);
  if (iri === undefined) return <Overview of={of} />;
  if (!(value || errors || pending)) {
    return (
      <>
        <p class="detail absent">This ontology has nothing called {localName(iri)}.</p>
        <Overview of={of} />
      </>
    );
  }
  if (errors) return <Diagnostics diagnostics={errors} />;
  return value && <ClassPage key={value.entity.iri} of={of} gathered={value} />;
}
