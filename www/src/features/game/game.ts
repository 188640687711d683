/** The student places monitors, and the engine replies with its best colluders among the other routers. */

import { Priority } from "../../engine/messages";
import type { Doc, Game, Reply } from "../../engine/pkg/waylay";
import { commandTable } from "../../ui/command";
import { percent, plural, ratio } from "../../ui/format";
import { NEW_GAME } from "../../workspace/activity";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";

/** Why this game cannot be played on this document, if it cannot. */
export function objectionToGame(
  { names: routers, setup: { strategy: played, protocol } }: Doc,
  game: Game,
): string | undefined {
  if (protocol === "policy") return "monitors belong to distance vectors, and this network routes by policy";
  if (played === "custom")
    return "the engine picks its own colluders, so it cannot use lies that you wrote; choose another bar";
  if (game.monitors + game.colluders <= routers.length) return undefined;
  return `${plural(game.monitors, "monitor")} and ${plural(game.colluders, "colluder")} do not fit on ${plural(routers.length, "router")}`;
}

/** Nothing outside a game, and in one that cannot be played. */
const playableGame = derived((workspace) => {
  const { doc, setup } = workspace.scenario;
  const { activity } = workspace;
  const { game } = setup.value;
  return activity.value.kind === "game" && game && !objectionToGame(doc.value, game) ? game : undefined;
});

export const reply = perWorkspace((workspace) => {
  const { newQuery } = workspace.tasks;
  const { monitors, strategy } = workspace.scenario;
  return newQuery({
    request: () => {
      const game = playableGame(workspace);
      return game && { strategy: strategy.value, monitors: monitors.value, colluders: game.colluders };
    },
    work: (request, task: TaskContext<Reply>) => task.run("bestReply", request, { priority: Priority.bar }),
  });
});

export const bestDefence = perWorkspace((workspace) => {
  const { newQuery } = workspace.tasks;
  const { strategy } = workspace.scenario;
  return newQuery({
    request: () => {
      const game = playableGame(workspace);
      return game && { strategy: strategy.value, game };
    },
    work: (request, task: TaskContext<Reply>) =>
      task.run("bestDefence", request, { worker: 0, priority: Priority.search }),
  });
});

/** Has the engine reply to each move, whatever is on screen. A reply is part of the move, and no step to undo. */
export function keepReplying(workspace: Workspace): void {
  const { activity, follow } = workspace;
  const { colluders } = workspace.scenario;
  const { amend } = workspace.editor;
  follow(() => {
    const now = activity.value;
    if (now.kind !== "game") return;
    const chosen = playableGame(workspace) ? reply(workspace).answer.value?.colluders : colluders.peek();
    // Reading the best defence keeps its search going.
    bestDefence(workspace).answer.value;
    if (chosen && !now.isAnswered) amend({ activity: { ...now, isAnswered: true } }, { colluders: chosen });
  });
}

export function startGame(workspace: Workspace, game: Game): void {
  const { doc } = workspace.scenario;
  const { notify } = workspace.notices;
  const { changeActivity } = workspace.editor;
  const objection = objectionToGame(doc.peek(), game);
  if (objection) notify({ topic: "outcome", tone: "error", text: `No game was made: ${objection}.` });
  else changeActivity(NEW_GAME, { game, monitors: undefined, monitors_hidden: undefined });
}

export function gameScore(workspace: Workspace, game: Game): string {
  const { headline } = workspace.counts;
  const { doc, monitors } = workspace.scenario;
  const [mine, rival, pairs] = [
    reply(workspace).answer.value,
    bestDefence(workspace).answer.value,
    headline.value.count?.pairs,
  ];
  const [objection, error] = [
    objectionToGame(doc.value, game),
    reply(workspace).error.value ?? bestDefence(workspace).error.value,
  ];
  const toPlace = game.monitors - monitors.value.length;
  if (objection) return `This game cannot be played: ${objection}.`;
  if (toPlace !== 0)
    return toPlace > 0 ? `Place ${plural(toPlace, "more monitor")}.` : `That is ${-toPlace} too many.`;
  if (error) return `There is no score: ${error}.`;
  if (!mine || !rival || pairs === undefined)
    return isGameStopped(workspace) ? "The search was stopped." : "Scoring…";
  const points = mine.intercepted === 0 ? 100 : Math.floor(100 * ratio(rival.intercepted, mine.intercepted));
  const [yours, theirs] = [mine, rival].map(({ intercepted }) => percent(ratio(intercepted, pairs)));
  const against = rival.proven ? "the best of all defences" : "the best defence found";
  return `Score: ${points} of 100. They take ${yours}, and ${theirs} against ${against}.`;
}

export const isGameStopped = derived((workspace) =>
  [reply(workspace), bestDefence(workspace)].some(
    ({ state }) => state.value.status === "cancelled" || state.value.status === "failed",
  ),
);

export const gameCommands = perWorkspace((workspace) => {
  const { changeActivity } = workspace.editor;
  const { monitors } = workspace.scenario;
  const { activity } = workspace;
  return commandTable({
    resumeGame: {
      label: "Search again",
      isEnabled: () => isGameStopped(workspace),
      run: () => {
        reply(workspace).resume();
        bestDefence(workspace).resume();
      },
    },
    revealDefence: {
      label: "Show the best",
      isEnabled: () => bestDefence(workspace).answer.value !== undefined,
      run: () =>
        changeActivity(
          { ...NEW_GAME, isRevealed: true },
          { monitors: bestDefence(workspace).answer.value?.monitors },
        ),
    },
    restartGame: {
      label: "Start again",
      isEnabled: () => playableGame(workspace) !== undefined && monitors.value.length > 0,
      run: () => changeActivity(NEW_GAME, { monitors: undefined }),
    },
    endGame: {
      label: "End the game",
      isEnabled: () => activity.value.kind === "game",
      run: () => changeActivity(undefined, { game: undefined }),
    },
  });
});
