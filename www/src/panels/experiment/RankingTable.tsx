import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { changeSetup, knownMonitors, target } from "../../state/document";
import { COLUMNS, type Column, ranking, rankingView, valuesOf } from "../../state/ranking";
import { Check } from "../../ui/choices";
import { grouped, percentFigure } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { Progress } from "../../ui/Progress";
import { NodeName } from "../NodeName";

const ROWS = 10;
const NAMES = Object.keys(COLUMNS) as Column[];

const { sortedBy, isRising, firstRow, isShaded, update } = rankingView;

const order = computed(() => {
  const values = ranking.answer.value ? valuesOf(ranking.answer.value, sortedBy.value) : [];
  const sign = isRising.value ? 1 : -1;
  return Uint32Array.from(values.keys()).sort((a, b) => sign * (values[a] - values[b]) || a - b);
});

function sortBy(column: Column): void {
  update({ sortedBy: column, isRising: sortedBy.value === column && !isRising.value, firstRow: 0 });
}

/** Shading shows only while there is no target, so turning it on clears the target. */
function shade(isOn: boolean): void {
  update({ isShaded: isOn });
  if (isOn && target.value !== undefined) changeSetup({ target: undefined });
}

async function rank(): Promise<void> {
  update({ firstRow: 0 });
  if (await ranking.start((task) => task.run("rank", { monitors: knownMonitors.value })))
    shade(isShaded.value);
}

export function RankingTable(): JSX.Element {
  const ranks = ranking.answer.value;
  if (ranking.progress.value !== undefined)
    return <Progress label="Ranking" progress={ranking.progress.value} cancel={ranking.cancel} />;
  const meaning =
    "Percent of pairs: what a node intercepts lying alone, how much of that the lie gains, and what lies on its shortest paths.";
  if (!ranks) {
    return (
      <button type="button" title={meaning} onClick={rank}>
        Rank all nodes
      </button>
    );
  }
  const figure = (node: number, column: Column): string =>
    column === "degree"
      ? grouped(valuesOf(ranks, column)[node])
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
                <button type="button" class="name" onClick={() => sortBy(column)}>
                  {COLUMNS[column]}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...order.value.subarray(firstRow.value, firstRow.value + ROWS)].map((node) => (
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
        total={order.value.length}
        onTurn={(to) => update({ firstRow: to })}
      />
      <Check label="Shade the canvas by the sorted column" isOn={isShaded.value} onChange={shade} />
      <p class="muted">
        {meaning} {ranks.isEstimated && "≈ marks estimates from a random sample."}
      </p>
    </>
  );
}
