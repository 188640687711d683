import { batch } from "@preact/signals";
import type { Fate } from "../../engine/pkg/waylay";
import { fateOf } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";

/** How much a message with this fate has to show. */
const INTEREST: Record<Fate, number> = {
  lost: 5,
  won: 4,
  anyway: 3,
  escapes: 2,
  "cut-off": 1,
  colluder: 1,
  target: 0,
  disconnected: 0,
};

/** The source whose message shows the most: one that loops, or that the lies won or lost, far from the target. */
function mostInstructiveSource(workspace: Workspace): number | undefined {
  const { asDrawn } = workspace.routes;
  const { round } = workspace.moment;
  const { colluderSet } = workspace.scenario;
  const seen = asDrawn.peek();
  if (!seen) return undefined;
  const looping = round.peek()?.loops.find((node) => !colluderSet.peek().has(node));
  if (looping !== undefined) return looping;
  const interest = (node: number): number => {
    // A colluder whose messages are lost is still a last resort.
    const rank = Math.min(
      INTEREST[fateOf(seen, node)],
      colluderSet.peek().has(node) ? INTEREST.colluder : Infinity,
    );
    return rank && rank * 2 ** 32 + (rank > INTEREST.colluder ? seen.distance[node] : 0);
  };
  let best = seen.target;
  for (let node = 0; node < seen.fate.length; node++) if (interest(node) > interest(best)) best = node;
  return best === seen.target ? undefined : best;
}

/** Sends a message in the step that is on screen. */
export function sendMessage(workspace: Workspace, from?: number): void {
  const { setup, source, target } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { playMessage, playback } = workspace.timeline;
  const sender =
    from ?? (source.peek() === target.peek() ? undefined : source.peek()) ?? mostInstructiveSource(workspace);
  if (sender === undefined) return;
  batch(() => {
    if (sender !== source.peek()) editSetup({ source: sender });
    // Among events no tie is left to break, and the seed belongs to their chances.
    else if (playback.peek().hasSent && !workspace.scenario.isByMessage.peek())
      editSetup({ seed: ((setup.peek().seed ?? 0) + 1) >>> 0 }, "seed");
    playMessage();
  });
}
