import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { targetCommands } from "./targeting";

/** Says which target the canvas shows, since the headline is about all of them. */
export function TargetStepper(): JSX.Element {
  const workspace = useWorkspace();
  const { graph, names, target } = workspace.scenario;
  const { allows } = workspace.editor;
  const { nodes } = graph.value;
  // It keeps its room, since a new network is fitted into view before this is rendered again.
  const visibility = nodes < 2 ? "hidden" : undefined;
  return (
    <div class="toolbar stepper" role="toolbar" aria-label="Targets" style={{ visibility }}>
      <p role="status" data-testid="shown-target">
        {target.value === undefined ? (
          <b class="clipped">All {grouped(nodes)} targets at once</b>
        ) : (
          <>
            <b class="clipped">Routes to {names.value[target.value]},</b>{" "}
            <span>one of {grouped(nodes)} targets</span>
          </>
        )}
      </p>
      {allows("message") && (
        <>
          <CommandButton command={targetCommands(workspace).previousTarget} />
          <CommandButton command={targetCommands(workspace).nextTarget} />
          <CommandButton command={targetCommands(workspace).allTargets} />
        </>
      )}
    </div>
  );
}
