import { useState } from "preact/hooks";
import { runJob } from "../jobs/run";
import { Icon } from "../ui/icon";
import { busy, classified, failure, trial } from "./classifier";
import { files, work } from "./desk";

const FORMATS = [
  { format: "owl", extension: "ofn", title: "OWL", detail: "The inferred axioms, in functional syntax" },
  { format: "tsv", extension: "tsv", title: "TSV", detail: "One line for each direct link" },
  { format: "json", extension: "json", title: "JSON", detail: "Each class with its label, equivalents and parents" },
] as const;

const URL_LIFETIME_MS = 60_000;

/** Hands a file to the browser, under the name of what is open. */
export function save(content: Blob, ending: string): void {
  const { title } = files.value ?? work.value;
  const stem =
    title
      .replace(/(\.\w+)+$/, "")
      .match(/[\p{L}\d]+/gu)
      ?.join("-") ?? "elver";
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: stem.toLowerCase() + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

function obstacle(): string | undefined {
  if (busy.value) return "Classifying…";
  if (failure.value) return "There is no hierarchy until the errors are mended.";
  if (trial.value) return "A repair is being tried. Put its axioms back first.";
  if (classified.value?.status.consistent === false) return "An inconsistent ontology has no hierarchy.";
  return undefined;
}

export function Downloads() {
  const [message, setMessage] = useState("");
  async function download({ format, extension, title }: (typeof FORMATS)[number]) {
    const { input, options } = classified.value!;
    setMessage(`Writing ${title}…`);
    try {
      save(await runJob("writeHierarchy", [format, input, options]), `-hierarchy.${extension}`);
      setMessage("");
    } catch (error) {
      setMessage(`${title} could not be written: ${(error as Error).message}`);
    }
  }
  const incomplete =
    classified.value?.status.complete === false &&
    "The hierarchy may be incomplete: all that it lists holds, but more may.";
  return (
    <>
      <div class="choices">
        {FORMATS.map((choice) => (
          <Choice
            key={choice.format}
            {...choice}
            disabled={obstacle() !== undefined}
            onClick={() => download(choice)}
          />
        ))}
        {!files.value && (
          <Choice
            title="Text"
            detail="What is in the editor"
            onClick={() => save(new Blob([work.value.text]), ".txt")}
          />
        )}
      </div>
      <p class="muted small" role="status">
        {message || obstacle() || incomplete}
      </p>
    </>
  );
}

function Choice(props: { title: string; detail: string; disabled?: boolean; onClick(): void }) {
  return (
    <button type="button" disabled={props.disabled} onClick={props.onClick}>
      <strong>{props.title}</strong> <span class="muted">{props.detail}</span>
      <Icon name="download" />
    </button>
  );
}
