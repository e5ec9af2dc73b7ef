// The page's end of the worker that marks one exercise.
import type { Exercise } from "../../stored/exercise";
import { optionsFor } from "../../stored/settings";
import type { Reply, Request } from "./marker.worker";

export class Marker {
  readonly #exercise: Exercise;
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #worker: Worker | undefined;

  constructor(exercise: Exercise) {
    this.#exercise = exercise;
  }

  ask(answer?: string): Promise<Reply> {
    this.#worker ??= this.#start();
    const request: Request = { exercise: this.#exercise, options: optionsFor(this.#exercise), answer };
    this.#worker.postMessage(request);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** The next `ask` starts another worker. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#waiting.length = 0;
  }

  #start(): Worker {
    const worker = new Worker(new URL("./marker.worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => this.#waiting.shift()?.(data);
    worker.onerror = ({ message }) => {
      const faults: Reply["faults"] = [
        { severity: "error", code: "page", message: message ?? "Marking could not start." },
      ];
      for (const resolve of this.#waiting) resolve({ faults });
      this.stop();
    };
    return worker;
  }
}
