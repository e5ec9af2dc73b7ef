// Keeps a reasoner in step with the desk. Each change loads a new one in a worker of its own, and the last good one serves
// until its successor is ready. So a half-typed line, a cancelled load or a dead worker never touches the user's text.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import {
  type Axiom,
  type Diagnostic,
  type Input,
  load,
  type Options,
  type Progress,
  type Reasoner,
  type Status,
} from "elver/worker";
import { diagnosticsOf, isLost, worthShowing } from "../failure";
import { runJob } from "../jobs/run";
import { optionsFor } from "../stored/settings";
import { notify } from "../ui/notices";
import { changeSettings, closeFiles, currentSettings, files, open, openId, opening, work } from "./desk";
import { BROWSED_EXAMPLE, type Browsed, hasFixedNumbers, inputOf, keep, shelf, shelve } from "./shelf";

export interface Classified {
  reasoner: Reasoner;
  status: Status;
  size: Awaited<ReturnType<Reasoner["size"]>>;
  input: Input;
  options: Options;
  /** The axioms of `input` that the reasoner is doing without. */
  without: Axiom[];
}

const TYPING_PAUSE_MS = 200;
const HEARTBEAT_MS = 2000;
/** Saving takes the worker for a while, so the tree gets its first rows before. */
const KEEPING_DELAY_MS = 300;

/** The last good result for what is open. */
export const classified = signal<Classified | undefined>(undefined);
/** Why the latest attempt failed, if it did. */
export const failure = signal<Diagnostic[] | undefined>(undefined);
export const busy = signal(true);
export const progress = signal<Progress | undefined>(undefined);
/** The axioms to do without, while a repair is being tried. */
export const trial = signal<Axiom[] | undefined>(undefined);

// These are computed so that a change of title, which changes neither, does not reclassify.
const content = computed(() => files.value?.id ?? work.value.text);
const settingsKey = computed(() => JSON.stringify(currentSettings()));
const restarts = signal(0);

/** The files that were classified last. They may have taken minutes, so their reasoner lives until others replace them. */
let parked: { browsed: Browsed; settings: string; result: Classified } | undefined;
/** The id of what was open before, to which Cancel goes back. */
let before: string | undefined;

function release(old: Classified | undefined): void {
  if (old !== parked?.result && old !== classified.peek()) old?.reasoner.free().catch(() => {});
}

function replace(next: Classified | undefined): void {
  const old = classified.peek();
  classified.value = next;
  release(old);
}

function park(next: typeof parked): void {
  const old = parked?.result;
  parked = next;
  release(old);
}

async function classify(signal: AbortSignal): Promise<Classified> {
  const [browsed, options, without] = [files.peek(), optionsFor(currentSettings()), trial.peek() ?? []];
  if (hasFixedNumbers(browsed)) delete options.numbers;
  const input = browsed ? await inputOf(browsed) : work.peek().text;
  const onProgress = (latest: Progress) => {
    progress.value = latest;
  };
  const reasoner = await load(input, { ...options, signal, onProgress });
  try {
    for (const { functional } of without) await reasoner.remove(functional);
    const [status, size] = await Promise.all([reasoner.status(), reasoner.size()]);
    signal.throwIfAborted();
    status.diagnostics = worthShowing(status.diagnostics, input);
    return { reasoner, status, size, input, options, without };
  } catch (error) {
    reasoner.free().catch(() => {});
    throw error;
  }
}

function succeed(result: Classified): void {
  batch(() => {
    busy.value = false;
    failure.value = undefined;
    replace(result);
  });
}

async function fail(diagnostics: Diagnostic[], signal: AbortSignal): Promise<void> {
  batch(() => {
    busy.value = false;
    failure.value = diagnostics;
  });
  const [first] = diagnostics;
  if (files.peek() || !first?.line) return;
  const further = await runJob("furtherErrors", [work.peek().text, first], signal).catch(() => []);
  if (further.length > 0 && !signal.aborted) failure.value = [...diagnostics, ...further];
}

async function run(signal: AbortSignal): Promise<void> {
  const outcome = await classify(signal).catch(diagnosticsOf);
  if (signal.aborted) return;
  if (Array.isArray(outcome)) return fail(outcome, signal);
  succeed(outcome);
  const browsed = files.peek();
  if (!browsed || trial.peek()) return;
  shelve(browsed);
  park({ browsed, settings: settingsKey.peek(), result: outcome });
  setTimeout(() => parked?.result === outcome && keep(browsed, outcome.reasoner), KEEPING_DELAY_MS);
}

export function restart(): void {
  restarts.value++;
}

/** Goes back to what was there before the files that are loading, or before the change to them. */
export function cancel(): void {
  const loading = files.value;
  if (trial.value) trial.value = undefined;
  else if (parked && parked.browsed.id === loading?.id) changeSettings(JSON.parse(parked.settings));
  else {
    if (before !== undefined) open(before);
    if (files.value?.id === loading?.id) closeFiles();
  }
}

let lastLost: string | undefined;

/**
 * Call this with any error from `reasoner`. If its worker has died, the page says so and starts another.
 * It does that once for the same content, since what killed one worker may well kill each that follows.
 */
export function noticeLoss(reasoner: Reasoner, error: unknown): void {
  if (!isLost(error) || classified.peek()?.reasoner !== reasoner) return;
  const again = lastLost === content.peek();
  lastLost = content.peek();
  const outcome = again ? "stopped again" : "stopped, and has been started afresh";
  notify("worker", `The reasoner ${outcome}. Your text is intact. The cause: ${error.message}`);
  if (parked?.result.reasoner === reasoner) park(undefined);
  batch(() => {
    replace(undefined);
    if (again) failure.value = error.diagnostics;
    else restart();
  });
}

/** Gives what undoes it. */
function begin(isNew: boolean): (() => void) | undefined {
  if (isNew) {
    replace(undefined);
    failure.value = undefined;
  }
  if (parked && parked.browsed.id === files.value?.id && parked.settings === settingsKey.value && !trial.value) {
    succeed(parked.result);
    return undefined;
  }
  busy.value = true;
  progress.value = undefined;
  const controller = new AbortController();
  const timer = setTimeout(() => run(controller.signal), isNew ? 0 : TYPING_PAUSE_MS);
  return () => {
    clearTimeout(timer);
    controller.abort();
  };
}

export function startClassifying(): void {
  let lastOpening: number | undefined;
  let lastId: string | undefined;
  // A repair is for the axioms in which it was found.
  effect(() => {
    [opening.value, content.value];
    trial.value = undefined;
  });
  effect(() => {
    const id = openId.value;
    if (id !== lastId) before = lastId;
    lastId = id;
  });
  effect(() => {
    const [opened] = [opening.value, content.value, settingsKey.value, trial.value, restarts.value];
    const isNew = opened !== lastOpening;
    lastOpening = opened;
    return untracked(() => begin(isNew));
  });
  // What has been forgotten leaves the memory too.
  effect(() => {
    if (![...shelf.value, BROWSED_EXAMPLE].some(({ id }) => id === parked?.browsed.id)) park(undefined);
  });
  // A worker can die while nobody is asking it anything.
  setInterval(() => {
    const reasoner = classified.peek()?.reasoner;
    reasoner?.size().catch((error) => noticeLoss(reasoner, error));
  }, HEARTBEAT_MS);
}
