// The numbers that a class, an expression or an individual can have for each data property.
import { type Bounds, ElverError, type Reasoner } from "elver/worker";
import { namerFor } from "../names";
import { Code } from "../ui/code";
import { Diagnostics, List, Section } from "../ui/parts";
import { THING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { ClassLink } from "./links";
import { NumberLine } from "./number-line";
import { OnRequest, waitsForRequest } from "./on-request";

interface Props {
  of: Classified;
  subject: string;
}

const isBounded = ({ intervals }: Bounds) => intervals.some(({ min, max }) => (min ?? max) !== undefined);

/** Undefined where they say nothing of the subject: a property's range bounds it even for what has no such value. */
async function telling(reasoner: Reasoner, subject: string, property: string): Promise<Bounds | undefined> {
  try {
    const bounds = await reasoner.bounds(subject, property);
    if (!isBounded(bounds)) return undefined;
    const isOwn =
      bounds.range !== (await reasoner.bounds(`<${THING}>`, property)).range ||
      (await reasoner.subsumes(`DataSomeValuesFrom(${property} rdfs:Literal)`, subject));
    return isOwn ? bounds : undefined;
  } catch (error) {
    if (error instanceof ElverError && error.code === "not-numeric") return undefined;
    throw error;
  }
}

async function boundsOf({ reasoner }: Classified, subject: string, properties: string[], signal: AbortSignal) {
  const found: (Bounds & { property: string })[] = [];
  // One at a time, so that other questions get their turn, and these stop once nobody is looking.
  for (const property of properties) {
    signal.throwIfAborted();
    const bounds = await telling(reasoner, subject, `<${property}>`);
    if (bounds) found.push({ ...bounds, property });
  }
  return { found, name: await namerFor(reasoner, properties) };
}

function Lines({ of, subject, properties }: Props & { properties: string[] }) {
  const { value, errors, pending } = useQuery(of, (signal) => boundsOf(of, subject, properties, signal), [
    subject,
    properties,
  ]);
  const isAsked = waitsForRequest(of);
  if (errors) return <Diagnostics diagnostics={errors} />;
  if (pending && !value) return <div aria-busy="true">{isAsked && <p class="section muted">Working…</p>}</div>;
  if (!value?.found.length) return isAsked ? <p class="section muted">None of its numbers is bounded.</p> : null;
  return (
    <Section title="Numbers">
      <List class="cards" items={value.found}>
        {({ property, intervals, range, unit, complete, diagnostics = [] }) => (
          <>
            <div class="row spread">
              <span>
                <ClassLink iri={property} name={value.name(property)} /> {unit && <span class="muted">in {unit}</span>}
              </span>
              <Code text={range} />
            </div>
            <NumberLine
              property={value.name(property)}
              ranges={intervals.map(({ min, max, minIncluded, maxIncluded }) => ({
                min,
                max,
                minOpen: !minIncluded,
                maxOpen: !maxIncluded,
              }))}
            />
            {!complete && <p class="muted small">No value outside is possible. Some inside may not be either.</p>}
            <Diagnostics diagnostics={diagnostics} />
          </>
        )}
      </List>
    </Section>
  );
}

export function Numbers(props: Props) {
  const { value: properties } = useQuery(props.of, () => props.of.reasoner.entities("dataProperty"));
  if (!properties?.length) return null;
  return (
    <OnRequest of={props.of} label="Find the bounds of its numbers">
      <Lines {...props} properties={properties} />
    </OnRequest>
  );
}
