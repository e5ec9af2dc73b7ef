// The frame around both rooms: the top bar, the notices, the theme, and files dropped anywhere.
import { computed, effect, signal } from "@preact/signals";
import { Classroom, openExerciseFile } from "./classroom/classroom";
import logo from "./icon.svg";
import { route } from "./route";
import { readRecord, writeRecord } from "./stored/storage";
import { Icon } from "./ui/icon";
import { Notices } from "./ui/notices";
import { dropped } from "./workbench/given";
import { openFiles, reportUnopened } from "./workbench/open-files";
import { Toolbar } from "./workbench/toolbar";
import { Workbench } from "./workbench/workbench";

/** Undefined follows the system. */
const theme = computed(() => readRecord("theme", (fields) => fields.choice("theme", ["light", "dark"])));
const dragging = signal(false);

effect(() => {
  document.documentElement.dataset.theme = theme.value ?? "system";
});

function switchTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const other = (theme.value ?? system) === "dark" ? "light" : "dark";
  writeRecord("theme", { theme: other === system ? undefined : other });
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  event.stopPropagation();
  dragging.value = event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null);
  if (event.type !== "drop") return;
  dropped(event.dataTransfer).then(
    (given) =>
      route.value.room === "workbench" ? openFiles(given) : openExerciseFile(given.files.map(({ data }) => data)),
    reportUnopened,
  );
}

// They are captured on the way down, or the editor would paste a dropped file into its text.
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, { capture: true });

export function App() {
  const place = route.value;
  const current = (room: string) => (place.room === room ? "page" : undefined);
  return (
    <>
      <header class="top-bar">
        <h1>
          <img src={logo} alt="" width="26" height="26" />
          Elver
        </h1>
        <nav aria-label="Rooms">
          <a href="#workbench" aria-current={current("workbench")}>
            Workbench
          </a>
          <a href="#classroom" aria-current={current("classroom")}>
            Classroom
          </a>
        </nav>
        {place.room === "workbench" && <Toolbar />}
        <button
          type="button"
          class="button quiet theme"
          aria-label="Switch between light and dark"
          title="Light or dark"
          onClick={switchTheme}
        >
          <Icon name="theme" />
        </button>
      </header>
      <Notices />
      {place.room === "workbench" ? <Workbench /> : <Classroom lesson={place.lesson} />}
      {dragging.value && (
        <div class="drop-cover">
          <p>
            {place.room === "workbench" ? "Drop an ontology, its imports or an RF2 release" : "Drop an exercise file"}
          </p>
        </div>
      )}
    </>
  );
}
