import type { JSX } from "preact";
import { type Command, commands } from "../commands";
import { CHAPTERS, LESSONS } from "../lessons";
import type { Lesson } from "../lessons/lesson";
import { hasCosts } from "../state/document";
import { openLesson } from "../state/opening";
import { CommandButton } from "../ui/buttons";
import { Challenge } from "./Challenge";

function turn(label: string, to: Lesson | undefined): Command {
  return { label, isEnabled: () => to !== undefined, run: () => to && openLesson(to.id) };
}

function Prose({ lesson }: { lesson: Lesson }): JSX.Element {
  if (hasCosts.value && !lesson.allowsCosts)
    return (
      <>
        <p>This lesson is about links that all cost 1. With other costs, what it says need not hold.</p>
        <CommandButton command={commands.unitCosts} />
      </>
    );
  return (
    <>
      {lesson.paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
      <p class="try">
        <b>Try this.</b> {lesson.tryThis}
      </p>
    </>
  );
}

export function LessonText({ lesson }: { lesson: Lesson }): JSX.Element {
  const index = LESSONS.indexOf(lesson);
  const chapter = CHAPTERS.find(({ lessons }) => lessons.includes(lesson));
  return (
    <>
      <Prose lesson={lesson} />
      {lesson.isChallenge && <Challenge />}
      <nav class="row spread turns" aria-label="Lessons in order">
        <CommandButton command={{ ...turn("Previous", LESSONS[index - 1]), icon: "back" }} />
        {chapter && (
          <small>
            {chapter.title}
            <br />
            {chapter.lessons.indexOf(lesson) + 1} of {chapter.lessons.length}
          </small>
        )}
        <CommandButton command={turn("Next", LESSONS[index + 1])} />
      </nav>
    </>
  );
}
