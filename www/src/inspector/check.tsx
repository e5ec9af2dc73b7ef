// The profiles at a glance, each data property's safety, and the switches that bear on them.
import { signal } from "@preact/signals";
import { type Diagnostic, type Profile, type Report, type Safety, validate } from "elver/worker";
import { useState } from "preact/hooks";
import { worthShowing } from "../failure";
import { labellerFor } from "../labelled";
import { count, namerFor } from "../names";
import { NUMBER_SIGNS, NUMBERS } from "../stored/settings";
import { Icon } from "../ui/icon";
import { Diagnostics, List, Section, Segments, Switch } from "../ui/parts";
import { PROFILES } from "../vocabulary";
import type { Classified } from "../workbench/classifier";
import { changeSettings, currentSettings, files } from "../workbench/desk";
import { hasFixedNumbers } from "../workbench/shelf";
import { useQuery } from "../workbench/use-query";
import { NumberLine } from "./number-line";

const chosen = signal<Profile>("el-numeric");

const MAX_LABELLED = 2000;

const NUMBER_CHOICES = NUMBERS.map((value) => ({
  value,
  text: NUMBER_SIGNS[value],
  label: `${NUMBER_SIGNS[value]}, ${value} numbers`,
}));

const VERDICTS = {
  true: { tone: "good", icon: "check", text: "within" },
  false: { tone: "error", icon: "cross", text: "outside" },
  null: { tone: "warning", icon: "unknown", text: "not known" },
} as const;

function Switches() {
  const { numbers, cases } = currentSettings();
  return (
    <Section title="Numbers">
      {hasFixedNumbers(files.value) ? (
        <p class="setting muted">
          A snapshot keeps the kind of numbers that it was made with. To change that, open the files that it was made
          from.
        </p>
      ) : (
        <div class="row spread setting">
          <span>
            A bare <code>[&lt; 6]</code> ranges over
          </span>
          <Segments
            label="Numbers"
            choices={NUMBER_CHOICES}
            value={numbers}
            onChange={(numbers) => changeSettings({ numbers })}
          />
        </div>
      )}
      <div class="setting">
        <Switch label="Reason by cases" on={cases} onChange={(cases) => changeSettings({ cases })} />
        <p class="muted small">
          Without it Elver keeps to the polynomial rules, and leaves undecided what an unsafe range or an axiom beyond
          EL may affect.
        </p>
      </div>
    </Section>
  );
}

function PropertySafety({ safety, name }: { safety: Safety; name: string }) {
  const relations = (signs: string[]) => signs.join(" ").replaceAll("<=", "≤").replaceAll(">=", "≥") || "none";
  return (
    <>
      <div class="row spread">
        <span>
          <strong>{name}</strong>{" "}
          <span class="muted">over {NUMBER_SIGNS[safety.numbers as keyof typeof NUMBER_SIGNS] ?? safety.numbers}</span>
        </span>
        <span class={safety.safe ? "tag good" : "tag warning"}>{safety.safe ? "safe" : "unsafe"}</span>
      </div>
      <NumberLine property={name} ranges={safety.ranges} />
      <p class="legend">
        <span class="positive">positive: {relations(safety.positive)}</span>
        <span class="negative">negative: {relations(safety.negative)}</span>
      </p>
    </>
  );
}

function Within({ verdict }: { verdict: boolean | null | undefined }) {
  if (verdict === undefined) return <span class="muted">…</span>;
  const { tone, icon, text } = VERDICTS[`${verdict}`];
  return (
    <span class={tone}>
      <Icon name={icon} />
      {text}
    </span>
  );
}

function Violations({
  of,
  profile,
  listed,
}: {
  of: Classified;
  profile: Profile;
  listed: Report["violations"][Profile];
}) {
  const [all, setAll] = useState(false);
  const { value, errors, pending } = useQuery(
    of,
    async (signal) => {
      const report = all && (await validate(of.input, { ...of.options, profile, signal }));
      const found = report ? report.diagnostics.filter(({ severity }) => severity === "error") : listed.first;
      const label = await labellerFor(
        of.reasoner,
        found.slice(0, MAX_LABELLED).flatMap(({ axiom }) => axiom ?? []),
      );
      return found.map(
        (one, index): Diagnostic => ({
          ...one,
          severity: "info",
          axiom: one.axiom && index < MAX_LABELLED ? label(one.axiom) : one.axiom,
        }),
      );
    },
    [all, listed],
  );
  const shown = errors ?? value ?? [];
  return (
    <div aria-busy={pending}>
      {value && listed.count > listed.first.length && (
        <p class="muted small">
          {all && !pending
            ? `All ${count(shown.length, "violation")} are listed.`
            : `These are the first ${listed.first.length} of ${count(listed.count, "violation")}. `}
          {!all && (
            <button type="button" class="link" onClick={() => setAll(true)}>
              List them all
            </button>
          )}
        </p>
      )}
      <Diagnostics diagnostics={shown} />
    </div>
  );
}

export function Check({ of }: { of: Classified }) {
  const profile = chosen.value;
  const { value, errors, pending } = useQuery(of, async (signal) => {
    const report = await validate(of.input, { ...of.options, signal });
    return {
      report: { ...report, diagnostics: worthShowing(report.diagnostics, of.input) },
      name: await namerFor(
        of.reasoner,
        report.safety.map(({ property }) => property),
      ),
    };
  });
  const violations = value?.report.violations[profile];
  const numeric = value?.report.safety.filter(({ numbers }) => numbers !== "none") ?? [];
  return (
    <div aria-busy={pending}>
      <Section title="Profiles" aside={pending && <span class="where">Checking…</span>}>
        {errors && <Diagnostics diagnostics={errors} />}
        <div class="profiles">
          {(Object.keys(PROFILES) as Profile[]).map((key) => (
            <button
              key={key}
              type="button"
              aria-pressed={key === profile}
              onClick={() => {
                chosen.value = key;
              }}
            >
              {PROFILES[key]} <Within verdict={value?.report.profiles[key]} />
            </button>
          ))}
        </div>
        {violations && <Violations key={profile} of={of} profile={profile} listed={violations} />}
        {violations?.count === 0 && (
          <p class="muted">
            Nothing here is outside {PROFILES[profile]}
            {value?.report.profiles[profile] === null && ", but what is missing or was not read may be"}.
          </p>
        )}
      </Section>
      <Switches />
      {value && numeric.length > 0 && (
        <Section title="Safety">
          <p class="muted small">
            Positive ranges say what a class has; negative ones are conditions. A property is safe when conditions
            cannot cover a positive range only together.
          </p>
          <List class="cards" items={numeric}>
            {(safety) => <PropertySafety safety={safety} name={value.name(safety.property)} />}
          </List>
        </Section>
      )}
      {value && value.report.diagnostics.length > 0 && (
        <Section title="Warnings">
          <Diagnostics diagnostics={value.report.diagnostics} />
        </Section>
      )}
    </div>
  );
}
