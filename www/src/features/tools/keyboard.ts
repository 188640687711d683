/** The canvas without a pointer: a cursor that hops from node to node, and says where it is. */

import type { XY } from "../../canvas/marks";
import { withMoved } from "../../workspace/edits";
import type { Workspace } from "../../workspace/workspace";
import { editChange } from "../changes/changes";
import { editCosts } from "../costs/costs";
import { addNode, setLink } from "../editing/editing";
import { cameraOf, frameOf } from "../picture/camera";
import { cycleRelationships } from "../policy/mode";
import { applyTool, worldOf } from "./gestures";
import { describeLink, describeRouter } from "./speech";

const NUDGE = 12;
const NEW_LINK = 90;

/** The selected node, or the one from which the selected link was reached. */
function cursor(workspace: Workspace): number | undefined {
  const { focus, selectedLinks } = workspace.selection;
  return focus.peek() ?? selectedLinks.peek().at(-1)?.[0];
}

/** Goes round the links of the cursor's node. */
export function visitNextLink(workspace: Workspace): void {
  const { neighboursOf } = workspace.scenario;
  const { linksInSelection, selectLinks, selectedLinks } = workspace.selection;
  const { announce } = workspace.notices;
  const from = cursor(workspace) ?? 0;
  const neighbours = neighboursOf(from);
  if (neighbours.length === 0) return;
  const last = neighbours.indexOf(selectedLinks.peek().at(-1)?.[1] ?? -1);
  selectLinks([[from, neighbours[(last + 1) % neighbours.length]]]);
  announce(describeLink(workspace, linksInSelection.peek()[0]));
}

function visit(workspace: Workspace, node: number, isAdded = false): void {
  const { select, selectedNodes } = workspace.selection;
  const { reveal } = cameraOf(workspace);
  const { announce } = workspace.notices;
  select(isAdded ? [...selectedNodes.peek().filter((other) => other !== node), node] : node);
  reveal(node);
  announce(describeRouter(workspace, node));
}

/** To the next or previous node in the network's order, which reaches every node. */
export function visitInOrder(workspace: Workspace, step: 1 | -1, isAdded = false): void {
  const { names } = workspace.scenario;
  const count = names.peek().length;
  if (count > 0)
    visit(workspace, ((cursor(workspace) ?? (step > 0 ? -1 : 0)) + step + count) % count, isAdded);
}

export function visitToward(workspace: Workspace, [dx, dy]: XY): void {
  const { doc } = workspace.scenario;
  const from = cursor(workspace);
  if (from === undefined) {
    visitInOrder(workspace, 1);
    return;
  }
  const xy = doc.peek().positions;
  let [best, least] = [from, Infinity];
  for (let node = 0; 2 * node < xy.length; node++) {
    const [x, y] = [xy[2 * node] - xy[2 * from], xy[2 * node + 1] - xy[2 * from + 1]];
    const [ahead, aside] = [x * dx + y * dy, Math.abs(x * dy - y * dx)];
    if (ahead > 0 && ahead + 2 * aside < least) [best, least] = [node, ahead + 2 * aside];
  }
  visit(workspace, best);
}

export function nudge(workspace: Workspace, [dx, dy]: XY): void {
  const { edit } = workspace.editor;
  const { doc } = workspace.scenario;
  const { selectedNodes } = workspace.selection;
  const { transform } = cameraOf(workspace);
  edit(
    withMoved(doc.peek(), selectedNodes.peek(), [dx * NUDGE, dy * NUDGE], transform.peek().k),
    selectedNodes.peek(),
  );
}

/** In the nearest free place, linked to the cursor's node if `isLinked`. */
export function addNearby(workspace: Workspace, isLinked: boolean): void {
  const { focus } = workspace.selection;
  const { reveal, screenOf, viewport } = cameraOf(workspace);
  const { names } = workspace.scenario;
  const { nodeAt } = frameOf(workspace);
  const from = focus.peek();
  const { width, height } = viewport.peek();
  const [x, y] = from === undefined ? [width / 2, height / 2] : screenOf(from);
  const place = (attempt: number): XY => {
    const [turn, reach] = [(names.peek().length + attempt) * 0.7, NEW_LINK * (1 + Math.floor(attempt / 9))];
    return [x + reach * Math.sin(turn), y - reach * Math.cos(turn)];
  };
  let attempt = 0;
  while (attempt < 50 && nodeAt(place(attempt), NEW_LINK / 2) !== undefined) attempt++;
  const added = addNode(workspace, worldOf(workspace, place(attempt)), isLinked ? from : undefined);
  if (added !== undefined) reveal(added);
}

/** The first press marks one end; the second links it to the cursor's node, or unlinks it. */
export function linkFromCursor(workspace: Workspace): void {
  const { focus, linkStart, setLinkStart } = workspace.selection;
  const { announce } = workspace.notices;
  const { names } = workspace.scenario;
  const [from, node] = [linkStart.peek(), focus.peek()];
  if (node === undefined) return;
  const isFirst = from === undefined || from === node;
  setLinkStart(isFirst ? node : undefined);
  if (isFirst) announce(`Linking from ${names.peek()[node]}. Go to the other node and press L.`);
  else setLink(workspace, [from, node]);
}

export function clickCursor(workspace: Workspace): void {
  const { tool } = workspace.screen;
  const { focus, linkStart, linksInSelection, selectedLinks } = workspace.selection;
  const { screenOf } = cameraOf(workspace);
  const isChanging = tool.peek() === "change";
  if (isChanging) editChange(workspace, selectedLinks.peek().at(-1));
  else if (selectedLinks.peek().length > 0)
    (workspace.scenario.isByPolicy.peek() ? cycleRelationships : editCosts)(
      workspace,
      linksInSelection.peek(),
    );
  const node = focus.peek();
  if (node === undefined) return;
  if (linkStart.peek() !== undefined && !isChanging) linkFromCursor(workspace);
  else applyTool(workspace, { at: screenOf(node), node });
}
