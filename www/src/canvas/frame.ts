import { computed } from "@preact/signals";
import { links, positions } from "../state/document";
import { isPresenting } from "../state/modes";
import { camera, closestGap, isLarge, screenOf, spacing, viewport } from "./camera";
import type { XY } from "./marks";

const MARGIN = 30;
const PHONE_WIDTH = 480;

/** How much larger than usual text and marks are. */
export const markScale = computed(() => {
  const { width, height } = viewport.value;
  const isProjected = isPresenting.value && width > PHONE_WIDTH;
  return Math.max(0.85, Math.min(1.5, Math.min(width / 1000, height / 620))) * (isProjected ? 1.4 : 1);
});

/** How far the corners of the widest shape, the triangle, are from its middle, in radii. */
const CORNER_REACH = 1.56;

/**
 * A node's radius on screen: small enough that the closest two do not touch. But it gives up half at most,
 * since maps often put two routers in nearly one place, and that must not turn all others into dots.
 */
export const radius = computed(() => {
  const usual = Math.min(14 * markScale.value, 0.27 * spacing.value * camera.value.k);
  const apart = (closestGap.value * camera.value.k) / (2 * CORNER_REACH);
  return Math.max(1, usual / 2, Math.min(usual, apart));
});

/** The nodes on screen, or nearly so. */
export const visible = computed(() => {
  const xy = positions.value;
  const { width, height } = viewport.value;
  const [left, top] = camera.value.invert([-MARGIN, -MARGIN]);
  const [right, bottom] = camera.value.invert([width + MARGIN, height + MARGIN]);
  const nodes = new Uint32Array(xy.length / 2);
  let count = 0;
  for (let node = 0; node < nodes.length; node++) {
    const x = xy[2 * node];
    const y = xy[2 * node + 1];
    if (x >= left && x <= right && y >= top && y <= bottom) nodes[count++] = node;
  }
  return nodes.subarray(0, count);
});

/** Whether few enough nodes are on screen for each to get its own shape. */
export const isDetailed = computed(() => !isLarge.value || visible.value.length <= 400);

/** The node nearest to a point on screen, if it is within `reach` of a node's edge. */
export function nodeAt([x, y]: XY, reach: number): number | undefined {
  const xy = positions.peek();
  const [worldX, worldY] = camera.peek().invert([x, y]);
  let nearest = ((radius.peek() + reach) / camera.peek().k) ** 2;
  let found: number | undefined;
  for (const node of visible.peek()) {
    const squared = (xy[2 * node] - worldX) ** 2 + (xy[2 * node + 1] - worldY) ** 2;
    if (squared <= nearest) [nearest, found] = [squared, node];
  }
  return found;
}

/** The index of the link that passes nearest to a point on screen, if one passes close by. */
export function linkAt([x, y]: XY, ends: Uint32Array = links.peek()): number | undefined {
  let [nearest, found]: [number, number | undefined] = [10, undefined];
  for (let end = 0; isDetailed.peek() && end < ends.length; end += 2) {
    const [[fromX, fromY], [toX, toY]] = [screenOf(ends[end]), screenOf(ends[end + 1])];
    const [dx, dy] = [toX - fromX, toY - fromY];
    const along = Math.max(0, Math.min(1, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy)));
    const gap = Math.hypot(fromX + along * dx - x, fromY + along * dy - y);
    if (gap < nearest) [nearest, found] = [gap, end / 2];
  }
  return found;
}
