import { computed } from "@preact/signals";
import type { Cover, Selection, SelectionGoal } from "../../engine/pkg/waylay";
import { derived, perWorkspace } from "../../workspace/scoped";
import { store } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";
import { setColluders } from "../colluders/colluding";

export const chooseForm = perWorkspace(() =>
  store({
    objective: "interception" as "interception" | "gain" | "coverage",
    count: 3,
    wanted: 50,
  }),
);

/** Shortest paths have no meaning under policy. */
export const chosenObjective = derived((workspace) => {
  const chosen = chooseForm(workspace).objective.value;
  return chosen === "coverage" && workspace.scenario.isByPolicy.value ? "interception" : chosen;
});

/** What was proven of one aim says nothing of another. */
export const choosing = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph, knownMonitors, strategy } = workspace.scenario;
  const check = computed(() => workspace.scenario.setup.value.check);
  return newTask<Selection<number> | Cover<number>>({
    failure: "No colluders were chosen",
    dependsOn: () => [
      graph.value,
      strategy.value,
      knownMonitors.value,
      check.value,
      chooseForm(workspace).objective.value,
      chooseForm(workspace).count.value,
      chooseForm(workspace).wanted.value,
    ],
  });
});

export async function chooseColluders(workspace: Workspace, kind: "count" | "fraction"): Promise<void> {
  const { knownMonitors, strategy } = workspace.scenario;
  const { objective, count, wanted } = chooseForm(workspace);
  const aim: SelectionGoal = kind === "count" ? { count: count.value } : { fraction: wanted.value / 100 };
  const found = await choosing(workspace).start((task) =>
    chosenObjective(workspace) === "coverage"
      ? task.run("cover", aim)
      : task.run("choose", {
          strategy: strategy.value,
          aim,
          byGain: objective.value === "gain",
          monitors: knownMonitors.value,
          check: workspace.scenario.setup.value.check,
        }),
  );
  if (found) setColluders(workspace, found.colluders);
}
