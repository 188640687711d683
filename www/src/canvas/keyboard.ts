/** The canvas without a pointer: a cursor that hops from node to node, and says where it is. */

import { editChange } from "../state/changes";
import { editCosts, linksInWords } from "../state/costs";
import { change, colluderSet, costOf, degrees, doc, names, neighboursOf, target } from "../state/document";
import { addNode, setLink } from "../state/editing";
import { withMoved } from "../state/edits";
import { tool } from "../state/modes";
import { activeMonitors } from "../state/monitors";
import { announce } from "../state/notices";
import {
  focus,
  linkStart,
  linksInSelection,
  select,
  selectedLinks,
  selection,
  selectLinks,
  setLinkStart,
} from "../state/selection";
import { colluderViews, fateOf, UNREACHABLE, view } from "../state/target";
import { plural } from "../ui/format";
import { camera, reveal, screenOf, viewport } from "./camera";
import { nodeAt } from "./frame";
import { BEHAVIOURS, worldOf } from "./gestures";
import type { XY } from "./marks";
import { FATE_WORDS } from "./nodeStyles";

const NUDGE = 12;
const NEW_LINK = 90;

export function focusCanvas(): void {
  document.querySelector<HTMLElement>(".surface")?.focus({ preventScroll: true });
}

function describe(node: number): string {
  const seen = view.peek();
  const role = [
    colluderSet.peek().has(node) && "colluder",
    activeMonitors.peek().includes(node) && "monitor",
    target.peek() === node && "target",
  ];
  const belief =
    seen &&
    node !== seen.target &&
    seen.belief[node] !== UNREACHABLE &&
    `believes ${seen.belief[node]}, ${FATE_WORDS[fateOf(seen, node)]}`;
  const colluder = colluderViews.peek().get(node);
  const claim = colluder && node !== seen?.target && `says ${colluder.says}`;
  const held = colluder?.heldBackBy !== undefined && `held back by ${names.peek()[colluder.heldBackBy]}`;
  const alarm = seen?.alarms.find(({ monitor }) => monitor === node);
  const raised = alarm && `alarm: believes ${alarm.believes}, knows ${alarm.knows}`;
  return [names.peek()[node], ...role, plural(degrees.peek()[node], "link"), claim || belief, held, raised]
    .filter(Boolean)
    .join(", ");
}

/** The selected node, or the one from which the selected link was reached. */
function cursor(): number | undefined {
  return focus.peek() ?? selectedLinks.peek().at(-1)?.[0];
}

/** Goes round the links of the cursor's node. */
export function visitNextLink(): void {
  const from = cursor() ?? 0;
  const neighbours = neighboursOf(from, Infinity);
  if (neighbours.length === 0) return;
  const last = neighbours.indexOf(selectedLinks.peek().at(-1)?.[1] ?? -1);
  selectLinks([[from, neighbours[(last + 1) % neighbours.length]]]);
  const link = linksInSelection.peek();
  announce(`Link ${linksInWords(link)}, cost ${costOf(link[0])}. Enter changes the cost.`);
}

function visit(node: number, isAdded = false): void {
  select(isAdded ? [...selection.peek().filter((other) => other !== node), node] : node);
  reveal(node);
  announce(describe(node));
}

/** To the next or previous node in the network's order, which reaches every node. */
export function visitInOrder(step: 1 | -1, isAdded = false): void {
  const count = names.peek().length;
  if (count > 0) visit(((cursor() ?? (step > 0 ? -1 : 0)) + step + count) % count, isAdded);
}

export function visitToward([dx, dy]: XY): void {
  const from = cursor();
  if (from === undefined) {
    visitInOrder(1);
    return;
  }
  const xy = doc.peek().positions;
  let [best, least] = [from, Infinity];
  for (let node = 0; 2 * node < xy.length; node++) {
    const [x, y] = [xy[2 * node] - xy[2 * from], xy[2 * node + 1] - xy[2 * from + 1]];
    const [ahead, aside] = [x * dx + y * dy, Math.abs(x * dy - y * dx)];
    if (ahead > 0 && ahead + 2 * aside < least) [best, least] = [node, ahead + 2 * aside];
  }
  visit(best);
}

export function nudge([dx, dy]: XY): void {
  change(
    withMoved(doc.peek(), selection.peek(), [dx * NUDGE, dy * NUDGE], camera.peek().k),
    selection.peek(),
  );
}

/** In the nearest free place, linked to the cursor's node if `isLinked`. */
export function addNearby(isLinked: boolean): void {
  const from = focus.peek();
  const { width, height } = viewport.peek();
  const [x, y] = from === undefined ? [width / 2, height / 2] : screenOf(from);
  const place = (attempt: number): XY => {
    const [turn, reach] = [(names.peek().length + attempt) * 0.7, NEW_LINK * (1 + Math.floor(attempt / 9))];
    return [x + reach * Math.sin(turn), y - reach * Math.cos(turn)];
  };
  let attempt = 0;
  while (attempt < 50 && nodeAt(place(attempt), NEW_LINK / 2) !== undefined) attempt++;
  const added = addNode(worldOf(place(attempt)), isLinked ? from : undefined);
  if (added !== undefined) reveal(added);
}

/** The first press marks one end; the second links it to the cursor's node, or unlinks it. */
export function linkFromCursor(): void {
  const [from, node] = [linkStart.peek(), focus.peek()];
  if (node === undefined) return;
  const isFirst = from === undefined || from === node;
  setLinkStart(isFirst ? node : undefined);
  if (isFirst) announce(`Linking from ${names.peek()[node]}. Go to the other node and press L.`);
  else setLink([from, node]);
}

export function clickCursor(): void {
  const isChanging = tool.peek() === "change";
  if (isChanging) editChange(selectedLinks.peek().at(-1));
  else if (selectedLinks.peek().length > 0) editCosts(linksInSelection.peek());
  const node = focus.peek();
  if (node === undefined) return;
  if (linkStart.peek() !== undefined && !isChanging) linkFromCursor();
  else BEHAVIOURS[tool.peek()].click({ at: screenOf(node), node });
}
