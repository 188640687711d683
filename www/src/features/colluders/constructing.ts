import { batch } from "@preact/signals";
import { commandTable } from "../../ui/command";
import { grouped } from "../../ui/format";
import { perWorkspace } from "../../workspace/scoped";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";

const EXPLANATIONS = {
  reduction:
    "Each link from a colluder to an honest node now has a colluder on it. The best uniform lies here let as many pairs escape as the best per-neighbour lies did.",
  quotient: "Each group is now one colluder, which can tell each neighbour something else.",
};

const WITH_COSTS = {
  reduction: "The honest node's half of each such link keeps the cost, and the other half costs 1.",
  quotient:
    "Of a group's links to one neighbour the cheapest stays. The costs inside a group are gone, so distances and stretch through it are no longer those of the old network.",
};

const WITH_MONITORS =
  "Monitors know the new network's distances, so with them its counts need not match the old ones.";

/** Replaces the network with one of the paper's constructions, as a step that can be undone. */
export function construct(workspace: Workspace, kind: keyof typeof EXPLANATIONS): Promise<void> {
  const { doc, knownMonitors } = workspace.scenario;
  const { select } = workspace.selection;
  const { edit } = workspace.editor;
  const { notify } = workspace.notices;
  const { untilUndone } = workspace.history;
  const { runTask } = workspace.tasks;
  const build = async (task: TaskContext): Promise<void> => {
    const onCosts = doc.peek().costs ? [WITH_COSTS[kind]] : [];
    const onMonitors = knownMonitors.peek().length > 0 ? [WITH_MONITORS] : [];
    const built = await task.run(kind, doc.peek());
    const isChanged = batch(() => {
      select();
      return edit(built.doc);
    });
    if (!isChanged) return;
    const conversion = `A fraction p of the old pairs is p′ = 1 − (1 − p) × ${grouped(built.oldPairs)} / ${grouped(built.newPairs)} of the new.`;
    notify({
      topic: "outcome",
      tone: "info",
      text: EXPLANATIONS[kind],
      details: kind === "reduction" ? [conversion, ...onCosts, ...onMonitors] : [...onCosts, ...onMonitors],
      isCurrent: untilUndone(),
    });
  };
  return runTask("Building", "The network was not changed", build, {
    dependsOn: () => doc.value,
    group: "construction",
  });
}

function canConstruct(workspace: Workspace): boolean {
  const { allows } = workspace.editor;
  const { colluders } = workspace.scenario;
  return allows("network") && colluders.value.length > 0 && !workspace.scenario.isByPolicy.value;
}

export const constructionCommands = perWorkspace((workspace) =>
  commandTable({
    reduce: {
      label: "Put a colluder on each link (reduction)",
      isEnabled: () => canConstruct(workspace),
      run: () => construct(workspace, "reduction"),
    },
    contract: {
      label: "Contract each group (quotient)",
      isEnabled: () => canConstruct(workspace),
      run: () => construct(workspace, "quotient"),
    },
  }),
);
