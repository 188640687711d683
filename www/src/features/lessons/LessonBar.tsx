import type { ComponentChildren, JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { useWorkspace } from "../../workspace/context";
import type { OpenLesson } from "../../workspace/lesson";
import { textHiding } from "./Story";
import { lessonCommands } from "./turning";

/** The way through a lesson. It stays when the text is hidden. `children` are the page's own buttons. */
export function LessonBar({
  lesson,
  children,
}: {
  lesson: OpenLesson;
  children: ComponentChildren;
}): JSX.Element {
  const workspace = useWorkspace();
  const { previousStep, nextStep, exploreStep, resetStep } = lessonCommands(workspace);
  const [isHidden, hide] = textHiding(workspace);
  const { length } = lesson.document.steps;
  return (
    <nav class="lesson-bar" aria-label="Steps of the lesson">
      <CommandButton command={{ ...previousStep, icon: "back" }} />
      <span data-testid="step">
        Step {lesson.step + 1} of {length}
      </span>
      <CommandButton class="primary" command={nextStep} />
      {workspace.screen.hasMenus.value && (
        <small class="wide-only clipped">PageDown also plays the timeline</small>
      )}
      <span class="spacer" />
      {isHidden.value && (
        <CommandButton class="quiet" command={{ label: "Show the text", run: () => hide(false) }} />
      )}
      {resetStep.isEnabled?.() && <CommandButton class="quiet" command={resetStep} />}
      {exploreStep.isEnabled?.() && <CommandButton class="quiet" command={exploreStep} />}
      {children}
    </nav>
  );
}
