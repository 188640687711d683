import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import type { Command } from "../../ui/command";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { Challenge } from "../challenge/Challenge";
import { costCommands } from "../costs/commands";
import { CHAPTERS, LESSONS } from "./chapters";
import type { Lesson } from "./lesson";
import { openLesson } from "./opening";

function turn(workspace: Workspace, label: string, to: Lesson | undefined): Command {
  return { label, isEnabled: () => to !== undefined, run: () => to && openLesson(workspace, to.id) };
}

function Prose({ lesson }: { lesson: Lesson }): JSX.Element {
  const workspace = useWorkspace();
  const { hasCosts } = workspace.scenario;
  if (hasCosts.value && !lesson.allowsCosts)
    return (
      <>
        <p>This lesson is about links that all cost 1. With other costs, what it says need not hold.</p>
        <CommandButton command={costCommands(workspace).unitCosts} />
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
  const workspace = useWorkspace();
  const { activity } = workspace;
  const index = LESSONS.indexOf(lesson);
  const chapter = CHAPTERS.find(({ lessons }) => lessons.includes(lesson));
  return (
    <>
      <Prose lesson={lesson} />
      {activity.value.kind === "challenge" && <Challenge />}
      <nav class="row spread turns" aria-label="Lessons in order">
        <CommandButton command={{ ...turn(workspace, "Previous", LESSONS[index - 1]), icon: "back" }} />
        {chapter && (
          <small>
            {chapter.title}
            <br />
            {chapter.lessons.indexOf(lesson) + 1} of {chapter.lessons.length}
          </small>
        )}
        <CommandButton command={turn(workspace, "Next", LESSONS[index + 1])} />
      </nav>
    </>
  );
}
