import { batch, computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import type { Topology } from "../engine/messages";
import { DeferredCamera } from "./deferredCamera";
import type { XY } from "./marks";

/** Beyond these, drawing each link as a path takes too long for a frame, and the backdrop draws them. */
const MAX_NODES = 1200;
const MAX_LINKS = 2500;

/** A network of up to this many nodes is drawn with larger marks. */
export const FEW_NODES = 8;

const SPACING_SAMPLES = 41;
const DEFAULT_SPACING = 80;

export function gapAround(xy: Float64Array, node: number): number {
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

function typicalGap(xy: Float64Array): number {
  const count = xy.length / 2;
  const gaps: number[] = [];
  const samples = Math.min(count, count > 10_000 ? 11 : SPACING_SAMPLES);
  for (let sample = 0; sample < samples; sample++) {
    const node = Math.floor(((sample + 0.5) * count) / samples);
    const gap = gapAround(xy, node);
    if (gap < Infinity) gaps.push(gap);
  }
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? DEFAULT_SPACING;
}

/** The room that the tools and the legend take where they float over the canvas, and that of a node with its name. */
function margins(
  surface: HTMLElement | undefined,
  width: number,
  height: number,
  nodes: number,
): { side: number; top: number; bottom: number } {
  const nodeRoom = Math.max(34, (nodes > FEW_NODES ? 0.07 : 0.11) * Math.min(width, height));
  const [top, bottom] = [".stage-top", ".stage-bottom"].map((selector) => {
    const overlay = surface?.parentElement?.querySelector(selector);
    return (
      (overlay && getComputedStyle(overlay).position === "absolute" ? overlay.clientHeight : 0) + nodeRoom
    );
  });
  const squeeze = Math.min(1, (0.7 * height) / (top + bottom));
  return { side: Math.min(90, width * 0.08), top: top * squeeze, bottom: bottom * squeeze };
}

/** In pixels, how far apart neighbours may be drawn. Only one or two nodes are kept from filling the canvas. */
function widestGap(nodes: number, height: number): number {
  return nodes > 2 ? Infinity : nodes > 1 ? height / 1.5 : DEFAULT_SPACING;
}

export type Area = [left: number, top: number, right: number, bottom: number];

/** The network that a camera looks at. */
export interface Layout {
  graph: ReadonlySignal<Topology>;
  positions: ReadonlySignal<Float64Array>;
  /** Rises when another network comes on screen, or this one is laid out again. */
  layoutVersion: ReadonlySignal<number>;
  /** The part of a new layout to bring into view; by default all. */
  firstArea: ReadonlySignal<Area | undefined>;
}

export interface Camera {
  viewport: ReadonlySignal<{ width: number; height: number; ratio: number }>;
  /** From the scenario's units to pixels. */
  transform: ReadonlySignal<ZoomTransform>;
  /** The typical gap between a node and the nearest other, in the scenario's units. Steady while nodes are dragged. */
  spacing: ReadonlySignal<number>;
  isLarge: ReadonlySignal<boolean>;
  /** Whether a gesture is moving the layers ahead of `transform`. */
  isCameraDeferred: ReadonlySignal<boolean>;
  /** Whether a large network has yet to be fitted into view. Nothing is drawn meanwhile. */
  awaitsFit: ReadonlySignal<boolean>;
  screenOf: (node: number) => XY;
  /** Lets the user pan and zoom `element`, except in gestures that `isClaimed` by a tool. */
  attachCamera: (element: HTMLElement, isClaimed: () => boolean, onGesture: () => void) => void;
  /** Fits each new network into view. Returns the function that stops it. */
  fitNewLayouts: () => () => void;
  /** Shows the whole network, clear of the tools above it and the legend below. */
  fit: () => void;
  fitIfFitted: () => void;
  /** The part of the drawing that is in view; nothing if the whole network is fitted. */
  shownArea: () => Area | undefined;
  /** Stops refitting, which would move the nodes that the user is placing. */
  stopFitting: () => void;
  /** Keeps a fitted network fitted when the window changes. */
  resize: (width: number, height: number) => void;
  zoomBy: (factor: number) => void;
  /** Brings a node into view, close enough to tell it from its neighbours. */
  reveal: (node: number) => void;
}

export function createCamera({ graph, positions, layoutVersion, firstArea }: Layout): Camera {
  const viewport = signal({ width: 800, height: 600, ratio: 1 });
  const transform = signal<ZoomTransform>(zoomIdentity);
  const isCameraDeferred = signal(false);
  const fittedVersion = signal(0);
  const isLarge = computed(() => graph.value.nodes > MAX_NODES || graph.value.links.length > 2 * MAX_LINKS);
  const spacing = computed(() => {
    layoutVersion.value;
    graph.value;
    return typicalGap(positions.peek());
  });
  const behaviour = zoom<HTMLElement, unknown>();
  let surface: HTMLElement | undefined;
  let isFitted = true;
  let fittedArea: Area | undefined;

  function screenOf(node: number): XY {
    const xy = positions.value;
    return transform.value.apply([xy[2 * node], xy[2 * node + 1]]);
  }

  function lookAt([x, y]: XY, scale: number, [screenX, screenY]: XY): void {
    const wanted = zoomIdentity.translate(screenX, screenY).scale(scale).translate(-x, -y);
    if (surface) behaviour.transform(select(surface), wanted);
    else transform.value = wanted;
  }

  function fitTo(area: Area | undefined): void {
    const xy = positions.peek();
    const [[west, east], [north, south]] = [extent(xy, 0), extent(xy, 1)];
    const { width, height } = viewport.peek();
    const { side, top, bottom } = margins(surface, width, height, xy.length / 2);
    const filling = Math.min((width - 2 * side) / (east - west), (height - top - bottom) / (south - north));
    const scale = Math.max(1e-18, Math.min(filling, widestGap(xy.length / 2, height) / spacing.peek()));
    behaviour.scaleExtent([scale / 8, Math.max(scale * 16, 600 / spacing.peek())]);
    if (area) {
      const [left, upper, right, lower] = area;
      const filled = Math.min(width / (right - left), height / (lower - upper));
      lookAt([(left + right) / 2, (upper + lower) / 2], filled, [width / 2, height / 2]);
    } else lookAt([(west + east) / 2, (north + south) / 2], scale, [width / 2, (top + height - bottom) / 2]);
    [isFitted, fittedArea] = [true, area];
  }

  function fitIfFitted(): void {
    if (isFitted) fitTo(fittedArea);
  }

  return {
    viewport,
    transform,
    spacing,
    isLarge,
    isCameraDeferred,
    awaitsFit: computed(() => isLarge.value && fittedVersion.value !== layoutVersion.value),
    screenOf,
    attachCamera(element, isClaimed, onGesture) {
      const deferred = new DeferredCamera(
        element.firstElementChild as HTMLElement,
        transform,
        isCameraDeferred,
      );
      surface = element;
      // Hit tests use the camera, so it must catch up with the layers before a press.
      element.addEventListener("pointerdown", () => deferred.settle(), { capture: true });
      behaviour
        .filter((event: MouseEvent) => event.type === "wheel" || (event.button !== 2 && !isClaimed()))
        .on("zoom", ({ transform: wanted, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
          if (sourceEvent) {
            isFitted = false;
            onGesture();
          }
          if (sourceEvent && isLarge.peek()) deferred.moveTo(wanted);
          else deferred.settle(wanted);
        });
      select(element).call(behaviour).on("dblclick.zoom", null);
    },
    fitNewLayouts: () =>
      effect(() => {
        const version = layoutVersion.value;
        const fitNow = (): void =>
          batch(() => {
            fitTo(firstArea.peek());
            fittedVersion.value = version;
          });
        if (!isLarge.peek()) return untracked(fitNow);
        // Fitting a large network is slow, so the browser gets to handle input first.
        const timer = setTimeout(fitNow);
        return () => clearTimeout(timer);
      }),
    fit: () => fitTo(undefined),
    shownArea() {
      const { width, height } = viewport.peek();
      return isFitted
        ? fittedArea
        : [...transform.peek().invert([0, 0]), ...transform.peek().invert([width, height])];
    },
    fitIfFitted,
    stopFitting() {
      isFitted = false;
    },
    resize(width, height) {
      viewport.value = { width, height, ratio: devicePixelRatio };
      fitIfFitted();
    },
    zoomBy(factor) {
      if (surface) behaviour.scaleBy(select(surface), factor);
      isFitted = false;
    },
    reveal(node) {
      const { width, height } = viewport.peek();
      const [x, y] = screenOf(node);
      const scale = Math.max(transform.peek().k, graph.peek().nodes > 500 ? 14 / spacing.peek() : 0);
      if (scale === transform.peek().k && x > 20 && x < width - 20 && y > 20 && y < height - 20) return;
      lookAt(transform.peek().invert([x, y]), scale, [width / 2, height / 2]);
      isFitted = false;
    },
  };
}
