import { labelMarks } from "../../canvas/labels";
import { box, circle, line, type Mark } from "../../canvas/marks";
import { shortened } from "../../ui/format";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { editedChange } from "../changes/changes";
import { editedLinks } from "../costs/costs";
import { cameraOf, frameOf } from "../picture/camera";
import { costLabels } from "../picture/captions";
import { motion } from "../picture/motion";
import { selectionBox } from "./gestures";
import { pointer } from "./pointer";

const MAX_RINGS = 500;
const MAX_FOCUS_LINKS = 150;

/** In a large network a node's own links are lost among the rest until it is chosen. */
const neighboursOfFocus = derived((workspace) => {
  const { isLarge } = cameraOf(workspace);
  const { focus } = workspace.selection;
  const { neighboursOf } = workspace.scenario;
  return isLarge.value && focus.value !== undefined ? neighboursOf(focus.value, MAX_FOCUS_LINKS) : [];
});

/** The selected links, and a link or a box in the making. */
function editingMarks(workspace: Workspace): Mark[] {
  const { palette } = workspace.screen;
  const { endsOf } = workspace.scenario;
  const { focus, linkStart, selectedLinks } = workspace.selection;
  const { screenOf } = cameraOf(workspace);
  const stroke = palette.value.accent;
  const costed = editedLinks(workspace);
  const edited = costed && Array.from(costed.subarray(0, MAX_RINGS), endsOf);
  const changed = editedChange(workspace);
  const marks = (edited ?? (changed ? [changed] : selectedLinks.value)).map(
    (link): Mark => ({ path: line(...link.map(screenOf)), stroke, width: 8, opacity: 0.35 }),
  );
  if (linkStart.value !== undefined) {
    const end =
      focus.value !== undefined && focus.value !== linkStart.value && !pointer(workspace).value
        ? screenOf(focus.value)
        : pointer(workspace).value;
    if (end) marks.push({ path: line(screenOf(linkStart.value), end), stroke, width: 2, dash: [6, 5] });
  }
  const corners = selectionBox(workspace).value;
  if (corners) {
    const [[x, y], [toX, toY]] = corners;
    marks.push({ path: box(x, y, toX - x, toY - y), fill: stroke, stroke, opacity: 0.18 });
  }
  return marks;
}

/** The costs of the selection's links again, since the lines that mark those links would strike them through. */
function selectedCostMarks(workspace: Workspace): Mark[] {
  const { linksInSelection } = workspace.selection;
  if (costLabels(workspace).length === 0) return [];
  const selected = new Set(linksInSelection.value.subarray(0, MAX_RINGS));
  return costLabels(workspace).flatMap(({ link, marks }) => (selected.has(link) ? marks : []));
}

/** What follows the pointer and the selection, on a layer of its own. */
export const overlay = derived((workspace): Mark[] => {
  const { palette } = workspace.screen;
  const { markScale, radius } = frameOf(workspace);
  const { focus, hovered, selectedNodes } = workspace.selection;
  const { screenOf } = cameraOf(workspace);
  const { names } = workspace.scenario;
  const p = palette.value;
  const r = Math.max(radius.value, 4) * 1.45 + 3;
  const marks: Mark[] = selectedNodes.value
    .slice(0, MAX_RINGS)
    .map((node) => ({ path: circle(screenOf(node), r), stroke: p.accent, width: 2.5 }));
  for (const node of neighboursOfFocus(workspace)) {
    marks.push({ path: line(screenOf(focus.value ?? node), screenOf(node)), stroke: p.accent, opacity: 0.6 });
  }
  marks.push(...editingMarks(workspace), ...selectedCostMarks(workspace), ...motion(workspace));
  const node = hovered.value;
  if (node !== undefined) {
    const [x, y] = screenOf(node);
    const size = 13 * markScale.value;
    marks.push({ path: circle([x, y], r), stroke: p.accent, width: 1.5, opacity: 0.7 });
    if (names.value.length > 30) {
      marks.push(
        ...labelMarks(
          { text: shortened(names.value[node], 60), size, ink: p.paper, background: p.ink, isPill: true },
          [x, y - r - size],
        ),
      );
    }
  }
  return marks;
});
