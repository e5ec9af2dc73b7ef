// Shows why something follows, why it does not, or why that is not decided.
import type { Element, Explanation, Reasoner, Step } from "elver/worker";
import { Fragment } from "preact";
import { useContext, useEffect, useMemo } from "preact/hooks";
import { labellerFor } from "../labelled";
import { type Namer, namerFor } from "../names";
import { THING } from "../vocabulary";
import { advise } from "../wording";
import { Code, Prose } from "./code";
import { Graph, type GraphEdge, type GraphNode } from "./graph";
import { AxiomList, Diagnostics, List, Section, SourceContext, Where } from "./parts";

export interface Explained {
  explanation: Explanation;
  name: Namer;
  /** What the counter-model is, where it is not one of a claim. */
  caption?: string;
}

type Proved = Extract<Explanation, { answer: true }>;

const MAX_DRAWN_ELEMENTS = 16;
const MAX_DRAWN_LINKS = 40;
const MAX_DRAWN_CLASSES = 6;

async function withLabels(reasoner: Reasoner, explanation: Explanation): Promise<Explanation> {
  if (explanation.answer === null) return explanation;
  if (explanation.answer === false) {
    return { ...explanation, missing: explanation.missing.map(await labellerFor(reasoner, explanation.missing)) };
  }
  const { justification, steps } = explanation;
  const label = await labellerFor(reasoner, [
    ...justification.map(({ readable }) => readable),
    ...steps.map(({ conclusion }) => conclusion),
  ]);
  return {
    ...explanation,
    justification: justification.map((axiom) => ({ ...axiom, readable: label(axiom.readable) })),
    steps: steps.map((step) => ({ ...step, conclusion: label(step.conclusion) })),
  };
}

export async function explain(reasoner: Reasoner, goal: Parameters<Reasoner["explain"]>[0]): Promise<Explained> {
  const explanation = await reasoner.explain(goal);
  const model = explanation.answer === false ? explanation.model.slice(0, MAX_DRAWN_ELEMENTS) : [];
  const iris = model.flatMap(({ classes, individuals, values, links }) => [
    ...classes,
    ...individuals,
    ...[...values, ...links].map(({ property }) => property),
  ]);
  return { explanation: await withLabels(reasoner, explanation), name: await namerFor(reasoner, iris) };
}

function ProofStep({ step, number, proof }: { step: Step; number: number; proof: Proved }) {
  return (
    <>
      <span class="step-number">{number}</span>
      <div>
        <Code text={step.conclusion} />
        <p class="reason">
          {step.rule.replaceAll("-", " ")}
          {step.premises.length > 0 && `, from ${step.premises.map((index) => index + 1).join(", ")}`}
          {step.axioms.map((index) => (
            <Fragment key={index}>
              {" "}
              <Where position={proof.justification[index] ?? {}} />
            </Fragment>
          ))}
        </p>
        {step.detail && (
          <p class="detail">
            <Prose text={step.detail} />
          </p>
        )}
      </div>
    </>
  );
}

function Proof({ proof }: { proof: Proved }) {
  const { highlight } = useContext(SourceContext);
  useEffect(() => {
    highlight?.(proof.justification);
    return () => highlight?.([]);
  }, [proof, highlight]);
  return (
    <>
      {proof.justification.length > 0 && (
        <Section title="From these axioms">
          <AxiomList axioms={proof.justification} />
        </Section>
      )}
      <Section title="Proof">
        <List class="proof" items={proof.steps}>
          {(step, index) => <ProofStep step={step} number={index + 1} proof={proof} />}
        </List>
      </Section>
    </>
  );
}

function drawModel(model: Element[], name: Namer) {
  const elements = model.slice(0, MAX_DRAWN_ELEMENTS);
  const nodes = elements.map(({ classes, individuals, values }, index): GraphNode => {
    const all = [...individuals.map((iri) => `{${name(iri)}}`), ...classes.filter((iri) => iri !== THING).map(name)];
    const lines =
      all.length > MAX_DRAWN_CLASSES + 1
        ? [...all.slice(0, MAX_DRAWN_CLASSES), `and ${all.length - MAX_DRAWN_CLASSES} more`]
        : all;
    return {
      lines: lines.length > 0 ? lines : ["something"],
      values: values.map(({ property, value }) => `${name(property)} = ${value}`),
      focus: index === 0,
    };
  });
  // Links between the same two elements, as sub-properties give, share one arrow.
  const edges = new Map<string, GraphEdge>();
  for (const [from, { links }] of elements.entries()) {
    for (const { property, to } of links.filter((link) => link.to < elements.length)) {
      const before = edges.get(`${from} ${to}`)?.label;
      edges.set(`${from} ${to}`, { from, to, label: before ? `${before}, ${name(property)}` : name(property) });
    }
  }
  const partial = model.length > elements.length || edges.size > MAX_DRAWN_LINKS;
  return { nodes, edges: [...edges.values()].slice(0, MAX_DRAWN_LINKS), partial };
}

function CounterModel({ model, name, caption }: { model: Element[] } & Omit<Explained, "explanation">) {
  const { nodes, edges, partial } = useMemo(() => drawModel(model, name), [model, name]);
  if (nodes.length === 0) return null;
  return (
    <Section title="Counter-model">
      <p class="muted">
        {caption ?? "A world in which every axiom holds, yet the marked element breaks the claim."}
        {partial && ` It has ${model.length} elements; only a part is drawn.`}
      </p>
      <Graph label="The counter-model" direction="TB" nodes={nodes} edges={edges} maxCharacters={44} />
    </Section>
  );
}

export function ExplanationView({ explanation, name, caption }: Explained) {
  if (explanation.answer === true) return <Proof proof={explanation} />;
  if (explanation.answer === null) {
    return (
      <Section title="What is in the way">
        <Diagnostics diagnostics={explanation.diagnostics} />
      </Section>
    );
  }
  return (
    <>
      {explanation.missing.length + explanation.notes.length > 0 && (
        <Section title="What is missing">
          <List class="axioms" items={explanation.missing}>
            {(text) => <Code text={text} />}
          </List>
          {explanation.notes.map((note) => (
            <p key={note} class="detail">
              <Prose text={advise(note)} />
            </p>
          ))}
        </Section>
      )}
      <CounterModel model={explanation.model} name={name} caption={caption} />
    </>
  );
}
