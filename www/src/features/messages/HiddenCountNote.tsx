import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { Priority } from "../../engine/messages";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { playEvents } from "./events";
import { changesAsEvents, runByMessage } from "./mode";

/** Nobody asked for this check, so it is made only where it is quick. */
const MAX_ROUTERS = 60;

/** The change after which one next hop would count to infinity, although the rounds do not. */
export const hiddenCount = perWorkspace((workspace) => {
  const { changes, doc, graph, target, timelinePart } = workspace.scenario;
  return workspace.tasks.query(
    "hiddenCount",
    () => {
      const rounds = workspace.timeline.roundsQuestion.value;
      const isWorthAsking = changes.value.length > 0 && graph.value.nodes <= MAX_ROUTERS;
      if (!isWorthAsking || target.value === undefined || !workspace.timeline.recordedRounds.value)
        return undefined;
      const script = changesAsEvents({ ...doc.peek(), setup: timelinePart.value });
      // A failure of no link has no event, and would put the others out of step with their changes.
      if (script.events?.length !== 2 * changes.value.length + 1) return undefined;
      return { ...rounds, play: { script, seed: 0 }, target: target.value };
    },
    { priority: Priority.bar },
  ).answer;
});

export function showHiddenCount(workspace: Workspace, change: number): void {
  batch(() => {
    if (runByMessage(workspace, changesAsEvents(workspace.scenario.doc.peek())))
      playEvents(workspace, 2 * change + 2, 2 * change + 3);
  });
}

export function HiddenCountNote(): JSX.Element | null {
  const workspace = useWorkspace();
  const change = hiddenCount(workspace).value?.change;
  if (change === undefined) return null;
  return (
    <p class="hidden-count" data-testid="hidden-count">
      Rounds keep every tied next hop, and here that hides a count to infinity. RIP keeps only one.{" "}
      <button type="button" class="small" onClick={() => showHiddenCount(workspace, change)}>
        See it message by message
      </button>
    </p>
  );
}
