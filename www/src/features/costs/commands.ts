import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { assignCosts, editCosts, resetCosts } from "./costs";

function canSetAllCosts(workspace: Workspace): boolean {
  const { allows } = workspace.editor;
  const { links } = workspace.scenario;
  return allows("costs") && links.value.length > 0;
}

export const costCommands = perWorkspace((workspace) => {
  const { allows } = workspace.editor;
  const { linksInSelection } = workspace.selection;
  const { hasCosts } = workspace.scenario;
  const { showDialog } = workspace.screen;
  return commandTable({
    cost: {
      label: "Set the cost of the selection's links",
      keys: ["E"],
      isLocal: true,
      isEnabled: () => allows("costs") && linksInSelection.value.length > 0,
      run: () => editCosts(workspace, linksInSelection.value),
    },
    randomCosts: {
      label: "Costs at random",
      isEnabled: () => canSetAllCosts(workspace),
      run: () => assignCosts(workspace, "random"),
    },
    lengthCosts: {
      label: "Costs by length on the map",
      isEnabled: () => canSetAllCosts(workspace),
      run: () => assignCosts(workspace, "length"),
    },
    unitCosts: {
      label: "All costs back to 1",
      isEnabled: () => allows("costs") && hasCosts.value,
      run: () => resetCosts(workspace),
    },
    allCosts: {
      label: "Costs for all links…",
      isEnabled: () => canSetAllCosts(workspace),
      run: () => showDialog("costs"),
    },
  });
});
