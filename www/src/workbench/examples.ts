// The menu of examples is whatever the project's examples folder holds. A text's first line, a comment, is its title.
import { DEFAULT_SETTINGS } from "../stored/settings";
import type { Work } from "../stored/work";

const texts = import.meta.glob<string>("../../../examples/*.txt", { query: "?raw", import: "default", eager: true });
const release = import.meta.glob<string>("../../../examples/rf2/*.txt", {
  query: "?url",
  import: "default",
  eager: true,
});

const PREFIX = "example:";
const FIRST = `${PREFIX}paediatric-dosing.txt`;

export const RELEASE_EXAMPLE = {
  id: `${PREFIX}rf2`,
  title: "An invented terminology in RF2",
  /** Ask opens with this, to show compositional grammar. */
  expression:
    "429999999105 |Disorder| : { 39999999107 |Site| = 229999999109 |Shin bone|, 49999999102 |Kind of damage| = 359999999107 |Break| }",
};

function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export const EXAMPLES = Object.entries(texts)
  .map(([path, text]): Work => {
    const title = /^# (.*)/.exec(text)?.[1] ?? baseName(path);
    return { id: PREFIX + baseName(path), title, text, ...DEFAULT_SETTINGS, saved: 0 };
  })
  .sort((a, b) => Number(b.id === FIRST) - Number(a.id === FIRST) || a.title.localeCompare(b.title));

export function isExample(id: string): boolean {
  return id.startsWith(PREFIX);
}

export function releaseFiles(): Promise<File[]> {
  return Promise.all(
    Object.entries(release).map(async ([path, url]) => {
      const response = await fetch(url);
      if (!response.ok) throw new Error(`${baseName(path)} could not be fetched (${response.status})`);
      return new File([await response.blob()], baseName(path));
    }),
  );
}
