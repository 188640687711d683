/** What each tool does with a click and with a drag. */

import { signal } from "@preact/signals";
import { editChange, endsNow, linksNow, phase } from "../state/changes";
import { toggleColluder, toggleTarget } from "../state/colluding";
import { editCosts } from "../state/costs";
import { change, doc, endsOf, target } from "../state/document";
import { addNode, setLink } from "../state/editing";
import { roundedToPixel, withMoved } from "../state/edits";
import { currentLesson } from "../state/lesson";
import { setMode, type Tool, tool } from "../state/modes";
import { toggleMonitor } from "../state/monitors";
import { sendMessage } from "../state/playback";
import {
  linkStart,
  select,
  selectedLinks,
  selection,
  selectLinks,
  setLinkStart,
  toggleLink,
} from "../state/selection";
import { camera, screenOf } from "./camera";
import { linkAt, visible } from "./frame";
import type { XY } from "./marks";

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

interface Behaviour {
  click: (press: Press) => void;
  /** Returns nothing to let the drag pan the view. */
  drag?: (press: Press) => Drag | undefined;
}

/** The corners of a selection box in the making. */
export const selectionBox = signal<[XY, XY] | undefined>(undefined);

export function worldOf(point: XY): XY {
  const [x, y] = camera.peek().invert([...point]);
  return [roundedToPixel(x, camera.peek().k), roundedToPixel(y, camera.peek().k)];
}

function moving(from: XY, node: number): Drag {
  const [start, nodes] = [doc.peek(), selection.peek().includes(node) ? selection.peek() : [node]];
  const move = ([x, y]: XY): void => {
    if (doc.peek().names !== start.names) return;
    select(nodes);
    const { positions } = withMoved(start, nodes, [x - from[0], y - from[1]], camera.peek().k);
    change({ ...doc.peek(), positions }, move);
  };
  return { move };
}

function boxing({ at: from, withShift }: Press): Drag {
  const kept = withShift ? selection.peek() : [];
  const move = (to: XY): void => {
    selectionBox.value = [from, to];
    const isInside = (node: number): boolean =>
      screenOf(node).every((along, axis) => (along - from[axis]) * (along - to[axis]) <= 0);
    select([...new Set([...kept, ...visible.peek().filter(isInside)])]);
  };
  return { move };
}

function linking(node: number): Drag {
  return {
    move: () => {
      setLinkStart(node);
    },
    drop: (end) => {
      setLinkStart(undefined);
      if (end.node === undefined) addNode(worldOf(end.at), node);
      else setLink([node, end.node], true);
    },
  };
}

function pickLink(link: number | undefined, isAdded = false): void {
  if (link !== undefined && isAdded) toggleLink(endsOf(link));
  else if (!isAdded) selectLinks(link === undefined ? [] : [endsOf(link)]);
}

/** A click on a cost opens it for typing, whatever the tool. After a change, that is for another change. */
export function click(press: Press): void {
  editChange(undefined);
  if (press.costLabel !== undefined && (tool.peek() === "change" || phase.peek() > 0)) {
    editChange(endsNow(press.costLabel));
    return;
  }
  const isSelecting = tool.peek() === "select";
  if (press.costLabel === undefined || isSelecting) BEHAVIOURS[tool.peek()].click(press);
  else if (selectedLinks.peek().length > 0) select();
  if (press.costLabel !== undefined && !(isSelecting && press.withShift)) editCosts([press.costLabel]);
}

export const BEHAVIOURS: Record<Tool, Behaviour> = {
  collude: {
    click({ node }) {
      select(node);
      if (node !== undefined) toggleColluder(node);
    },
  },
  monitor: {
    click({ node }) {
      select(node);
      if (node !== undefined) toggleMonitor(node);
    },
  },
  trace: {
    click({ node, withShift }) {
      select(node);
      if (node === undefined) return;
      // An open tab would take the place of the controls that the lesson is about.
      if (!currentLesson.peek()?.controls.length) setMode({ tab: "inspect" });
      if (target.peek() === undefined || target.peek() === node || withShift) toggleTarget(node);
      else sendMessage(node);
    },
  },
  draw: {
    click({ at, node }) {
      const from = linkStart.peek();
      if (node === undefined) {
        setLinkStart(addNode(worldOf(at), from));
        return;
      }
      select(node);
      setLinkStart(from === undefined ? node : undefined);
      if (from !== undefined) setLink([from, node], true);
    },
    drag: ({ node }) => (node === undefined ? undefined : linking(node)),
  },
  select: {
    click({ at, node, costLabel, withShift }) {
      const others = selection.peek().filter((other) => other !== node);
      if (node === undefined) pickLink(costLabel ?? linkAt(at), withShift);
      else if (!withShift) select(node);
      else select(others.length < selection.peek().length ? others : [...others, node]);
    },
    drag: (press) => (press.node === undefined ? boxing(press) : moving(press.at, press.node)),
  },
  change: {
    click({ at, node }) {
      const from = linkStart.peek();
      setLinkStart(from === undefined ? node : undefined);
      const link = node === undefined ? linkAt(at, linksNow.peek().links) : undefined;
      if (link !== undefined) editChange(endsNow(link));
      else if (from !== undefined && node !== undefined && from !== node) editChange([from, node]);
    },
  },
};
