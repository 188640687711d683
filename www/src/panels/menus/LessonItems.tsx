import { Fragment, type JSX } from "preact";
import { CHAPTERS } from "../../lessons";
import { currentLesson } from "../../state/lesson";
import { openLesson } from "../../state/opening";

export function LessonItems(): JSX.Element {
  return (
    <>
      {CHAPTERS.map(({ title, lessons }) => (
        <Fragment key={title}>
          <h2 class="chapter">{title}</h2>
          {lessons.map((lesson) => (
            <button
              key={lesson.id}
              type="button"
              data-lesson={lesson.id}
              aria-current={lesson === currentLesson.value}
              onClick={() => openLesson(lesson.id)}
            >
              <span>{lesson.title}</span>
            </button>
          ))}
        </Fragment>
      ))}
    </>
  );
}
