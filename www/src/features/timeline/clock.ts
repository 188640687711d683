/** The clock that animates each move of the playback, and tells the playback when the move is over. */

import { computed, signal } from "@preact/signals";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

const ROUND_MS = 1100;
const HOP_MS = 650;
const FRAME_MS = 16;

/** Longer timelines are played faster. */
const LONGEST_MS = 30_000;

/** How far the current move has come, from 0 to 1. */
export const movementOf = perWorkspace(() => signal(1));

export function startClock(workspace: Workspace): void {
  const { dispatch, extent, playback } = workspace.timeline;
  const { follow } = workspace;
  const { prefersReducedMotion } = workspace.screen;
  const movement = movementOf(workspace);
  const move = computed(() => playback.value.move);
  follow(() => {
    const isSmooth = !prefersReducedMotion.peek();
    movement.value = move.value && isSmooth ? 0 : 1;
    if (!move.value) return undefined;
    const [{ isHop }, { hops, finalStep }] = [move.value, extent.peek()];
    const length = isHop ? Math.min(HOP_MS, LONGEST_MS / hops) : Math.min(ROUND_MS, LONGEST_MS / finalStep);
    const start = performance.now();
    const tick = (): void => {
      const elapsed = (performance.now() - start) / length;
      if (isSmooth) movement.value = Math.min(1, elapsed * (isHop ? 1.1 : 1.7));
      if (elapsed < 1) frame = requestAnimationFrame(tick);
      else dispatch({ type: "tick", positions: length < FRAME_MS ? Math.floor(elapsed) : 1 });
    };
    let frame = requestAnimationFrame(tick);
    return () => cancelAnimationFrame(frame);
  });
}
