import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { plural } from "../../ui/format";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { bestDefence, gameCommands, gameScore, isGameStopped, reply } from "./game";

export function DefenceGame(): JSX.Element | null {
  const workspace = useWorkspace();
  const { setup } = workspace.scenario;
  const { game } = setup.value;
  if (!game) return null;
  const { resumeGame, revealDefence, restartGame, endGame } = gameCommands(workspace);
  return (
    <>
      <h2>
        {plural(game.monitors, "monitor")} against {plural(game.colluders, "colluder")}
      </h2>
      <p class="try" role="status" data-testid="score">
        <b>{gameScore(workspace, game)}</b>
      </p>
      <Progress
        label="Choosing colluders"
        progress={reply(workspace).progress.value}
        cancel={reply(workspace).cancel}
      />
      <Progress
        label="Seeking the best defence"
        progress={bestDefence(workspace).progress.value}
        cancel={bestDefence(workspace).cancel}
      />
      <div class="row">
        <CommandButton command={isGameStopped(workspace) ? resumeGame : revealDefence} />
        <CommandButton command={restartGame} />
        <CommandButton class="quiet" command={endGame} />
      </div>
    </>
  );
}
