import type { JSX } from "preact";
import { NetworkCanvas } from "../canvas/NetworkCanvas";
import { legend } from "../canvas/nodeStyles";
import { canEdit, commands } from "../commands";
import { graph, setup, target } from "../state/document";
import { type Tool, tool } from "../state/modes";
import { linkStart, selectedLink, selection } from "../state/selection";
import { CommandButton } from "../ui/buttons";
import { plural } from "../ui/format";
import { Swatch } from "../ui/Swatch";
import { NodeFinder } from "./NodeFinder";
import { inspect } from "./NodeName";
import { Notices } from "./Notices";

const HINTS: Record<Tool, () => string> = {
  collude: () => "Click a router to make it lie, or honest again.",
  trace: () =>
    target.value === undefined
      ? "Click a router to make it the target."
      : "Click a router to send from it, or the target to clear it.",
  draw: () =>
    linkStart.value === undefined
      ? "Click to add a router. Drag from one to another to link them."
      : "Click on to add linked routers. Click a router to end there.",
  select: () => "Drag routers to move them, or drag a box round several.",
};

/** What the keyboard does to a selection, as buttons for mouse and touch. */
function SelectionBar(): JSX.Element | null {
  const isEditing = tool.value === "select" || tool.value === "draw";
  if (!isEditing || (selection.value.length === 0 && !selectedLink.value)) return null;
  return (
    <div class="toolbar" role="toolbar" aria-label="Selection">
      {selection.value.length === 1 && <CommandButton command={commands.rename} />}
      {selection.value.length === 2 && <CommandButton command={commands.join} />}
      <CommandButton command={commands.remove} />
    </div>
  );
}

function Legend(): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {legend.value.map(({ before, styles, text }) => (
        <li key={text}>
          {before}
          <span>
            {styles.map((nodeStyle) => (
              <Swatch key={nodeStyle.fill} nodeStyle={nodeStyle} />
            ))}
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}

function Caption(): JSX.Element {
  const { title, credit } = setup.value;
  return (
    <p class="caption" title={credit}>
      <b>{title}</b>
      {title && " · "}
      {plural(graph.value.nodes, "node")}, {plural(graph.value.links.length / 2, "link")}
      {credit && ` · Data: ${credit}`}
    </p>
  );
}

/** The canvas, and all that floats over it. */
export function Stage(): JSX.Element {
  return (
    <div class="stage">
      <div class="stage-top">
        <div class="toolbar" role="toolbar" aria-label="Tools">
          {(Object.keys(HINTS) as Tool[]).slice(0, canEdit() ? undefined : 2).map((name) => (
            <CommandButton key={name} command={commands[name]} showsLabel />
          ))}
        </div>
        <p class="hint">{HINTS[tool.value]()}</p>
        <NodeFinder label="Find a node" onFind={inspect} />
      </div>
      <NetworkCanvas />
      <div class="stage-bottom">
        <div class="key">
          <Legend />
          <Caption />
        </div>
        <SelectionBar />
        <div class="toolbar" role="toolbar" aria-label="View">
          <CommandButton command={commands.zoomOut} />
          <CommandButton command={commands.zoomIn} />
          <CommandButton command={commands.fit} />
        </div>
      </div>
      <Notices />
    </div>
  );
}
