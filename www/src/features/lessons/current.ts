/** What the open lesson asks of the rest of the page. */

import { type Control, stepOf } from "../../workspace/lesson";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

export const openLessonOf = derived(({ history }) => history.snapshot.value.lesson);

export const currentStep = derived((workspace) => stepOf(openLessonOf(workspace)));

/** Whether the page shows only what the current step names. */
export const isFollowing = derived((workspace) => openLessonOf(workspace)?.mode === "following");

export function stepNames(workspace: Workspace, control: Control): boolean {
  return currentStep(workspace)?.view?.controls?.includes(control) ?? false;
}

/** For a part of the page that is always there, except in a step that does not name it. */
export function isOffered(workspace: Workspace, control: Control): boolean {
  return !isFollowing(workspace) || stepNames(workspace, control);
}

/** Whether the lesson's text and controls may be shown. They would give away an exercise that is not the step's own. */
export const mayShowStep = derived(
  (workspace) => !workspace.screen.rules.value.hidesAnswers || currentStep(workspace)?.view?.predict === true,
);
