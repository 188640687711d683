import { computed, signal } from "@preact/signals";
import type { Ranks } from "../engine/pkg/waylay";
import { degrees, graph } from "./document";
import { Study } from "./study";

export const COLUMNS = { alone: "Alone", gain: "Gain", degree: "Degree", betweenness: "Betweenness" };
export type Column = keyof typeof COLUMNS;

export const ranking = new Study<Ranks>("The nodes were not ranked", graph);
export const sortedBy = signal<Column>("alone");
export const shadesByRank = signal(true);

export function valuesOf(ranks: Ranks, column: Column): Float64Array | Uint32Array {
  return column === "degree" ? degrees.value : ranks[column];
}

/** The column that the canvas is shaded by, if any. */
export const rankShading = computed(() => {
  const ranks = ranking.answer.value;
  if (!ranks || !shadesByRank.value) return undefined;
  const column = sortedBy.value;
  return { column, values: valuesOf(ranks, column), isEstimated: ranks.isEstimated && column !== "degree" };
});
