/** One key goes through a step's rounds and hops, then to the next step, and then to the next lesson. */

import { computed, signal, untracked } from "@preact/signals";
import { type Command, commandTable } from "../../ui/command";
import { usualActivity } from "../../workspace/activity";
import type { OpenLesson } from "../../workspace/lesson";
import { lastPositionIn, type Point, playbackAt, positionIn } from "../../workspace/playback";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { currentStep, openLessonOf } from "./current";
import { loadLibrary, openLesson, turnTo } from "./opening";
import { markDone } from "./progress";

type Direction = 1 | -1;

/** The built-in lessons before and after the open one, once they are known. */
const neighbours = perWorkspace(() => signal<{ of?: string; previous?: string; next?: string }>({}));

/** Key presses that wait for the engine, so that none is lost while a step opens. */
const presses = perWorkspace(() => signal<Direction[]>([]));

const isTurning = perWorkspace(() => signal(false));

function neighbourOf(workspace: Workspace, direction: Direction): string | undefined {
  const { of, previous, next } = neighbours(workspace).value;
  if (of !== workspace.history.snapshot.value.draft.lesson) return undefined;
  return direction > 0 ? next : previous;
}

function hasStep(lesson: OpenLesson | undefined, direction: Direction): boolean {
  return lesson?.document.steps[lesson.step + direction] !== undefined;
}

function canTurn(workspace: Workspace, direction: Direction): boolean {
  return hasStep(openLessonOf(workspace), direction) || neighbourOf(workspace, direction) !== undefined;
}

async function turn(workspace: Workspace, direction: Direction, isAtEnd = false): Promise<void> {
  const [lesson, neighbour] = [openLessonOf(workspace), neighbourOf(workspace, direction)];
  isTurning(workspace).value = true;
  if (lesson && hasStep(lesson, direction))
    await turnTo(
      workspace,
      { step: lesson.step + direction, mode: lesson.mode === "writing" ? "writing" : "following" },
      isAtEnd,
    );
  else if (neighbour !== undefined)
    await openLesson(workspace, neighbour, direction > 0 ? 0 : Infinity, isAtEnd);
  isTurning(workspace).value = false;
}

/** The positions of the timeline between which a clicker plays the current step. */
function playedRange(workspace: Workspace): [first: number, last: number] {
  const { playback, extent } = workspace.timeline;
  const { at = {}, until } = currentStep(workspace)?.view ?? {};
  const positionOf = (point: Point): number =>
    positionIn({ ...playbackAt(point), sendingStep: playback.value.sendingStep }, extent.value);
  return [positionOf(at), until ? positionOf(until) : lastPositionIn(extent.value)];
}

function advance(workspace: Workspace, direction: Direction): void {
  const { playback, extent, recordedRounds, dispatch } = workspace.timeline;
  const [[first, last], now] = [playedRange(workspace), positionIn(playback.value, extent.value)];
  const isWithin = recordedRounds.value !== undefined && (direction > 0 ? now < last : now > first);
  if (isWithin) dispatch({ type: direction > 0 ? "forward" : "back" });
  else void turn(workspace, direction, direction < 0);
}

/** Plays the presses that wait, finds the open lesson's neighbours, and notes when its last step is reached. */
export function followTurns(workspace: Workspace): void {
  const id = computed(() => workspace.history.snapshot.value.draft.lesson);
  workspace.follow(() => {
    const [press, ...later] = presses(workspace).value;
    if (press === undefined || isTurning(workspace).value || workspace.timeline.isPending.value) return;
    presses(workspace).value = later;
    untracked(() => advance(workspace, press));
  });
  workspace.follow(() => {
    const of = id.value;
    if (of === undefined) return;
    loadLibrary().then(
      ({ neighboursOfLesson }) => {
        neighbours(workspace).value = { of, ...neighboursOfLesson(of) };
      },
      () => undefined,
    );
  });
  workspace.follow(() => {
    const lesson = openLessonOf(workspace);
    if (id.value !== undefined && lesson && !hasStep(lesson, 1) && !workspace.screen.isEmbedded)
      markDone(id.value);
  });
}

export const lessonCommands = perWorkspace((workspace) => {
  const { isPresenting } = workspace.screen;
  const isGiven = (): boolean => (openLessonOf(workspace)?.mode ?? "writing") !== "writing";
  const clicker = (label: string, key: string, direction: Direction, isEnabled: () => boolean): Command => ({
    label,
    keys: [key],
    isEnabled,
    run: () => {
      presses(workspace).value = [...presses(workspace).peek(), direction];
    },
  });
  const isPresented = (): boolean => isGiven() && isPresenting.value;
  return commandTable({
    library: { label: "Lessons", run: () => workspace.screen.showDialog("library") },
    advance: clicker("Go on in a lesson", "PageDown", 1, isGiven),
    retreat: clicker("Go back in a lesson", "PageUp", -1, isGiven),
    advanceByArrow: clicker("Go on in a lesson", "ArrowRight", 1, isPresented),
    retreatByArrow: clicker("Go back in a lesson", "ArrowLeft", -1, isPresented),
    previousStep: {
      label: "Previous",
      isEnabled: () => canTurn(workspace, -1),
      run: () => turn(workspace, -1),
    },
    nextStep: { label: "Next", isEnabled: () => canTurn(workspace, 1), run: () => turn(workspace, 1) },
    exploreStep: {
      label: "All tools",
      isEnabled: () => isGiven() && ["lesson", "exploring"].includes(workspace.activity.value.kind),
      isOn: () => openLessonOf(workspace)?.mode === "exploring",
      run: () => toggleAllTools(workspace),
    },
    resetStep: {
      label: "Reset",
      isEnabled: () => currentStep(workspace) !== undefined && openLessonOf(workspace)?.isChanged === true,
      run: () => turnTo(workspace, {}),
    },
  });
});

function toggleAllTools(workspace: Workspace): void {
  const { doc, lesson: now } = workspace.history.snapshot.peek();
  if (!now) return;
  const lesson: OpenLesson = { ...now, mode: now.mode === "following" ? "exploring" : "following" };
  workspace.editor.amend({ lesson, activity: usualActivity(doc, lesson), isTouched: true });
}
