import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";

/** The target that "All targets" replaced. */
const replaced = perWorkspace((workspace) => {
  const { layoutVersion } = workspace.history;
  return scopedTo(layoutVersion, 0);
});

export function toggleTarget(workspace: Workspace, node: number): void {
  const { editSetup } = workspace.editor;
  const { target } = workspace.scenario;
  editSetup({ target: target.peek() === node ? undefined : node });
}

/** To the next or previous target in the network's order. A run of steps undoes as one. */
function stepTarget(workspace: Workspace, by: 1 | -1): void {
  const { graph, target } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { nodes } = graph.peek();
  editSetup({ target: ((target.peek() ?? (by > 0 ? -1 : 0)) + by + nodes) % nodes }, "target");
}

/** Shows all targets at once, or the one that was shown before. */
function toggleAllTargets(workspace: Workspace): void {
  const { graph, target } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const [[before, remember], node] = [replaced(workspace), target.peek()];
  if (node === undefined) editSetup({ target: before.peek() < graph.peek().nodes ? before.peek() : 0 });
  else if (editSetup({ target: undefined })) remember(node);
}

function canChooseTarget(workspace: Workspace): boolean {
  const { allows } = workspace.editor;
  const { names } = workspace.scenario;
  return allows("message") && names.value.length > 1;
}

export const targetCommands = perWorkspace((workspace) => {
  const { target } = workspace.scenario;
  return commandTable({
    previousTarget: {
      label: "Previous target",
      icon: "back",
      keys: ["<"],
      isEnabled: () => canChooseTarget(workspace),
      run: () => stepTarget(workspace, -1),
    },
    nextTarget: {
      label: "Next target",
      icon: "forward",
      keys: [">"],
      isEnabled: () => canChooseTarget(workspace),
      run: () => stepTarget(workspace, 1),
    },
    allTargets: {
      label: "All targets",
      keys: ["A"],
      isEnabled: () => canChooseTarget(workspace),
      isOn: () => target.value === undefined,
      run: () => toggleAllTargets(workspace),
    },
  });
});
