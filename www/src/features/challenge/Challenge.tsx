import type { JSX } from "preact";
import { percent, ratio } from "../../ui/format";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { setColluders } from "../colluders/colluding";

const MAX_SIZE = 4;

/** How many colluders the student places. */
const size = derived((workspace) => {
  const { activity } = workspace;
  return activity.value.kind === "challenge" ? activity.value.size : 0;
});

const best = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { graph, knownMonitors, strategy } = workspace.scenario;
  return query("choose", () =>
    size(workspace) === 0
      ? undefined
      : {
          strategy: strategy.value,
          aim: { count: Math.min(size(workspace), graph.value.nodes) },
          byGain: false,
          monitors: knownMonitors.value,
          check: workspace.scenario.setup.value.check,
        },
  ).answer;
});

function score(workspace: Workspace): string {
  const { headline } = workspace.counts;
  const { colluders } = workspace.scenario;
  const [mine, toPlace] = [headline.value.count, size(workspace) - colluders.value.length];
  if (toPlace !== 0) return toPlace > 0 ? `Place ${toPlace} more.` : `That is ${-toPlace} too many.`;
  const rival = best(workspace).value;
  if (!mine || !rival) return "Scoring…";
  const points = Math.floor(100 * ratio(mine.intercepted, rival.intercepted));
  const [yours, theirs] = [mine.intercepted, rival.intercepted].map((pairs) =>
    percent(ratio(pairs, mine.pairs)),
  );
  return `Score: ${points} of 100. You intercept ${yours}; the ${rival.proven ? "true best" : "best found"} is ${theirs}.`;
}

/** Scores the colluders on the canvas against the best set of their size. */
export function Challenge(): JSX.Element {
  const workspace = useWorkspace();
  const { amend } = workspace.editor;
  const rival = best(workspace).value;
  return (
    <>
      <NumberField
        label="Colluders to place"
        value={size(workspace)}
        onChange={(to) => amend({ activity: { kind: "challenge", size: to }, isTouched: true })}
        min={1}
        max={MAX_SIZE}
      />
      <p class="try" role="status" data-testid="score">
        <b>{score(workspace)}</b>
      </p>
      <button
        type="button"
        disabled={!rival}
        onClick={() => rival && setColluders(workspace, rival.colluders)}
      >
        Show the best
      </button>
    </>
  );
}
