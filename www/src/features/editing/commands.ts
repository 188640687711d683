import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import { deleteSelection, layOutAgain, setLink } from "./editing";

export const editingCommands = perWorkspace((workspace) => {
  const { canDraw, showDialog } = workspace.screen;
  const { focus, selectedLinks, selectedNodes } = workspace.selection;
  return commandTable({
    join: {
      label: "Link or unlink",
      isEnabled: () => canDraw.value && selectedNodes.value.length === 2,
      run: () => setLink(workspace, [selectedNodes.value[0], selectedNodes.value[1]]),
    },
    rename: {
      label: "Rename",
      keys: ["F2"],
      isLocal: true,
      isEnabled: () => canDraw.value && focus.value !== undefined,
      run: () => showDialog("rename"),
    },
    remove: {
      label: "Delete",
      keys: ["Delete", "Backspace"],
      isLocal: true,
      isEnabled: () => canDraw.value && (selectedNodes.value.length > 0 || selectedLinks.value.length > 0),
      run: () => deleteSelection(workspace),
    },
    layOut: { label: "Lay out again", isEnabled: () => canDraw.value, run: () => layOutAgain(workspace) },
  });
});
