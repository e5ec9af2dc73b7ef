// What the address's fragment asks for. A link that cannot be read says so and changes nothing else.
import { signal } from "@preact/signals";
import { COURSE, type Lesson, sharedLesson } from "./classroom/course";
import { Fields } from "./stored/fields";
import { unpackLink } from "./stored/link";
import { readSheet } from "./stored/work";
import { dismiss, notify } from "./ui/notices";
import { openSheet } from "./workbench/desk";

type Route = { room: "workbench" } | { room: "classroom"; lesson: Lesson | undefined };

export const route = signal<Route>({ room: "workbench" });

export function showWorkbench(): void {
  if (route.value.room !== "workbench") location.hash = "workbench";
}

/** Otherwise a reload would open the link again, in front of the edits made since. */
function forgetFragment(): void {
  history.replaceState(null, "", location.pathname + location.search);
}

async function resolve(fragment: string): Promise<Route> {
  const [, word, rest = ""] = /^#(\w+)[=/]?(.*)$/.exec(fragment) ?? [];
  if (word === "classroom") return { room: "classroom", lesson: COURSE.find(({ id }) => id === rest) };
  if (word === "exercise") return { room: "classroom", lesson: sharedLesson(await unpackLink(rest)) };
  if (word === "axioms") {
    openSheet(readSheet(new Fields(await unpackLink(rest))));
    forgetFragment();
  } else if (word !== "workbench" && fragment !== "") throw new Error("it is damaged, or is not one of Elver's");
  return { room: "workbench" };
}

export async function followAddress(): Promise<void> {
  dismiss("link");
  try {
    route.value = await resolve(location.hash);
  } catch (error) {
    notify("link", `This link cannot be opened: ${(error as Error).message}. Your saved work is untouched.`);
    forgetFragment();
  }
}
