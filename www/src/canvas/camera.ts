import { computed, signal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { graph, positions } from "../state/document";
import { layoutVersion } from "../state/history";
import { makeWayForDrawing } from "../state/workers";
import { DeferredCamera } from "./deferredCamera";
import type { XY } from "./marks";

/** Beyond these, drawing each link as a path takes too long for a frame, and the backdrop draws them. */
const MAX_NODES = 1200;
const MAX_LINKS = 2500;

const SPACING_SAMPLES = 41;
const DEFAULT_SPACING = 80;

export const viewport = signal({ width: 800, height: 600, ratio: 1 });
export const camera = signal<ZoomTransform>(zoomIdentity);

function gapAround(xy: Float64Array, node: number): number {
  const [x, y] = [xy[2 * node], xy[2 * node + 1]];
  let nearest = Infinity;
  for (let at = 0; at < xy.length; at += 2) {
    const dx = xy[at] - x;
    const dy = xy[at + 1] - y;
    const squared = dx * dx + dy * dy;
    if (squared < nearest && squared > 0) nearest = squared;
  }
  return Math.sqrt(nearest);
}

/** The least and the greatest coordinate on one axis. */
function extent(xy: Float64Array, axis: 0 | 1): [number, number] {
  let low = xy[axis] ?? 0;
  let high = low;
  for (let at = axis; at < xy.length; at += 2) {
    low = Math.min(low, xy[at]);
    high = Math.max(high, xy[at]);
  }
  return [low, high];
}

/** The typical gap between a node and the nearest other, in the scenario's units. Steady while nodes are dragged. */
export const spacing = computed(() => {
  layoutVersion.value;
  const count = graph.value.nodes;
  const xy = positions.peek();
  const gaps: number[] = [];
  const samples = Math.min(count, count > 10_000 ? 11 : SPACING_SAMPLES);
  for (let sample = 0; sample < samples; sample++) {
    const node = Math.floor(((sample + 0.5) * count) / samples);
    const gap = gapAround(xy, node);
    if (gap < Infinity) gaps.push(gap);
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? DEFAULT_SPACING;
});

/** Whether a tool is dragging something. */
export const isDragging = signal(false);

let gapBeforeDrag = Infinity;

/** The gap between the two closest nodes. Steady during a drag, and not sought in a large network. */
export const closestGap = computed(() => {
  if (isLarge.value) return Infinity;
  if (isDragging.value) return gapBeforeDrag;
  const xy = positions.value;
  gapBeforeDrag = Infinity;
  for (let node = 0; 2 * node < xy.length; node++)
    gapBeforeDrag = Math.min(gapBeforeDrag, gapAround(xy, node));
  return gapBeforeDrag;
});

export const isLarge = computed(
  () => graph.value.nodes > MAX_NODES || graph.value.links.length > 2 * MAX_LINKS,
);

const behaviour = zoom<HTMLElement, unknown>();
let surface: HTMLElement | undefined;
let isFitted = true;

/** Lets the user pan and zoom `element`, except in gestures that `isClaimed` by a tool. */
export function attachCamera(element: HTMLElement, isClaimed: () => boolean): void {
  const deferred = new DeferredCamera(element.firstElementChild as HTMLElement, camera);
  surface = element;
  // Hit tests use the camera, so it must catch up with the layers before a press.
  element.addEventListener("pointerdown", () => deferred.settle(), { capture: true });
  behaviour
    .filter((event: MouseEvent) => event.type === "wheel" || (event.button !== 2 && !isClaimed()))
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) {
        isFitted = false;
        makeWayForDrawing();
      }
      if (sourceEvent && isLarge.peek()) deferred.moveTo(transform);
      else deferred.settle(transform);
    });
  select(element).call(behaviour).on("dblclick.zoom", null);
}

function lookAt([x, y]: XY, scale: number, [screenX, screenY]: XY): void {
  if (surface)
    behaviour.transform(
      select(surface),
      zoomIdentity.translate(screenX, screenY).scale(scale).translate(-x, -y),
    );
}

/** The room that the tools and the legend take, and beside them that of a node with its name. */
function margins(width: number, height: number): { side: number; top: number; bottom: number } {
  const nodeRoom = Math.max(34, 0.07 * Math.min(width, height));
  const [top, bottom] = [".stage-top", ".stage-bottom"].map(
    (overlay) => (surface?.parentElement?.querySelector(overlay)?.clientHeight ?? 0) + nodeRoom,
  );
  const squeeze = Math.min(1, (0.7 * height) / (top + bottom));
  return { side: Math.min(90, width * 0.08), top: top * squeeze, bottom: bottom * squeeze };
}

/** Shows the whole network, clear of the tools above it and the legend below. */
export function fit(): void {
  const xy = positions.peek();
  const [[west, east], [north, south]] = [extent(xy, 0), extent(xy, 1)];
  const { width, height } = viewport.peek();
  const { side, top, bottom } = margins(width, height);
  const filling = Math.min((width - 2 * side) / (east - west), (height - top - bottom) / (south - north));
  const widestGap = xy.length > 2 ? Math.max(170, height / (xy.length > 12 ? 4 : 2.5)) : DEFAULT_SPACING;
  const scale = Math.max(1e-18, Math.min(filling, widestGap / spacing.peek()));
  behaviour.scaleExtent([scale / 8, Math.max(scale * 16, 600 / spacing.peek())]);
  lookAt([(west + east) / 2, (north + south) / 2], scale, [width / 2, (top + height - bottom) / 2]);
  isFitted = true;
}

/** Keeps a fitted network fitted when the window changes. */
export function resize(width: number, height: number): void {
  viewport.value = { width, height, ratio: devicePixelRatio };
  fitIfFitted();
}

export function fitIfFitted(): void {
  if (isFitted) fit();
}

/** Stops refitting, which would move the nodes that the user is placing. */
export function stopFitting(): void {
  isFitted = false;
}

export function zoomBy(factor: number): void {
  if (surface) behaviour.scaleBy(select(surface), factor);
  isFitted = false;
}

export function screenOf(node: number): XY {
  const xy = positions.value;
  return camera.value.apply([xy[2 * node], xy[2 * node + 1]]);
}

/** Brings `node` into view, close enough to tell it from its neighbours. */
export function reveal(node: number): void {
  const { width, height } = viewport.peek();
  const [x, y] = screenOf(node);
  const scale = Math.max(camera.peek().k, graph.peek().nodes > 500 ? 14 / spacing.peek() : 0);
  if (scale === camera.peek().k && x > 20 && x < width - 20 && y > 20 && y < height - 20) return;
  lookAt(camera.peek().invert([x, y]), scale, [width / 2, height / 2]);
  isFitted = false;
}
