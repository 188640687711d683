import { computed } from "@preact/signals";
import type { Ranks } from "../engine/pkg/waylay";
import { degrees, graph, knownMonitors } from "./document";
import { store } from "./store";
import { Task } from "./tasks";

export const COLUMNS = { alone: "Alone", gain: "Gain", degree: "Degree", betweenness: "Betweenness" };
export type Column = keyof typeof COLUMNS;

export const ranking = new Task<Ranks>({
  failure: "The nodes were not ranked",
  dependsOn: () => [graph.value, knownMonitors.value],
});
export const rankingView = store({
  sortedBy: "alone" as Column,
  isRising: false,
  firstRow: 0,
  isShaded: true,
});

export function valuesOf(ranks: Ranks, column: Column): Float64Array | Uint32Array {
  return column === "degree" ? degrees.value : ranks[column];
}

/** The column that the canvas is shaded by, if any. */
export const rankShading = computed(() => {
  const ranks = ranking.answer.value;
  if (!ranks || !rankingView.isShaded.value) return undefined;
  const column = rankingView.sortedBy.value;
  return { column, values: valuesOf(ranks, column), isEstimated: ranks.isEstimated && column !== "degree" };
});
