import { batch, computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { changeSetup, target } from "../../state/document";
import { COLUMNS, type Column, ranking, shadesByRank, sortedBy, valuesOf } from "../../state/ranking";
import { Check } from "../../ui/choices";
import { grouped, percentFigure } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { Progress } from "../../ui/Progress";
import { NodeName } from "../NodeName";

const ROWS = 10;
const NAMES = Object.keys(COLUMNS) as Column[];

const first = signal(0);
const isRising = signal(false);

const order = computed(() => {
  const values = ranking.answer.value ? valuesOf(ranking.answer.value, sortedBy.value) : [];
  const sign = isRising.value ? 1 : -1;
  return Uint32Array.from(values.keys()).sort((a, b) => sign * (values[a] - values[b]) || a - b);
});

function sortBy(column: Column): void {
  batch(() => {
    isRising.value = sortedBy.value === column && !isRising.value;
    sortedBy.value = column;
    first.value = 0;
  });
}

/** A target's fates take the place of any shading. */
function shade(isOn: boolean): void {
  shadesByRank.value = isOn;
  if (isOn && target.value !== undefined) changeSetup({ target: undefined });
}

async function rank(): Promise<void> {
  first.value = 0;
  if (await ranking.start((worker, options) => worker.run("rank", {}, options))) shade(shadesByRank.value);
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
          {[...order.value.subarray(first.value, first.value + ROWS)].map((node) => (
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
        first={first.value}
        rows={ROWS}
        total={order.value.length}
        onTurn={(to) => {
          first.value = to;
        }}
      />
      <Check label="Shade the canvas by the sorted column" isOn={shadesByRank.value} onChange={shade} />
      <p class="muted">
        {meaning} {ranks.isEstimated && "≈ marks estimates from a random sample."}
      </p>
    </>
  );
}
