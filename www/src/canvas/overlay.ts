import { computed } from "@preact/signals";
import { editedChange } from "../state/changes";
import { editedLinks } from "../state/costs";
import { endsOf, names, neighboursOf } from "../state/document";
import { focus, hovered, linkStart, linksInSelection, selectedLinks, selection } from "../state/selection";
import { shortened } from "../ui/format";
import { isLarge, screenOf } from "./camera";
import { costLabels } from "./captions";
import { markScale, radius } from "./frame";
import { selectionBox } from "./gestures";
import { labelMarks } from "./labels";
import { box, circle, line, type Mark } from "./marks";
import { motion } from "./motion";
import { palette } from "./palette";
import { pointer } from "./pointer";

const MAX_RINGS = 500;
const MAX_FOCUS_LINKS = 150;

/** In a large network a node's own links are lost among the rest until it is chosen. */
const neighboursOfFocus = computed(() =>
  isLarge.value && focus.value !== undefined ? neighboursOf(focus.value, MAX_FOCUS_LINKS) : [],
);

/** The selected links, and a link or a box in the making. */
function editingMarks(): Mark[] {
  const stroke = palette.value.accent;
  const edited = editedLinks.value && Array.from(editedLinks.value.subarray(0, MAX_RINGS), endsOf);
  const marks = (edited ?? (editedChange.value ? [editedChange.value] : selectedLinks.value)).map(
    (link): Mark => ({ path: line(...link.map(screenOf)), stroke, width: 8, opacity: 0.35 }),
  );
  if (linkStart.value !== undefined) {
    const end =
      focus.value !== undefined && focus.value !== linkStart.value && !pointer.value
        ? screenOf(focus.value)
        : pointer.value;
    if (end) marks.push({ path: line(screenOf(linkStart.value), end), stroke, width: 2, dash: [6, 5] });
  }
  if (selectionBox.value) {
    const [[x, y], [toX, toY]] = selectionBox.value;
    marks.push({ path: box(x, y, toX - x, toY - y), fill: stroke, stroke, opacity: 0.18 });
  }
  return marks;
}

/** The costs of the selection's links again, since the lines that mark those links would strike them through. */
function selectedCostMarks(): Mark[] {
  if (costLabels.value.length === 0) return [];
  const selected = new Set(linksInSelection.value.subarray(0, MAX_RINGS));
  return costLabels.value.flatMap(({ link, marks }) => (selected.has(link) ? marks : []));
}

/** What follows the pointer and the selection, on a layer of its own. */
export const overlay = computed((): Mark[] => {
  const p = palette.value;
  const r = Math.max(radius.value, 4) * 1.45 + 3;
  const marks: Mark[] = selection.value
    .slice(0, MAX_RINGS)
    .map((node) => ({ path: circle(screenOf(node), r), stroke: p.accent, width: 2.5 }));
  for (const node of neighboursOfFocus.value) {
    marks.push({ path: line(screenOf(focus.value ?? node), screenOf(node)), stroke: p.accent, opacity: 0.6 });
  }
  marks.push(...editingMarks(), ...selectedCostMarks(), ...motion.value);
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
