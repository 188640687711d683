import { type Command, commandTable } from "../../ui/command";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { tableRouter } from "../tables/shownTable";
import { addEvent, moveShownEvent, withShownEventMoved } from "./events";
import { runByMessage, runInRounds } from "./mode";
import { isPlayingAtRandom, togglePlayingAtRandom } from "./randomPlay";

/** The router that the commands act on, which is the one whose table is on show. */
export const actingRouter = derived((workspace) =>
  Math.min(tableRouter(workspace), workspace.scenario.graph.value.nodes - 1),
);

/** A router that is down cannot send, so it restarts instead. */
export function sendVector(workspace: Workspace, router: number): void {
  addEvent(workspace, workspace.moment.crashed.peek().has(router) ? { restart: router } : { send: router });
}

export const messageCommands = perWorkspace((workspace) => {
  const { graph, isByMessage } = workspace.scenario;
  const { allows } = workspace.editor;
  const isDown = (): boolean => workspace.moment.crashed.value.has(actingRouter(workspace));
  const onEvents = (
    label: string,
    keys: string[] | undefined,
    run: () => unknown,
    also = () => true,
  ): Command => ({
    label,
    keys,
    isEnabled: () => isByMessage.value && allows("timeline") && graph.value.nodes > 0 && also(),
    run,
  });
  const move = (label: string, by: 1 | -1): Command =>
    onEvents(
      label,
      undefined,
      () => moveShownEvent(workspace, by),
      () => withShownEventMoved(workspace, by) !== undefined,
    );
  return commandTable({
    byMessage: {
      label: "Run message by message, or in rounds",
      keys: ["Shift+M"],
      isEnabled: () => allows("timeline") && (isByMessage.value || graph.value.nodes > 1),
      run: () => (isByMessage.value ? runInRounds(workspace) : runByMessage(workspace)),
    },
    sendVector: onEvents(
      "Send its vector",
      ["V"],
      () => sendVector(workspace, actingRouter(workspace)),
      () => !isDown(),
    ),
    crash: onEvents(
      "Crash",
      ["B"],
      () => addEvent(workspace, { crash: actingRouter(workspace) }),
      () => !isDown(),
    ),
    restart: onEvents(
      "Restart",
      ["B"],
      () => addEvent(workspace, { restart: actingRouter(workspace) }),
      isDown,
    ),
    passTime: onEvents("Let 30 s pass", ["Shift+P"], () => addEvent(workspace, { round: true })),
    settle: onEvents("Let it settle", undefined, () => addEvent(workspace, { settle: true })),
    playAtRandom: {
      ...onEvents("Play at random", undefined, () => togglePlayingAtRandom(workspace)),
      isOn: () => isPlayingAtRandom(workspace),
    },
    moveEarlier: move("Earlier", -1),
    moveLater: move("Later", 1),
  });
});
