// Finds and shows the answer to a question in Ask.
import { ElverError } from "elver/worker";
import { diagnosticsOf, isLost } from "../failure";
import { namerFor } from "../names";
import { ExplanationView, explain } from "../ui/explanation";
import { Diagnostics, Section, Verdict } from "../ui/parts";
import { NOTHING } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { Numbers } from "./bounds";
import { OtherJustifications } from "./justifications";
import { ClassList } from "./links";
import { RoleGroups } from "./role-groups";

export type Field = "specific" | "general";

export interface Question extends Record<Field, string> {
  mode: "subsumed" | "place";
}

const MAX_NAMED = 1000;

export function fieldsOf({ mode }: Question): Field[] {
  return mode === "place" ? ["specific"] : ["specific", "general"];
}

/** A field as a class expression. A label may be typed without its quotes, and an individual stands for the set of itself. */
async function read({ reasoner }: Classified, typed: string) {
  const forms = [typed, `'${typed.trim()}'`, `{${typed}}`, `{'${typed.trim()}'}`];
  const errors: unknown[] = [];
  for (const text of forms) {
    try {
      return { text, satisfiable: await reasoner.isSatisfiable(text) };
    } catch (error) {
      if (isLost(error)) throw error;
      errors.push(error);
    }
  }
  return diagnosticsOf(errors[0]);
}

async function place({ reasoner }: Classified, expression: string) {
  const [equivalents, parents, children, instances] = await Promise.all([
    reasoner.equivalents(expression),
    reasoner.parents(expression),
    reasoner.children(expression),
    reasoner.instances(expression),
  ]);
  const name = await namerFor(
    reasoner,
    [equivalents, parents, children, instances].flatMap((iris) => iris.slice(0, MAX_NAMED)),
  );
  return { expression, equivalents, parents, children, instances, name };
}

/** A no may mean never, or only not always. */
async function check({ reasoner }: Classified, { specific, general }: Record<Field, string>) {
  const { outcome, missing, diagnostics = [] } = await reasoner.check(specific, general);
  return { outcome, diagnostics, missing: missing.map(await namerFor(reasoner, missing)) };
}

function No({ outcome, missing, diagnostics }: Awaited<ReturnType<typeof check>>) {
  return (
    <>
      <Verdict tone="no" title="No">
        {outcome && <span class="tag">{outcome}</span>}{" "}
        {outcome === "never"
          ? "Nothing can be both."
          : outcome === "depends"
            ? "The first can be the second, but need not be."
            : "Something can be the first without being the second."}
        {missing.length > 0 && ` It turns on ${new Intl.ListFormat("en").format(missing)}.`}
      </Verdict>
      <Diagnostics diagnostics={diagnostics} />
    </>
  );
}

export async function answer(of: Classified, question: Question) {
  const { reasoner } = of;
  const fields = [];
  // Each field is read alone first, so that an error is shown under the one that has it.
  for (const field of fieldsOf(question)) {
    const found = await read(of, question[field]);
    if (Array.isArray(found)) return { mistake: { field, diagnostics: found } };
    fields.push(found);
  }
  const { text: specific, satisfiable } = fields[0]!;
  const empty = satisfiable === false;
  if (fields[1] || empty) {
    const goal = { specific, general: fields[1]?.text ?? `<${NOTHING}>` };
    const explained = await explain(reasoner, goal);
    const checked = explained.explanation.answer === false ? await check(of, goal) : undefined;
    return { goal, explained, checked, empty, nowhere: !fields[1] };
  }
  try {
    return { placed: await place(of, specific), certain: of.status.complete && satisfiable === true };
  } catch (error) {
    if (!(error instanceof ElverError && error.code === "undecided")) throw error;
    // The first speaks to a programmer, and the rest say why.
    return { obstacles: error.diagnostics.slice(1) };
  }
}

export function Answer({ of, answered }: { of: Classified; answered: Awaited<ReturnType<typeof answer>> }) {
  const { goal, explained, checked, placed, empty, nowhere, certain, obstacles } = answered;
  if (obstacles) {
    return (
      <>
        <Verdict tone="unknown" title="Not decided">
          Elver cannot be sure where this sits. Try <em>Is it subsumed?</em> on one class at a time.
        </Verdict>
        <Section title="What is in the way">
          <Diagnostics diagnostics={obstacles} />
        </Section>
      </>
    );
  }
  if (placed) {
    const { expression, equivalents, parents, children, instances, name } = placed;
    return (
      <>
        {!certain && (
          <Verdict tone="unknown" title="Perhaps not the whole story">
            All that is listed holds, but more may.
          </Verdict>
        )}
        <ClassList title="The same as" iris={equivalents} name={name} />
        <ClassList title="Directly under" iris={parents} name={name} />
        <ClassList title="Directly above" iris={children} name={name} />
        <ClassList title="Its instances" iris={instances} name={name} />
        <Numbers of={of} subject={expression} />
        <RoleGroups of={of} expression={expression} />
      </>
    );
  }
  if (!explained) return null;
  const { explanation } = explained;
  const outcome = explanation.answer;
  return (
    <>
      {nowhere ? (
        <Verdict tone="no" title="Unsatisfiable">
          Nothing can fit this expression.
        </Verdict>
      ) : outcome === true ? (
        <Verdict tone="yes" title="Yes">
          {!empty && <span class="tag">always</span>}{" "}
          {empty ? "But only because nothing can fit the first expression." : "It follows from the axioms."}
        </Verdict>
      ) : checked ? (
        <No {...checked} />
      ) : (
        <Verdict tone="unknown" title="Not decided">
          Elver can neither prove it nor refute it.
        </Verdict>
      )}
      <ExplanationView {...explained} />
      {explanation.answer && <OtherJustifications of={of} goal={goal} first={explanation.justification} />}
    </>
  );
}
