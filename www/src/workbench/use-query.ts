import type { Diagnostic } from "elver/worker";
import { useEffect, useState } from "preact/hooks";
import { diagnosticsOf } from "../failure";
import { type Classified, classified, noticeLoss } from "./classifier";

interface Query<T> {
  value?: T;
  errors?: Diagnostic[];
  /** A newer answer is on its way. Until it comes the last one stays, so that nothing flickers as the user types. */
  pending: boolean;
}

/** Asks again whenever `of` or one of `keys` changes. An answer that has been overtaken is dropped. */
export function useQuery<T>(of: Classified, ask: (signal: AbortSignal) => Promise<T>, keys: unknown[] = []): Query<T> {
  const asked = [of, ...keys];
  const [last, setLast] = useState<Omit<Query<T>, "pending"> & { asked: unknown[] }>({ asked: [] });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask(signal).then(
      (value) => signal.aborted || setLast({ value, asked }),
      (error) => {
        noticeLoss(of.reasoner, error);
        const wasReplaced = signal.aborted || classified.peek() !== of;
        if (!wasReplaced) setLast({ errors: diagnosticsOf(error), asked });
      },
    );
    return () => controller.abort();
  }, asked);
  return { ...last, pending: asked.some((key, index) => key !== last.asked[index]) };
}
