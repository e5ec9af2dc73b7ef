// Says when storage has refused something, and asks before the page is left with it.
import { computed, effect } from "@preact/signals";
import { unsaved } from "./stored/storage";
import { dismiss, notify } from "./ui/notices";
import { files } from "./workbench/desk";
import { kept, shelf } from "./workbench/shelf";

/** Which sheet was open, and the theme, are not worth an alarm. */
const isAtRisk = computed(() => unsaved.value.some((key) => key !== "open" && key !== "theme"));

/** Files that were classified, and would have to be given and classified again. */
const isUnkept = computed(() => {
  const isOpen = ({ id }: { id: string }) => id === files.value?.id;
  return shelf.value.some(isOpen) && !kept.value.some(isOpen);
});

const ask = (event: Event) => event.preventDefault();

export function guardUnsaved(): void {
  effect(() => {
    if (!isAtRisk.value) return dismiss("storage");
    notify(
      "storage",
      "Your latest work or progress is not saved: the browser's storage is full or turned off. " +
        "Download what you want to keep, or make room by erasing deleted sheets.",
    );
  });
  // The listener is there only while it is needed, since it keeps the page out of some browsers' cache for Back.
  effect(() => {
    if (!isAtRisk.value && !isUnkept.value) return;
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  });
}
