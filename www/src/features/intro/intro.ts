/** The opening sentence, and "Show me": a lesson whose steps play by themselves on the example, which leave nothing to undo or save. */

import { signal } from "@preact/signals";
import type { Doc } from "../../engine/pkg/waylay";
import { recall, remember } from "../../ui/preferences";
import { lasting } from "../../workspace/activity";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { docOfStep } from "../lessons/opening";
import { exampleSnapshot } from "../networks/opening";
import { SHOW_ME } from "./showMe";

const DISMISSED_KEY = "waylay-intro-dismissed";

/** How long a scene lasts. The last has the longest way to show. */
const SCENE_MS = 6000;
const LAST_SCENE_MS = 8000;

/** The documents of the steps of "Show me", once it has been pressed. */
const sceneDocs = perWorkspace(() => signal<Doc[]>([]));

const isDismissed = perWorkspace(() => signal(recall(DISMISSED_KEY) !== undefined));
export const hasWatched = perWorkspace(() => signal(false));

/** The scene that is playing. */
export const sceneIndex = derived((workspace) => {
  const { activity } = workspace;
  return activity.value.kind === "intro" ? activity.value.scene : undefined;
});

export const showsIntro = derived((workspace) => {
  const { hasMenus, rules } = workspace.screen;
  const { snapshot } = workspace.history;
  return (
    !isDismissed(workspace).value &&
    hasMenus.value &&
    rules.value.hasTabs &&
    snapshot.value.draft.isExample === true
  );
});

function play(workspace: Workspace, scene: number): void {
  const [doc, example] = [sceneDocs(workspace).peek()[scene], lasting(workspace.history.snapshot.peek()).doc];
  workspace.editor.amend({ doc, activity: { kind: "intro", scene, example } });
  // A message that is not sent shows its whole route at once.
  if (doc.setup.source !== undefined && !workspace.screen.prefersReducedMotion.peek())
    workspace.timeline.playMessage();
}

function stop(workspace: Workspace): void {
  const { doc, activity } = lasting(workspace.history.snapshot.peek());
  workspace.editor.amend({ doc, activity });
}

export function showMe(workspace: Workspace): Promise<void> {
  const { snapshot } = workspace.history;
  workspace.screen.setScreen({ tool: "collude" });
  return workspace.tasks.runOpening("Opening the example", "The example was not opened", async (task) => {
    sceneDocs(workspace).value = await Promise.all(
      SHOW_ME.steps.map((step) => docOfStep(workspace, step, task)),
    );
    // The captions are true only of the example as it came. Undo returns to the visitor's changes.
    if (snapshot.peek().isTouched || !snapshot.peek().draft.isExample)
      workspace.show(await exampleSnapshot(task));
    play(workspace, 0);
  });
}

export function nextScene(workspace: Workspace): void {
  const scene = sceneIndex(workspace);
  if (scene === undefined) return;
  if (scene + 1 < SHOW_ME.steps.length) play(workspace, scene + 1);
  else {
    stop(workspace);
    hasWatched(workspace).value = true;
    remember(DISMISSED_KEY, "1");
  }
}

export function dismissIntro(workspace: Workspace): void {
  stop(workspace);
  isDismissed(workspace).value = true;
  remember(DISMISSED_KEY, "1");
}

/** Moves from scene to scene, and ends the scenes when their captions leave the screen. */
export function followIntro(workspace: Workspace): void {
  const { follow } = workspace;
  const { prefersReducedMotion } = workspace.screen;
  follow(() => {
    const scene = sceneIndex(workspace);
    if (scene === undefined) return undefined;
    if (!showsIntro(workspace)) return stop(workspace);
    // With reduced motion nothing changes by itself: each scene waits for "Next".
    if (prefersReducedMotion.value) return undefined;
    const timer = setTimeout(
      () => nextScene(workspace),
      scene + 1 < SHOW_ME.steps.length ? SCENE_MS : LAST_SCENE_MS,
    );
    return () => clearTimeout(timer);
  });
}
