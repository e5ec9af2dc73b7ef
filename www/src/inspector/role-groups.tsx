// The diagram of a concept's or an expression's normal form: its parents, its role groups and its ungrouped attributes.
import { signal } from "@preact/signals";
import type { Attribute, NormalForm } from "elver/worker";
import { type Namer, namerFor } from "../names";
import { Section, Segments } from "../ui/parts";
import type { Classified } from "../workbench/classifier";
import { useQuery } from "../workbench/use-query";
import { ClassLink } from "./links";

/** It is kept from one concept to the next. */
const stated = signal(false);

const VIEWS = [
  { value: false, text: "Inferred" },
  { value: true, text: "Stated" },
];

/** A number or a string as RF2 writes it, or a range in readable syntax, as against an IRI. */
function isConcrete(value: string): boolean {
  return /^[#"{]|[\s[]/.test(value);
}

function attributesOf({ ungrouped, groups }: NormalForm): Attribute[] {
  return [...ungrouped, ...groups.flat()];
}

function irisIn(form: NormalForm): string[] {
  const inValue = (value: Attribute["value"]) =>
    typeof value !== "string" ? irisIn(value) : isConcrete(value) ? [] : [value];
  return [...form.parents, ...attributesOf(form).flatMap(({ type, value }) => [type, ...inValue(value)])];
}

function AttributeRow({ attribute: { type, value }, name }: { attribute: Attribute; name: Namer }) {
  return (
    <li class="attribute">
      <span class="attribute-type">{name(type)}</span>
      {typeof value !== "string" ? (
        <Form form={value} name={name} />
      ) : isConcrete(value) ? (
        <span class="concept token-number">{value.replace(/^#/, "")}</span>
      ) : (
        <span class="concept">
          <ClassLink iri={value} name={name(value)} />
        </span>
      )}
    </li>
  );
}

function Form({ form, name }: { form: NormalForm; name: Namer }) {
  const rows = (attributes: Attribute[]) =>
    attributes.map((attribute, index) => <AttributeRow key={index} attribute={attribute} name={name} />);
  return (
    <ul class="form">
      {form.parents.map((iri) => (
        <li key={iri}>
          <span class="concept">
            <ClassLink iri={iri} name={name(iri)} />
          </span>
        </li>
      ))}
      {rows(form.ungrouped)}
      {form.groups.map((group, index) => (
        <li key={index}>
          <ul class="role-group" aria-label={`Role group ${index + 1}`}>
            {rows(group)}
          </ul>
        </li>
      ))}
    </ul>
  );
}

/** Shows nothing for what has no attributes, or no normal form. */
export function RoleGroups({ of, expression }: { of: Classified; expression: string }) {
  const { reasoner } = of;
  const { value } = useQuery(of, async () => {
    const forms = await Promise.all([
      reasoner.normalForm(expression),
      reasoner.normalForm(expression, { stated: true }),
    ]);
    return { forms, name: await namerFor(reasoner, forms.flatMap(irisIn)) };
  }, [expression]);
  if (!value?.forms.some((form) => attributesOf(form).length > 0)) return null;
  const form = value.forms[stated.value ? 1 : 0];
  const grouped = value.forms.some(({ groups }) => groups.length > 0);
  const choose = (view: boolean) => {
    stated.value = view;
  };
  return (
    <Section
      title={grouped ? "Role groups" : "Attributes"}
      aside={<Segments label="Form" choices={VIEWS} value={stated.value} onChange={choose} />}
    >
      <figure class="diagram" aria-label="Diagram of the normal form">
        <span class="relation" role="img" aria-label={form.defined ? "equivalent to" : "subclass of"}>
          {form.defined ? "≡" : "⊑"}
        </span>
        <Form form={form} name={value.name} />
      </figure>
    </Section>
  );
}
