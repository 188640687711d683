import { Fragment, type JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { CHAPTERS } from "./chapters";
import { currentLesson, openLesson } from "./opening";

export function LessonItems(): JSX.Element {
  const workspace = useWorkspace();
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
              aria-current={lesson === currentLesson(workspace)}
              onClick={() => openLesson(workspace, lesson.id)}
            >
              <span>{lesson.title}</span>
            </button>
          ))}
        </Fragment>
      ))}
    </>
  );
}
