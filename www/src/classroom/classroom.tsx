import { Fragment } from "preact";
import { showWorkbench } from "../route";
import { FormatError, parseJson } from "../stored/fields";
import { packLink } from "../stored/link";
import { storedProgress } from "../stored/progress";
import { sharedExercises } from "../stored/shared-exercises";
import { Icon } from "../ui/icon";
import { dismiss, notify } from "../ui/notices";
import { FileButton } from "../ui/parts";
import { tab } from "../workbench/selection";
import { COURSE, type Lesson, progressOf, sharedLesson } from "./course";
import { ExerciseView } from "./exercise-view";

const MAX_FILE_BYTES = 1_000_000;

/** An exercise file is opened by going to its link, so the address bar is all that a teacher needs to send. */
export async function openExerciseFile([file]: File[]): Promise<void> {
  if (!file) return;
  dismiss("file");
  try {
    if (file.size > MAX_FILE_BYTES) throw new FormatError("it is larger than 1 MB");
    location.hash = await packLink("exercise", sharedLesson(parseJson(await file.text())).json);
  } catch (error) {
    notify("file", `${file.name} cannot be opened as an exercise: ${(error as Error).message}.`);
  }
}

function Entry(props: { href: string; title: string; mark: string; solved?: boolean; isCurrent: boolean }) {
  return (
    <a href={props.href} aria-current={props.isCurrent ? "page" : undefined}>
      {props.solved ? (
        <span class="step-number done" role="img" aria-label="solved">
          <Icon name="check" />
        </span>
      ) : (
        <span class="step-number">{props.mark}</span>
      )}{" "}
      {props.title}
    </a>
  );
}

function Contents({ current }: { current: Lesson | undefined }) {
  const solved = COURSE.filter((lesson) => progressOf(lesson).solved).length;
  const shared = sharedExercises();
  return (
    <nav class="contents" aria-label="Exercises">
      <label class="course-progress">
        {solved} of {COURSE.length} solved
        <progress value={solved} max={COURSE.length} />
      </label>
      {shared.length > 0 && <p class="eyebrow">Shared with you</p>}
      {shared.map(({ id, title, link }) => (
        <Entry
          key={id}
          href={link}
          title={title}
          mark=""
          solved={storedProgress(id)?.solved}
          isCurrent={id === current?.id}
        />
      ))}
      {COURSE.map((lesson, index) => (
        <Fragment key={lesson.id}>
          {lesson.exercise.topic !== COURSE[index - 1]?.exercise.topic && (
            <p class="eyebrow">{lesson.exercise.topic}</p>
          )}
          <Entry
            href={`#classroom/${lesson.id}`}
            title={lesson.exercise.title}
            mark={String(index + 1)}
            solved={progressOf(lesson).solved}
            isCurrent={lesson === current}
          />
        </Fragment>
      ))}
    </nav>
  );
}

function Welcome() {
  const next = COURSE.find((lesson) => !progressOf(lesson).solved) ?? COURSE[0]!;
  const stepThrough = () => {
    tab.value = "Step through";
    showWorkbench();
  };
  return (
    <article class="lesson">
      <p class="eyebrow">Classroom</p>
      <h2>Learn to think like a reasoner</h2>
      <p class="prose">
        These exercises go from a first subsumption, through numbers and the classic mistakes, to the tableau. The
        reasoner marks what an answer means, not how it is spelt, and a wrong one gets a proof or a counter-model.
      </p>
      <a class="button primary next" href={`#classroom/${next.id}`}>
        {next === COURSE[0] ? "Begin" : "Continue"}: {next.exercise.title} <Icon name="next" />
      </a>
      <ul class="cards offers">
        <li>
          <h3>Watch the rules fire</h3>
          <p class="muted">
            Follow the EL rules, or the ALC tableau, on the workbench's axioms, one inference at a time.
          </p>
          <button type="button" class="button" onClick={stepThrough}>
            Step through
          </button>
        </li>
        <li>
          <h3>Set your own</h3>
          <p class="muted">
            An exercise is a small JSON file. Open one here to try it, and share it with a class as a link.
          </p>
          <FileButton label="Open an exercise file" onFiles={openExerciseFile} />
        </li>
      </ul>
    </article>
  );
}

export function Classroom({ lesson }: { lesson: Lesson | undefined }) {
  return (
    <main class="classroom">
      <div key={lesson?.id} class="lesson-holder">
        {lesson ? <ExerciseView lesson={lesson} /> : <Welcome />}
      </div>
      <Contents current={lesson} />
    </main>
  );
}
