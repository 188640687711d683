import type { JSX } from "preact";
import { Check } from "../../ui/choices";
import { grouped, percentFigure } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { NodeName } from "../nodes/NodeName";
import { COLUMNS, type Column, ranking, rankingView, valuesOf } from "./ranking";

const ROWS = 10;
const NAMES = Object.keys(COLUMNS) as Column[];

const order = derived((workspace) => {
  const { sortedBy, isRising } = rankingView(workspace);
  const ranks = ranking(workspace).answer.value;
  const values = ranks ? valuesOf(workspace, ranks, sortedBy.value) : [];
  const sign = isRising.value ? 1 : -1;
  return Uint32Array.from(values.keys()).sort((a, b) => sign * (values[a] - values[b]) || a - b);
});

function sortBy(workspace: Workspace, column: Column): void {
  const { sortedBy, isRising, update } = rankingView(workspace);
  update({ sortedBy: column, isRising: sortedBy.value === column && !isRising.value, firstRow: 0 });
}

/** Shading shows only while there is no target, so turning it on clears the target. */
function shade(workspace: Workspace, isOn: boolean): void {
  const { target } = workspace.scenario;
  const { editSetup } = workspace.editor;
  rankingView(workspace).update({ isShaded: isOn });
  if (isOn && target.value !== undefined) editSetup({ target: undefined });
}

async function rank(workspace: Workspace): Promise<void> {
  const { knownMonitors } = workspace.scenario;
  rankingView(workspace).update({ firstRow: 0 });
  if (await ranking(workspace).start((task) => task.run("rank", { monitors: knownMonitors.value })))
    shade(workspace, rankingView(workspace).isShaded.value);
}

export function RankingTable(): JSX.Element {
  const workspace = useWorkspace();
  const { sortedBy, isRising, firstRow, isShaded, update } = rankingView(workspace);
  const ranks = ranking(workspace).answer.value;
  if (ranking(workspace).progress.value !== undefined)
    return (
      <Progress
        label="Ranking"
        progress={ranking(workspace).progress.value}
        cancel={ranking(workspace).cancel}
      />
    );
  const meaning =
    "Percent of pairs: what a node intercepts lying alone, how much of that the lie gains, and what lies on its shortest paths.";
  if (!ranks) {
    return (
      <button type="button" title={meaning} onClick={() => rank(workspace)}>
        Rank all nodes
      </button>
    );
  }
  const figure = (node: number, column: Column): string =>
    column === "degree"
      ? grouped(valuesOf(workspace, ranks, column)[node])
      : `${ranks.isEstimated ? "≈" : ""}${percentFigure(ranks[column][node])}`;
  return (
    <>
      <table class="ranking" aria-label="Ranking">
        <thead>
          <tr>
            <th>Node</th>
            {NAMES.map((column) => (
              <th
                key={column}
                aria-sort={
                  sortedBy.value !== column ? undefined : isRising.value ? "ascending" : "descending"
                }
              >
                <button type="button" class="name" onClick={() => sortBy(workspace, column)}>
                  {COLUMNS[column]}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...order(workspace).subarray(firstRow.value, firstRow.value + ROWS)].map((node) => (
            <tr key={node}>
              <td>
                <NodeName node={node} />
              </td>
              {NAMES.map((column) => (
                <td key={column}>{figure(node, column)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <Pager
        first={firstRow.value}
        rows={ROWS}
        total={order(workspace).length}
        onTurn={(to) => update({ firstRow: to })}
      />
      <Check
        label="Shade the canvas by the sorted column"
        isOn={isShaded.value}
        onChange={(isOn) => shade(workspace, isOn)}
      />
      <p class="muted">
        {meaning} {ranks.isEstimated && "≈ marks estimates from a random sample."}
      </p>
    </>
  );
}
