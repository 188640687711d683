import type { Ranks } from "../../engine/pkg/waylay";
import { derived, perWorkspace } from "../../workspace/scoped";
import { store } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";

export const COLUMNS = { alone: "Alone", gain: "Gain", degree: "Degree", betweenness: "Betweenness" };
export type Column = keyof typeof COLUMNS;

export const ranking = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph, knownMonitors } = workspace.scenario;
  return newTask<Ranks>({
    failure: "The nodes were not ranked",
    dependsOn: () => [graph.value, knownMonitors.value],
  });
});
export const rankingView = perWorkspace(() =>
  store({
    sortedBy: "alone" as Column,
    isRising: false,
    firstRow: 0,
    isShaded: true,
  }),
);

export function valuesOf(workspace: Workspace, ranks: Ranks, column: Column): Float64Array | Uint32Array {
  const { degrees } = workspace.scenario;
  return column === "degree" ? degrees.value : ranks[column];
}

/** The column that the canvas is shaded by, if any. */
export const rankShading = derived((workspace) => {
  const ranks = ranking(workspace).answer.value;
  if (!ranks || !rankingView(workspace).isShaded.value) return undefined;
  const column = rankingView(workspace).sortedBy.value;
  return {
    column,
    values: valuesOf(workspace, ranks, column),
    isEstimated: ranks.isEstimated && column !== "degree",
  };
});
