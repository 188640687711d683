import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import type { Tool } from "../../workspace/activity";
import { useWorkspace } from "../../workspace/context";
import type { Workspace } from "../../workspace/workspace";
import { toolCommands } from "./commands";

function hintFor(workspace: Workspace, name: Tool): string {
  const { isByPolicy, target } = workspace.scenario;
  const { linkStart } = workspace.selection;
  return {
    speak: "Click a router to send its vector, a vector to drop it, or a link to cut it.",
    collude: "Click a router to make it lie, or stop.",
    monitor: `Click a router to make it ${isByPolicy.value ? "a validator, which refuses false routes" : "watch for lies"}.`,
    trace:
      target.value === undefined
        ? "Click a router to make it the target."
        : "Click a router to send from it, or the target to clear it.",
    draw:
      linkStart.value === undefined
        ? "Click to add a router. Drag from one to another to link them."
        : "Click on to add linked routers. Click a router to end there.",
    select: `Drag routers, or a box round several. Click a link to ${isByPolicy.value ? "change who pays whom" : "give it a cost"}.`,
    change: `Click a link to cut or change it${workspace.scenario.isByMessage.value ? "" : " after settling"}. Escape goes back.`,
  }[name];
}

/** The tool for changes is taken up from the timeline. A presentation has room only for those that it needs. */
function isOnToolbar(workspace: Workspace, name: Tool): boolean {
  const { hasMenus, tool } = workspace.screen;
  const { monitors } = workspace.scenario;
  if (workspace.activity.value.kind === "lesson") return true;
  if (name === "monitor") return hasMenus.value || monitors.value.length > 0 || tool.value === "monitor";
  return name !== "change";
}

/** The tools, and what a click does with the one in hand. */
export function Tools(): JSX.Element | null {
  const workspace = useWorkspace();
  const { rules, tool } = workspace.screen;
  if (!tool.value) return null;
  return (
    <>
      <div class="toolbar tools" role="toolbar" aria-label="Tools">
        {rules.value.tools
          .filter((name) => isOnToolbar(workspace, name))
          .map((name) => (
            <CommandButton key={name} command={toolCommands(workspace)[name]} showsLabel />
          ))}
      </div>
      <p class="hint">{hintFor(workspace, tool.value)}</p>
    </>
  );
}
