// What the address asks for, and the entries in the browser's history: one for each thing that is opened or chosen.
// A link that cannot be read says so and changes nothing else.
import { batch, effect, signal, untracked } from "@preact/signals";
import { COURSE, type Lesson, sharedLesson } from "./classroom/course";
import { Fields } from "./stored/fields";
import { unpackLink } from "./stored/link";
import { readSheet } from "./stored/work";
import { dismiss, notify } from "./ui/notices";
import { open, openId, opening, openSheet } from "./workbench/desk";
import { deselect, select, selection } from "./workbench/selection";

type Route = { room: "workbench" } | { room: "classroom"; lesson: Lesson | undefined };

/** An entry's state. The fragment names only the class, so that it serves anyone who has the same ontology open. */
interface Entry {
  id: string;
  /** Entries of one sitting show one document, though an example's id changes when it is first edited. */
  sitting: string;
}

const DAMAGED = "it is damaged, or is not one of Elver's";

export const route = signal<Route>({ room: "workbench" });

/** What the workbench showed when the history was last in step with it. */
let shown: { entry: Entry; iri: string | undefined };

function showing(): typeof shown {
  const sitting = `${performance.timeOrigin} ${opening.value}`;
  return { entry: { id: openId.value, sitting }, iri: selection.value?.iri };
}

function addressOf(iri: string | undefined): string {
  const fragment = iri === undefined ? "" : `#class=${encodeURIComponent(iri).replace(/%3A|%2F/g, decodeURIComponent)}`;
  return location.pathname + location.search + fragment;
}

export function showWorkbench(): void {
  if (route.value.room !== "workbench") location.hash = "workbench";
}

/** Changes the workbench as the address asks, which must not make an entry of its own. */
function obey(change: () => void): void {
  batch(() => {
    change();
    shown = showing();
  });
}

function revisit(entry: Entry | null, iri: string | undefined): void {
  if (entry && entry.sitting !== showing().entry.sitting && entry.id !== openId.value) obey(() => open(entry.id));
  obey(() => {
    if (iri !== undefined) select(iri);
    else if (entry) deselect();
  });
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Error(DAMAGED);
  }
}

async function resolve(fragment: string): Promise<Route> {
  const [, word, rest = ""] = /^#(\w+)[=/]?(.*)$/.exec(fragment) ?? [];
  if (word === "classroom") return { room: "classroom", lesson: COURSE.find(({ id }) => id === rest) };
  if (word === "exercise") return { room: "classroom", lesson: sharedLesson(await unpackLink(rest)) };
  if (word === "axioms") {
    const sheet = readSheet(new Fields(await unpackLink(rest)));
    obey(() => openSheet(sheet));
    // Otherwise a reload would open the link again, in front of the edits made since.
    history.replaceState(shown.entry, "", addressOf(undefined));
  } else if (word === "class" && rest !== "") revisit(history.state, decoded(rest));
  else if (word === "workbench" || fragment === "") revisit(history.state, undefined);
  else throw new Error(DAMAGED);
  return { room: "workbench" };
}

async function followAddress(): Promise<void> {
  dismiss("link");
  try {
    route.value = await resolve(location.hash);
  } catch (error) {
    notify("link", `This link cannot be opened: ${(error as Error).message}. Your saved work is untouched.`);
    history.replaceState(null, "", addressOf(undefined));
  }
}

function record(now: typeof shown): void {
  const before = shown;
  shown = now;
  if (route.value.room !== "workbench") return;
  if (now.entry.sitting !== before.entry.sitting || now.iri !== before.iri) {
    history.replaceState(before.entry, "", addressOf(before.iri));
    history.pushState(now.entry, "", addressOf(now.iri));
  } else if (history.state && now.entry.id !== before.entry.id) history.replaceState(now.entry, "");
}

export async function followAddresses(): Promise<void> {
  shown = showing();
  addEventListener("popstate", followAddress);
  await followAddress();
  effect(() => {
    const now = showing();
    untracked(() => record(now));
  });
}
