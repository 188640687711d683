import type { JSX } from "preact";
import { CHAPTERS, LESSONS } from "../lessons";
import type { Lesson } from "../lessons/lesson";
import { openLesson } from "../state/opening";
import { Challenge } from "./Challenge";

function Turn({ label, to }: { label: string; to?: Lesson }): JSX.Element {
  return (
    <button type="button" title={to?.title} disabled={!to} onClick={() => to && openLesson(to.id)}>
      {label}
    </button>
  );
}

export function LessonText({ lesson }: { lesson: Lesson }): JSX.Element {
  const index = LESSONS.indexOf(lesson);
  const chapter = CHAPTERS.find(({ lessons }) => lessons.includes(lesson));
  return (
    <>
      {lesson.paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <p class="try">
        <b>Try this.</b> {lesson.tryThis}
      </p>
      {lesson.isChallenge && <Challenge />}
      <nav class="row spread turns" aria-label="Lessons in order">
        <Turn label="Previous" to={LESSONS[index - 1]} />
        {chapter && (
          <small>
            {chapter.title}
            <br />
            {chapter.lessons.indexOf(lesson) + 1} of {chapter.lessons.length}
          </small>
        )}
        <Turn label="Next" to={LESSONS[index + 1]} />
      </nav>
    </>
  );
}
