/** The opening sentence, and "Show me": three scenes played on the example, which leave nothing to undo or save. */

import { signal } from "@preact/signals";
import type { Strategy } from "../../engine/pkg/waylay";
import { lasting } from "../../workspace/activity";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { EXAMPLE, EXAMPLE_SENDER } from "../networks/example";
import { exampleSnapshot } from "../networks/opening";

const DISMISSED_KEY = "waylay-intro-dismissed";

interface Scene {
  caption: string;
  strategy: Strategy;
  hasMessage: boolean;
  seconds: number;
}

export const SCENES: Scene[] = [
  {
    caption: `Nobody lies yet. A message from ${EXAMPLE_SENDER} takes the short way to ${EXAMPLE.target}, unseen.`,
    strategy: "honest",
    hasMessage: true,
    seconds: 6,
  },
  {
    caption: `Now ${EXAMPLE.colluders.join(" and ")} claim to be nearer to ${EXAMPLE.target} than they are, and are believed.`,
    strategy: "rho-star",
    hasMessage: false,
    seconds: 6,
  },
  {
    caption: "The same message is drawn through the liars. It still arrives, so nobody notices.",
    strategy: "rho-star",
    hasMessage: true,
    seconds: 8,
  },
];

function wasDismissed(): boolean {
  try {
    return localStorage.getItem(DISMISSED_KEY) !== null;
  } catch {
    return false;
  }
}

function rememberDismissed(): void {
  try {
    localStorage.setItem(DISMISSED_KEY, "1");
  } catch {
    // Without storage it stays away until the page is loaded again.
  }
}

const isDismissed = perWorkspace(() => signal(wasDismissed()));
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
  const { snapshot } = workspace.history;
  const { amend } = workspace.editor;
  const { prefersReducedMotion } = workspace.screen;
  const { playMessage } = workspace.timeline;
  const [{ strategy: played, hasMessage }, example] = [SCENES[scene], lasting(snapshot.peek()).doc];
  const sender = hasMessage ? example.names.indexOf(EXAMPLE_SENDER) : undefined;
  amend({ activity: { kind: "intro", scene, example } }, { strategy: played, source: sender });
  // A message that is not sent shows its whole route at once.
  if (hasMessage && !prefersReducedMotion.peek()) playMessage();
}

function stop(workspace: Workspace): void {
  const { activity } = workspace;
  const { amend } = workspace.editor;
  const now = activity.peek();
  if (now.kind !== "intro") return;
  const { strategy: played, source: sender } = now.example.setup;
  amend({ activity: { kind: "exploring" } }, { strategy: played, source: sender });
}

export async function showMe(workspace: Workspace): Promise<void> {
  const { setScreen } = workspace.screen;
  const { snapshot } = workspace.history;
  const { runOpening } = workspace.tasks;
  const { show } = workspace;
  setScreen({ tool: "collude" });
  if (!snapshot.peek().isTouched) return play(workspace, 0);
  // The captions are true only of the example as it came. Undo returns to the visitor's changes.
  return runOpening("Opening the example", "The example was not opened", async (task) => {
    show(await exampleSnapshot(task));
    play(workspace, 0);
  });
}

export function nextScene(workspace: Workspace): void {
  const scene = sceneIndex(workspace);
  if (scene === undefined) return;
  if (scene + 1 < SCENES.length) play(workspace, scene + 1);
  else {
    stop(workspace);
    hasWatched(workspace).value = true;
    rememberDismissed();
  }
}

export function dismissIntro(workspace: Workspace): void {
  stop(workspace);
  isDismissed(workspace).value = true;
  rememberDismissed();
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
    const timer = setTimeout(() => nextScene(workspace), 1000 * SCENES[scene].seconds);
    return () => clearTimeout(timer);
  });
}
