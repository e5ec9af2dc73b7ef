// The exercises that come with the page, in the order of their file names, and progress through any exercise.
import { type Exercise, readExercise } from "../stored/exercise";
import { type Progress, storedProgress, storeProgress } from "../stored/progress";

export interface Lesson {
  /** What progress is kept under. */
  id: string;
  exercise: Exercise;
  /** The file's content, for sharing. */
  json: unknown;
}

const files = import.meta.glob("../../exercises/*.json", { import: "default", eager: true });

/** The number in a file's name is left out of its id, so that reordering the course keeps everyone's progress. */
export const COURSE = Object.keys(files)
  .sort()
  .map(
    (path): Lesson => ({
      id: path.replace(/^.*\/\d+-|\.json$/g, ""),
      exercise: readExercise(files[path]),
      json: files[path],
    }),
  );

/** A shared exercise is known by its content's FNV-1a hash, so that it cannot touch the progress of another by naming it. */
export function sharedLesson(json: unknown): Lesson {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify(json))) hash = Math.imul(hash ^ byte, 0x01000193);
  return { id: `shared-${(hash >>> 0).toString(16)}`, exercise: readExercise(json), json };
}

export function progressOf({ id, exercise }: Lesson): Progress {
  return storedProgress(id) ?? { solved: false, answer: exercise.start };
}

export function record(lesson: Lesson, change: Partial<Progress>): void {
  storeProgress(lesson.id, { ...progressOf(lesson), ...change });
}
