import { batch } from "@preact/signals";
import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

function setPresenting(workspace: Workspace, isOn: boolean): void {
  const { setScreen } = workspace.screen;
  const { select, setLinkStart } = workspace.selection;
  batch(() => {
    setScreen({ isPresenting: isOn });
    select();
    setLinkStart(undefined);
  });
}

export const screenCommands = perWorkspace((workspace) => {
  const { canRedo, canUndo, redo, undo } = workspace.history;
  const { flipTheme, isPresenting, showDialog } = workspace.screen;
  return commandTable({
    undo: { label: "Undo", icon: "undo", keys: ["Ctrl+Z"], isEnabled: () => canUndo.value, run: undo },
    redo: {
      label: "Redo",
      icon: "redo",
      keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
      isEnabled: () => canRedo.value,
      run: redo,
    },
    present: { label: "Present", run: () => setPresenting(workspace, true) },
    leave: {
      label: "Leave the presentation",
      icon: "close",
      keys: ["Escape"],
      isEnabled: () => isPresenting.value,
      run: () => setPresenting(workspace, false),
    },
    theme: { label: "Light or dark", icon: "theme", run: flipTheme },
    help: { label: "Help", icon: "help", keys: ["?"], run: () => showDialog("help") },
  });
});
