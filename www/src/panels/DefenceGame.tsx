import { computed, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { Priority } from "../engine/messages";
import type { Game, Reply } from "../engine/pkg/waylay";
import { changeSetup, colluders, monitors, setup, strategy } from "../state/document";
import { replace, snapshot } from "../state/history";
import { setMonitors } from "../state/monitors";
import { Query } from "../state/queries";
import { headline } from "../state/results";
import type { TaskContext } from "../state/tasks";
import { percent, plural, ratio } from "../ui/format";
import { Progress } from "../ui/Progress";

const game = computed(() => setup.value.game);

const reply = new Query({
  request: () =>
    game.value && { strategy: strategy.value, monitors: monitors.value, colluders: game.value.colluders },
  work: (request, task: TaskContext<Reply>) => task.run("bestReply", request, { priority: Priority.bar }),
});

const best = new Query({
  request: () => game.value && { strategy: strategy.value, game: game.value },
  work: (request, task: TaskContext<Reply>) =>
    task.run("bestDefence", request, { worker: 0, priority: Priority.search }),
});

/** The engine's move is part of the student's, so it is no step of its own to undo. */
function showReply(): void {
  const [chosen, shown] = [reply.answer.value?.colluders, colluders.value];
  if (!chosen || chosen.toSorted().join() === shown.toSorted().join()) return;
  const now = snapshot.peek();
  replace({ ...now, doc: { ...now.doc, setup: { ...now.doc.setup, colluders: chosen } } });
}

function score({ monitors: wanted }: Game): string {
  const [mine, rival, pairs] = [reply.answer.value, best.answer.value, headline.value.count?.pairs];
  const [error, toPlace] = [reply.error.value ?? best.error.value, wanted - monitors.value.length];
  if (error) return `This game cannot be played: ${error}.`;
  if (toPlace !== 0)
    return toPlace > 0 ? `Place ${plural(toPlace, "more monitor")}.` : `That is ${-toPlace} too many.`;
  if (!mine || !rival || pairs === undefined) return "Scoring…";
  const points = mine.intercepted === 0 ? 100 : Math.floor(100 * ratio(rival.intercepted, mine.intercepted));
  const [yours, theirs] = [mine, rival].map(({ intercepted }) => percent(ratio(intercepted, pairs)));
  const against = rival.proven ? "the best of all defences" : "the best defence found";
  return `Score: ${points} of 100. They take ${yours}, and ${theirs} against ${against}.`;
}

/** The student places monitors, and the engine answers with its best colluders among the other routers. */
export function DefenceGame(): JSX.Element | null {
  useSignalEffect(showReply);
  if (!game.value) return null;
  const isStopped = [reply, best].some(({ state }) => state.value.status === "cancelled");
  const resume = (): void => {
    reply.resume();
    best.resume();
  };
  return (
    <>
      <h2>
        {plural(game.value.monitors, "monitor")} against {plural(game.value.colluders, "colluder")}
      </h2>
      <p class="try" role="status" data-testid="score">
        <b>{score(game.value)}</b>
      </p>
      <Progress label="Choosing colluders" progress={reply.progress.value} cancel={reply.cancel} />
      <Progress label="Seeking the best defence" progress={best.progress.value} cancel={best.cancel} />
      <div class="row spread">
        {isStopped ? (
          <button type="button" onClick={resume}>
            Search again
          </button>
        ) : (
          <button
            type="button"
            disabled={!best.answer.value}
            onClick={() => setMonitors(best.answer.value?.monitors ?? [])}
          >
            Show the best
          </button>
        )}
        <button type="button" class="quiet" onClick={() => changeSetup({ game: undefined })}>
          End the game
        </button>
      </div>
    </>
  );
}
