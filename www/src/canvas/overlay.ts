import { computed } from "@preact/signals";
import { links, names } from "../state/document";
import { focus, hovered, selection } from "../state/selection";
import { shortened } from "../ui/format";
import { screenOf } from "./camera";
import { emphasis, isLarge, radius } from "./frame";
import { labelMarks } from "./labels";
import { circle, line, type Mark } from "./marks";
import { palette } from "./palette";

const MOST_RINGS = 500;
const MOST_SPOKES = 150;

/** In a large network a node's own links are lost among the rest until it is chosen. */
const neighboursOfFocus = computed(() => {
  const neighbours: number[] = [];
  if (!isLarge.value || focus.value === undefined) return neighbours;
  const [ends, node] = [links.value, focus.value];
  for (
    let end = ends.indexOf(node);
    end >= 0 && neighbours.length < MOST_SPOKES;
    end = ends.indexOf(node, end + 1)
  ) {
    neighbours.push(ends[end ^ 1]);
  }
  return neighbours;
});

/** What follows the pointer and the selection, on a layer of its own. */
export const overlay = computed((): Mark[] => {
  const p = palette.value;
  const r = Math.max(radius.value, 4) * 1.45 + 3;
  const marks: Mark[] = selection.value
    .slice(0, MOST_RINGS)
    .map((node) => ({ path: circle(screenOf(node), r), stroke: p.accent, width: 2.5 }));
  for (const node of neighboursOfFocus.value) {
    marks.push({ path: line(screenOf(focus.value ?? node), screenOf(node)), stroke: p.accent, opacity: 0.6 });
  }
  const node = hovered.value;
  if (node !== undefined && node < names.value.length) {
    const [x, y] = screenOf(node);
    const size = 13 * emphasis.value;
    marks.push({ path: circle([x, y], r), stroke: p.accent, width: 1.5, opacity: 0.7 });
    if (names.value.length > 30) {
      marks.push(
        ...labelMarks(
          { text: shortened(names.value[node], 60), size, ink: p.paper, ground: p.ink, isPill: true },
          [x, y - r - size],
        ),
      );
    }
  }
  return marks;
});
