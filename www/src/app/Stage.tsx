import type { JSX } from "preact";
import { ChangeField } from "../features/changes/ChangeField";
import { editedChange } from "../features/changes/changes";
import { CostField } from "../features/costs/CostField";
import { editedLinks } from "../features/costs/costs";
import { SelectionBar } from "../features/editing/SelectionBar";
import { ImportNotice } from "../features/importing/ImportNotice";
import { isOffered } from "../features/lessons/current";
import { NodeFinder } from "../features/nodes/NodeFinder";
import { inspect } from "../features/nodes/NodeName";
import { Caption, Legend } from "../features/picture/Legend";
import { NoticeStack } from "../features/screen/NoticeStack";
import { TargetStepper } from "../features/targets/TargetStepper";
import { canvasCommands } from "../features/tools/commands";
import { NetworkCanvas } from "../features/tools/NetworkCanvas";
import { Tools } from "../features/tools/Tools";
import { CommandButton } from "../ui/buttons";
import { useWorkspace } from "../workspace/context";

/** The canvas, and all that floats over it. */
export function Stage(): JSX.Element {
  const workspace = useWorkspace();
  const { hasMenus, rules } = workspace.screen;
  const costedLinks = editedLinks(workspace);
  const changedLink = editedChange(workspace);
  const hasStepper = isOffered(workspace, "targets") && !rules.value.hidesAnswers;
  return (
    <div class="stage">
      <div class="stage-top">
        <Tools />
        {hasMenus.value && rules.value.hasTabs && (
          <NodeFinder label="Find a node" onFind={(node) => inspect(workspace, node)} />
        )}
        {!hasMenus.value && hasStepper && <TargetStepper />}
      </div>
      <NetworkCanvas />
      {costedLinks && <CostField links={costedLinks} />}
      {changedLink && <ChangeField link={changedLink} />}
      <div class="stage-bottom">
        {hasMenus.value && hasStepper && <TargetStepper />}
        <SelectionBar />
        <div class="key">
          <Legend />
          <Caption />
        </div>
        <div class="toolbar view" role="toolbar" aria-label="View">
          <CommandButton command={canvasCommands(workspace).zoomOut} />
          <CommandButton command={canvasCommands(workspace).zoomIn} />
          <CommandButton command={canvasCommands(workspace).fit} />
        </div>
      </div>
      <NoticeStack>
        <ImportNotice />
      </NoticeStack>
    </div>
  );
}
