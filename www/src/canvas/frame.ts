import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { type Camera, FEW_NODES, gapAround, type Layout } from "./camera";
import type { XY } from "./marks";

const MARGIN = 30;
const PHONE_WIDTH = 480;

/** How far the corners of the widest shape, the triangle, are from its middle, in radii. */
const CORNER_REACH = 1.56;

/** What a camera has in view, and how large. */
export interface Frame {
  /** How much larger than usual text and marks are. */
  markScale: ReadonlySignal<number>;
  /**
   * A node's radius on screen: small enough that the closest two do not touch. But it gives up half at most,
   * since maps often put two routers in nearly one place, and that must not turn all others into dots.
   */
  radius: ReadonlySignal<number>;
  /** The nodes on screen, or nearly so. */
  visible: ReadonlySignal<Uint32Array>;
  /** Whether few enough nodes are on screen for each to get its own shape. */
  isDetailed: ReadonlySignal<boolean>;
  /** Whether a tool is dragging something. */
  isDragging: Signal<boolean>;
  /** The node nearest to a point on screen, if it is within `reach` of a node's edge. */
  nodeAt: (point: XY, reach: number) => number | undefined;
  /** The index of the link that passes nearest to a point on screen, if one passes close by. */
  linkAt: (point: XY, ends?: Uint32Array) => number | undefined;
}

export function createFrame(
  { graph, positions }: Layout,
  camera: Camera,
  isPresenting: ReadonlySignal<boolean>,
): Frame {
  const { isLarge, screenOf, spacing, transform, viewport } = camera;
  const isDragging = signal(false);
  let gapBeforeDrag = Infinity;

  // The gap between the two closest nodes is steady during a drag, and not sought in a large network.
  const closestGap = computed(() => {
    if (isLarge.value) return Infinity;
    if (isDragging.value) return gapBeforeDrag;
    const xy = positions.value;
    gapBeforeDrag = Infinity;
    for (let node = 0; 2 * node < xy.length; node++)
      gapBeforeDrag = Math.min(gapBeforeDrag, gapAround(xy, node));
    return gapBeforeDrag;
  });

  const markScale = computed(() => {
    const { width, height } = viewport.value;
    const isProjected = isPresenting.value && width > PHONE_WIDTH;
    const isSparse = graph.value.nodes <= FEW_NODES && width > PHONE_WIDTH;
    const emphasis = isProjected ? 1.4 : isSparse ? 1.3 : 1;
    const usualWidth = isProjected && isSparse ? 700 : 1000;
    return Math.max(0.85, Math.min(1.5, Math.min(width / usualWidth, height / 620))) * emphasis;
  });

  const radius = computed(() => {
    const usual = Math.min(14 * markScale.value, 0.27 * spacing.value * transform.value.k);
    const apart = (closestGap.value * transform.value.k) / (2 * CORNER_REACH);
    return Math.max(1, usual / 2, Math.min(usual, apart));
  });

  const visible = computed(() => {
    const xy = positions.value;
    const { width, height } = viewport.value;
    const [left, top] = transform.value.invert([-MARGIN, -MARGIN]);
    const [right, bottom] = transform.value.invert([width + MARGIN, height + MARGIN]);
    const nodes = new Uint32Array(xy.length / 2);
    let count = 0;
    for (let node = 0; node < nodes.length; node++) {
      const x = xy[2 * node];
      const y = xy[2 * node + 1];
      if (x >= left && x <= right && y >= top && y <= bottom) nodes[count++] = node;
    }
    return nodes.subarray(0, count);
  });

  const isDetailed = computed(() => !isLarge.value || visible.value.length <= 400);

  function nodeAt([x, y]: XY, reach: number): number | undefined {
    const xy = positions.peek();
    const [worldX, worldY] = transform.peek().invert([x, y]);
    let nearest = ((radius.peek() + reach) / transform.peek().k) ** 2;
    let found: number | undefined;
    for (const node of visible.peek()) {
      const squared = (xy[2 * node] - worldX) ** 2 + (xy[2 * node + 1] - worldY) ** 2;
      if (squared <= nearest) [nearest, found] = [squared, node];
    }
    return found;
  }

  function linkAt([x, y]: XY, ends: Uint32Array = graph.peek().links): number | undefined {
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

  return { markScale, radius, visible, isDetailed, isDragging, nodeAt, linkAt };
}
