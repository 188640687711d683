/** What each tool does with a click and with a drag. */

import { signal } from "@preact/signals";
import type { XY } from "../../canvas/marks";
import { roundedToPixel, withMoved } from "../../workspace/edits";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { editChange } from "../changes/changes";
import { toggleColluder } from "../colluders/colluding";
import { editCosts } from "../costs/costs";
import { addNode, setLink } from "../editing/editing";
import { currentStep } from "../lessons/current";
import { sendVector } from "../messages/commands";
import { clickVector } from "../messages/vectorMarks";
import { toggleMonitor } from "../monitors/monitors";
import { cameraOf, frameOf } from "../picture/camera";
import { cycleRelationships } from "../policy/mode";
import { showsTable } from "../tables/shownTable";
import { toggleTarget } from "../targets/targeting";
import { sendMessage } from "../timeline/sending";

export interface Press {
  at: XY;
  node?: number;
  /** The link whose cost is drawn there. */
  costLabel?: number;
  withShift?: boolean;
}

export interface Drag {
  move: (to: XY) => void;
  drop?: (press: Press) => void;
}

/** The corners of a selection box in the making. */
export const selectionBox = perWorkspace(() => signal<[XY, XY] | undefined>(undefined));

export function worldOf(workspace: Workspace, point: XY): XY {
  const { transform } = cameraOf(workspace);
  const [x, y] = transform.peek().invert([...point]);
  return [roundedToPixel(x, transform.peek().k), roundedToPixel(y, transform.peek().k)];
}

function moving(workspace: Workspace, from: XY, node: number): Drag {
  const { doc } = workspace.scenario;
  const { select, selectedNodes } = workspace.selection;
  const { transform } = cameraOf(workspace);
  const { edit } = workspace.editor;
  const [start, nodes] = [doc.peek(), selectedNodes.peek().includes(node) ? selectedNodes.peek() : [node]];
  const move = ([x, y]: XY): void => {
    if (doc.peek().names !== start.names) return;
    select(nodes);
    const { positions } = withMoved(start, nodes, [x - from[0], y - from[1]], transform.peek().k);
    edit({ ...doc.peek(), positions }, move);
  };
  return { move };
}

function boxing(workspace: Workspace, { at: from, withShift }: Press): Drag {
  const { select, selectedNodes } = workspace.selection;
  const { screenOf } = cameraOf(workspace);
  const { visible } = frameOf(workspace);
  const kept = withShift ? selectedNodes.peek() : [];
  const move = (to: XY): void => {
    selectionBox(workspace).value = [from, to];
    const isInside = (node: number): boolean =>
      screenOf(node).every((along, axis) => (along - from[axis]) * (along - to[axis]) <= 0);
    select([...new Set([...kept, ...visible.peek().filter(isInside)])]);
  };
  return { move };
}

function linking(workspace: Workspace, node: number): Drag {
  const { setLinkStart } = workspace.selection;
  return {
    move: () => {
      setLinkStart(node);
    },
    drop: (end) => {
      setLinkStart(undefined);
      if (end.node === undefined) addNode(workspace, worldOf(workspace, end.at), node);
      else setLink(workspace, [node, end.node], true);
    },
  };
}

function pickLink(workspace: Workspace, link: number | undefined, isAdded = false): void {
  const { selectLinks, toggleLink } = workspace.selection;
  const { endsOf } = workspace.scenario;
  if (link !== undefined && isAdded) toggleLink(endsOf(link));
  else if (!isAdded) selectLinks(link === undefined ? [] : [endsOf(link)]);
}

function clickToSelect(workspace: Workspace, { at, node, costLabel, withShift }: Press): void {
  const { select, selectedNodes } = workspace.selection;
  const { linkAt } = frameOf(workspace);
  const others = selectedNodes.peek().filter((other) => other !== node);
  if (node === undefined) pickLink(workspace, costLabel ?? linkAt(at), withShift);
  else if (!withShift) select(node);
  else select(others.length < selectedNodes.peek().length ? others : [...others, node]);
}

