import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { changeCommands } from "../changes/changes";
import { costCommands } from "../costs/commands";
import { policyCommands } from "../policy/mode";
import { editingCommands } from "./commands";

/** What the keyboard does to a selection, as buttons for mouse and touch. */
export function SelectionBar(): JSX.Element | null {
  const workspace = useWorkspace();
  const { tool } = workspace.screen;
  const { isByPolicy } = workspace.scenario;
  const { linksInSelection, selectedLinks, selectedNodes } = workspace.selection;
  const isEditing = tool.value === "select" || tool.value === "draw";
  if (!isEditing || (selectedNodes.value.length === 0 && selectedLinks.value.length === 0)) return null;
  const links = linksInSelection.value.length;
  return (
    <div class="toolbar selection" role="toolbar" aria-label="Selection">
      {selectedNodes.value.length === 1 && <CommandButton command={editingCommands(workspace).rename} />}
      {selectedNodes.value.length === 2 && <CommandButton command={editingCommands(workspace).join} />}
      {links > 0 && isByPolicy.value && (
        <CommandButton
          command={{
            ...policyCommands(workspace).relationship,
            label: `Who pays on ${plural(links, "link")}`,
          }}
        />
      )}
      {links > 0 && !isByPolicy.value && (
        <CommandButton
          command={{ ...costCommands(workspace).cost, label: `Cost of ${plural(links, "link")}` }}
        />
      )}
      {selectedLinks.value.length === 1 && !isByPolicy.value && (
        <CommandButton
          command={{
            ...changeCommands(workspace).changeLink,
            label: workspace.scenario.isByMessage.value ? "As an event…" : "After settling…",
          }}
        />
      )}
      <CommandButton command={editingCommands(workspace).remove} />
    </div>
  );
}
