import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { LESSONS, lessonCalled } from "../lessons";
import type { Lesson } from "../lessons/lesson";
import { setup } from "../state/document";
import { type Draft, snapshot } from "../state/history";
import { tab } from "../state/modes";
import { openLesson } from "../state/opening";
import { CloseButton } from "../ui/buttons";
import { Challenge } from "./Challenge";

const draft = computed(() => snapshot.value.draft);
const closedFor = signal<Draft | undefined>(undefined);

function LessonText({ lesson }: { lesson: Lesson }): JSX.Element {
  const index = LESSONS.indexOf(lesson);
  const turn = (label: string, to: Lesson | undefined): JSX.Element => (
    <button type="button" disabled={!to} onClick={() => to && openLesson(to)}>
      {label}
    </button>
  );
  return (
    <>
      {lesson.paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <p class="try">
        <b>Try this.</b> {lesson.tryThis}
      </p>
      {lesson.isChallenge && <Challenge />}
      <div class="row spread">
        {turn("Previous", LESSONS[index - 1])}
        <small>
          {index + 1} of {LESSONS.length}
        </small>
        {turn("Next", LESSONS[index + 1])}
      </div>
    </>
  );
}

/** A lesson's text, or the note that the scenario's author left. */
export function Story(): JSX.Element | null {
  const lesson = lessonCalled(draft.value.lesson);
  const { title, note } = setup.value;
  // While the note is being written it is in view already.
  const showsNote = Boolean(note) && tab.value !== "edit";
  if ((!lesson && !showsNote) || closedFor.value === draft.value) return null;
  const close = (): void => {
    closedFor.value = draft.value;
  };
  return (
    <section class="story stack" aria-label={lesson ? "Lesson" : "Note"}>
      <div class="row spread">
        <h2>{lesson?.title ?? title ?? "Note"}</h2>
        <CloseButton label="Hide the text" run={close} />
      </div>
      {showsNote && <p class="note">{note}</p>}
      {lesson && <LessonText lesson={lesson} />}
    </section>
  );
}
