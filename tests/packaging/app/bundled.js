import * as main from "elver";
import * as textbook from "elver/textbook";
import * as worker from "elver/worker";
import { exercise } from "./exercise.js";

if (location.search === "?self-hosted") {
  main.configure({
    wasm: (build) => `/own/${build}.wasm`,
    worker: () => {
      window.ownWorkers = (window.ownWorkers ?? 0) + 1;
      return new Worker(new URL("./own-worker.js", import.meta.url), { type: "module" });
    },
  });
}
exercise({ main, worker, textbook });
