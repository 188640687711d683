import type { JSX } from "preact";
import { canEdit, commands } from "../commands";
import { monitors, setup, target } from "../state/document";
import { type Tool, tool } from "../state/modes";
import { linkStart } from "../state/selection";
import { CommandButton } from "../ui/buttons";

const HINTS: Record<Tool, () => string> = {
  collude: () => "Click a router to make it lie, or stop.",
  monitor: () => "Click a router to make it watch for lies.",
  trace: () =>
    target.value === undefined
      ? "Click a router to make it the target."
      : "Click a router to send from it, or the target to clear it.",
  draw: () =>
    linkStart.value === undefined
      ? "Click to add a router. Drag from one to another to link them."
      : "Click on to add linked routers. Click a router to end there.",
  select: () => "Drag routers, or a box round several. Click a link to give it a cost.",
  change: () => "Click a link to cut or change it after settling. Escape goes back.",
};

/** The tool for changes is taken up from the timeline. A presentation has room only for those that it needs. */
function shownTools(): Exclude<Tool, "change">[] {
  if (canEdit()) return ["collude", "monitor", "trace", "draw", "select"];
  if (setup.value.game) return ["monitor", "trace"];
  return monitors.value.length > 0 || tool.value === "monitor"
    ? ["collude", "monitor", "trace"]
    : ["collude", "trace"];
}

/** The tools, and what a click does with the one in hand. */
export function Tools(): JSX.Element {
  return (
    <>
      <div class="toolbar tools" role="toolbar" aria-label="Tools">
        {shownTools().map((name) => (
          <CommandButton key={name} command={commands[name]} showsLabel />
        ))}
      </div>
      <p class="hint">{HINTS[tool.value]()}</p>
    </>
  );
}