function clickToTrace(workspace: Workspace, node: number, withShift = false): void {
  const { setScreen } = workspace.screen;
  const { target } = workspace.scenario;
  // An open tab would take the place of the table, or of a lesson's controls.
  if (!showsTable(workspace) && !currentStep(workspace)) setScreen({ tab: "inspect" });
  if (target.peek() === undefined || target.peek() === node || withShift) toggleTarget(workspace, node);
  else sendMessage(workspace, node);
}

function clickToDraw(workspace: Workspace, { at, node }: Press): void {
  const { linkStart, select, setLinkStart } = workspace.selection;
  const from = linkStart.peek();
  if (node === undefined) {
    setLinkStart(addNode(workspace, worldOf(workspace, at), from));
    return;
  }
  select(node);
  setLinkStart(from === undefined ? node : undefined);
  if (from !== undefined) setLink(workspace, [from, node], true);
}

function clickToChange(workspace: Workspace, { at, node }: Press): void {
  const { linkStart, setLinkStart } = workspace.selection;
  const { linkAt } = frameOf(workspace);
  const { endsNow, linksNow } = workspace.moment;
  const from = linkStart.peek();
  setLinkStart(from === undefined ? node : undefined);
  const link = node === undefined ? linkAt(at, linksNow.peek().links) : undefined;
  if (link !== undefined) editChange(workspace, endsNow(link));
  else if (from !== undefined && node !== undefined && from !== node) editChange(workspace, [from, node]);
}

/** With no tool in hand, a click only selects. */
export function applyTool(workspace: Workspace, press: Press): void {
  const { tool } = workspace.screen;
  const { select } = workspace.selection;
  const [inHand, { node }] = [tool.peek(), press];
  if (inHand === "select") clickToSelect(workspace, press);
  else if (inHand === "draw") clickToDraw(workspace, press);
  else if (inHand === "change" || (inHand === "speak" && node === undefined)) clickToChange(workspace, press);
  else {
    select(node);
    if (node === undefined) return;
    if (inHand === "speak") sendVector(workspace, node);
    if (inHand === "collude") toggleColluder(workspace, node);
    if (inHand === "monitor") toggleMonitor(workspace, node);
    if (inHand === "trace") clickToTrace(workspace, node, press.withShift);
  }
}

/** Nothing lets the drag pan the view. */
export function startDrag(workspace: Workspace, press: Press): Drag | undefined {
  const { tool } = workspace.screen;
  const { at, node } = press;
  if (tool.peek() === "select")
    return node === undefined ? boxing(workspace, press) : moving(workspace, at, node);
  return tool.peek() === "draw" && node !== undefined ? linking(workspace, node) : undefined;
}

/** Opens a link's cost for typing. After a change, that is for another change. Under policy, changes who pays whom. */
export function openLinkField(workspace: Workspace, link: number): void {
  const { tool } = workspace.screen;
  const { endsNow, phase } = workspace.moment;
  if (workspace.scenario.isByPolicy.peek()) cycleRelationships(workspace, [link]);
  else if (tool.peek() === "change" || phase.peek() > 0) editChange(workspace, endsNow(link));
  else editCosts(workspace, [link]);
}

/** A click on a cost opens it, whatever the tool. */
export function click(workspace: Workspace, press: Press): void {
  const { tool } = workspace.screen;
  const { phase } = workspace.moment;
  const { select, selectedLinks } = workspace.selection;
  const { costLabel, withShift } = press;
  const isSelecting = tool.peek() === "select" && phase.peek() === 0;
  editChange(workspace, undefined);
  if (press.node === undefined && clickVector(workspace, press.at)) return;
  if (costLabel === undefined || isSelecting) applyTool(workspace, press);
  else if (selectedLinks.peek().length > 0) select();
  if (costLabel !== undefined && !(isSelecting && withShift)) openLinkField(workspace, costLabel);
}
