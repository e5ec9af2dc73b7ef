import { useState } from "preact/hooks";
import { Icon } from "../ui/icon";
import { save } from "../workbench/downloads";
import { toCsv } from "./csv";

/** `what` ends the file's name. The first row is the header. */
export function CsvButton({ what, rows }: { what: string; rows(): Promise<string[][]> }) {
  const [state, setState] = useState<"writing" | Error>();
  async function download() {
    if (state === "writing") return;
    setState("writing");
    try {
      save(toCsv(await rows()), `-${what}.csv`);
      setState(undefined);
    } catch (error) {
      setState(error as Error);
    }
  }
  return (
    <>
      <button type="button" class="button" aria-disabled={state === "writing"} onClick={download}>
        <Icon name="download" />
        {state === "writing" ? "Writing…" : "Download CSV"}
      </button>
      {state instanceof Error && <p role="alert">The list could not be written: {state.message}</p>}
    </>
  );
}
