/** Writing a lesson. Each of these is an edit: it is saved, and can be undone. */

import { computed, untracked } from "@preact/signals";
import { commandTable } from "../../ui/command";
import { lasting } from "../../workspace/activity";
import { LESSON_VERSION, type OpenLesson, type Step, type StepView } from "../../workspace/lesson";
import { derived, perWorkspace } from "../../workspace/scoped";
import { newSnapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import { currentView } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { currentStep, openLessonOf } from "../lessons/current";
import { turnTo } from "../lessons/opening";
import { MAX_STEPS, MAX_TITLE } from "../lessons/packing";
import { stepOnScreen } from "./capture";

export const isWriting = derived((workspace) => openLessonOf(workspace)?.mode === "writing");

/** Whether the open lesson is the user's to change. Others are copied first. */
export const isOwnLesson = derived(({ history }) => {
  const { draft, lesson } = history.snapshot.value;
  return lesson !== undefined && draft.lesson === undefined && !draft.isBorrowed;
});

function withSteps(lesson: OpenLesson, steps: Step[], step = lesson.step): OpenLesson {
  return { ...lesson, document: { ...lesson.document, steps }, step };
}

function rewrite(workspace: Workspace, change: (lesson: OpenLesson) => OpenLesson, gesture?: unknown): void {
  const lesson = openLessonOf(workspace);
  if (lesson?.mode === "writing") workspace.editor.editLesson(change(lesson), gesture);
}

export function retitleLesson(workspace: Workspace, title: string): void {
  rewrite(workspace, (lesson) => ({ ...lesson, document: { ...lesson.document, title } }), "lesson title");
}

/** Changes part of the current step. Changes in a row with the same `field`, as in typing, undo as one. */
export function changeStep(workspace: Workspace, part: Partial<Step>, field?: string): void {
  const change = (lesson: OpenLesson): OpenLesson =>
    withSteps(
      lesson,
      lesson.document.steps.map((step, index) => (index === lesson.step ? { ...step, ...part } : step)),
    );
  rewrite(workspace, change, field && `${field} of step ${openLessonOf(workspace)?.step}`);
}

export function changeStepView(workspace: Workspace, part: StepView): void {
  changeStep(workspace, { view: { ...currentStep(workspace)?.view, ...part } });
}

function storeScreen(workspace: Workspace, isNew: boolean): Promise<void> {
  const store = async (task: TaskContext): Promise<void> => {
    const made = await stepOnScreen(workspace, task, isNew ? undefined : currentStep(workspace));
    rewrite(workspace, (lesson) => {
      const { steps } = lesson.document;
      const at = isNew ? Math.min(lesson.step + 1, steps.length) : lesson.step;
      const step = isNew ? made : { ...made, text: steps[at].text };
      return { ...withSteps(lesson, steps.toSpliced(at, isNew ? 0 : 1, step), at), isChanged: false };
    });
    workspace.notices.announce(isNew ? "Step added." : "Step updated.");
  };
  const subject = computed(() => workspace.history.snapshot.value.layout);
  return workspace.tasks.runTask("Storing the step", "No step was stored", store, {
    dependsOn: () => subject.value,
    group: "step",
  });
}

/** Opens another step, or the preview. Changes to the network that no step holds can still be put in the one that is left. */
export async function leaveStep(
  workspace: Workspace,
  to: Partial<Pick<OpenLesson, "step" | "mode">>,
): Promise<void> {
  const { snapshot, undo } = workspace.history;
  const before = snapshot.peek();
  await turnTo(workspace, to);
  const [after, left] = [snapshot.peek(), before.lesson];
  if (!left?.isChanged || after === before) return;
  const keep = (): void => {
    undo();
    void storeScreen(workspace, false);
  };
  workspace.notices.notify({
    topic: "step",
    tone: "warning",
    text: `Your changes to the network are not in step ${left.step + 1}.`,
    actions: [{ label: "Put them in it", run: keep }],
    isCurrent: () => snapshot.value === after,
  });
}

function moveStep(workspace: Workspace, by: 1 | -1): void {
  rewrite(workspace, (lesson) => {
    const [{ steps }, from] = [lesson.document, lesson.step];
    return withSteps(lesson, steps.with(from, steps[from + by]).with(from + by, steps[from]), from + by);
  });
}

function duplicateStep(workspace: Workspace): void {
  rewrite(workspace, (lesson) => {
    const [{ steps }, at] = [lesson.document, lesson.step];
    return withSteps(lesson, steps.toSpliced(at, 0, { ...steps[at] }), at + 1);
  });
}

async function deleteStep(workspace: Workspace): Promise<void> {
  const lesson = openLessonOf(workspace);
  if (!lesson) return;
  const { document } = withSteps(lesson, lesson.document.steps.toSpliced(lesson.step, 1));
  if (document.steps.length > 0) await turnTo(workspace, { document });
  else rewrite(workspace, () => ({ ...lesson, document, step: 0, isChanged: true }));
}

/** Begins a new draft on the network that is on screen, so that the work it came from stays as it is. */
function beginWriting(workspace: Workspace, lesson: Omit<OpenLesson, "mode">): void {
  const [{ doc, layout }, view] = [lasting(workspace.history.snapshot.peek()), currentView(workspace)];
  workspace.show({ ...newSnapshot(doc, {}, { ...lesson, mode: "writing" }), layout, isTouched: true }, view);
}

/** A lesson is presented as its students see it. */
export function previewWhenPresenting(workspace: Workspace): void {
  workspace.follow(() => {
    if (
      workspace.screen.isPresenting.value &&
      untracked(() => isWriting(workspace) && currentStep(workspace))
    )
      void untracked(() => leaveStep(workspace, { mode: "following" }));
  });
}

export const writingCommands = perWorkspace((workspace) => {
  const { hasMenus } = workspace.screen;
  const steps = (): Step[] => openLessonOf(workspace)?.document.steps ?? [];
  const hasStep = (offset = 0): boolean =>
    isWriting(workspace) && steps()[(openLessonOf(workspace)?.step ?? 0) + offset] !== undefined;
  const hasRoom = (): boolean => isWriting(workspace) && steps().length < MAX_STEPS;
  return commandTable({
    writeLesson: {
      label: "Write a lesson",
      isEnabled: () => hasMenus.value,
      run: () =>
        beginWriting(workspace, {
          document: { waylay: LESSON_VERSION, title: "My lesson", steps: [] },
          step: 0,
          isChanged: true,
        }),
    },
    copyLesson: {
      label: "Make my own copy",
      isEnabled: () => hasMenus.value && currentStep(workspace) !== undefined,
      run: () => {
        const lesson = openLessonOf(workspace);
        if (!lesson) return;
        const title = `${lesson.document.title} (my copy)`.slice(0, MAX_TITLE);
        beginWriting(workspace, { ...lesson, document: { ...lesson.document, title } });
      },
    },
    editLesson: {
      label: "Edit the lesson",
      isEnabled: () => hasMenus.value && isOwnLesson(workspace) && !isWriting(workspace),
      run: () => turnTo(workspace, { mode: "writing" }),
    },
    preview: {
      label: "Preview as a student",
      isEnabled: hasStep,
      run: () => leaveStep(workspace, { mode: "following" }),
    },
    addStep: { label: "Add step", isEnabled: hasRoom, run: () => storeScreen(workspace, true) },
    updateStep: { label: "Update step", isEnabled: hasStep, run: () => storeScreen(workspace, false) },
    duplicateStep: {
      label: "Duplicate",
      isEnabled: () => hasStep() && hasRoom(),
      run: () => duplicateStep(workspace),
    },
    deleteStep: { label: "Delete step", isEnabled: hasStep, run: () => deleteStep(workspace) },
    moveStepUp: {
      label: "Move up",
      icon: "up",
      isEnabled: () => hasStep(-1),
      run: () => moveStep(workspace, -1),
    },
    moveStepDown: {
      label: "Move down",
      icon: "down",
      isEnabled: () => hasStep(1),
      run: () => moveStep(workspace, 1),
    },
  });
});
