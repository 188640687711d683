/** The canvas as a figure: cropped, on white, with its legend and caption below it. */

import { batch } from "@preact/signals";
import type { Area } from "../../canvas/camera";
import { box, type Mark, type XY } from "../../canvas/marks";
import { blank, paint, textWidth } from "../../canvas/paint";
import { rasterise } from "../../canvas/raster";
import { svgElement } from "../../canvas/svg";
import { STRATEGIES } from "../../engine/strategies";
import { capitalised, shortened } from "../../ui/format";
import { PRINTED } from "../../ui/palette";
import { figureOf, UNPROVEN_NOTE } from "../../workspace/figures";
import { momentInWords } from "../../workspace/moment";
import type { Workspace } from "../../workspace/workspace";
import { isOffered } from "../lessons/current";
import { BACKDROP_MARGIN, backdropScene } from "../picture/backdropScene";
import { cameraOf, frameOf } from "../picture/camera";
import { legend } from "../picture/legend";
import { motion } from "../picture/motion";
import { nodeMark, picture } from "../picture/picture";

const TEXT = 14;
const LINE = 24;
const MARGIN = 12;
/** A narrower figure would break its caption after every few words. */
const LEAST_WIDTH = 420;

export interface Figure {
  /** The top left corner, in the canvas's pixels. */
  corner: XY;
  width: number;
  height: number;
  marks: Mark[];
}

/** What the nodes and labels take up of the canvas. */
function drawnArea(workspace: Workspace, marks: Mark[]): Area {
  const { screenOf, viewport } = cameraOf(workspace);
  const { radius, visible } = frameOf(workspace);
  const { width, height } = viewport.value;
  const whole: Area = [0, 0, width, height];
  if (visible.value.length < workspace.scenario.graph.value.nodes || visible.value.length === 0) return whole;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const include = ([x, y]: XY, across: number, down: number): void => {
    [left, right] = [Math.min(left, x - across), Math.max(right, x + across)];
    [top, bottom] = [Math.min(top, y - down), Math.max(bottom, y + down)];
  };
  // A shield, a group's halo and the message reach this far beyond a node.
  const reach = 2 * radius.value + MARGIN;
  for (const node of visible.value) include(screenOf(node), reach, reach);
  for (const mark of marks)
    if ("text" in mark)
      include(
        [mark.x, mark.y],
        textWidth(mark.text, mark.size, mark.bold) / 2 + MARGIN,
        mark.size + MARGIN / 2,
      );
  const lacking = Math.max(0, LEAST_WIDTH - (right - left)) / 2;
  return [left - lacking, top, right + lacking, bottom].map(Math.round) as Area;
}

function captionOf(workspace: Workspace): string {
  const { colluders, strategy } = workspace.scenario;
  const round = workspace.moment.round.value;
  const isTold =
    colluders.value.length > 0 &&
    !workspace.screen.rules.value.hidesAnswers &&
    isOffered(workspace, "figures");
  const count = isTold ? workspace.counts.headline.value.count : undefined;
  const { label, term } = STRATEGIES[strategy.value];
  return [
    round && `${capitalised(momentInWords(round))}.`,
    count &&
      `${label} (${term}): ${figureOf({ count })} of traffic intercepted${round ? ", once settled as drawn" : ""}.`,
    count?.precision === "unproven" && UNPROVEN_NOTE,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The marks below the drawing, and where they end. */
function footer(
  workspace: Workspace,
  [left, , right, top]: Area,
  title?: string,
): { marks: Mark[]; bottom: number } {
  const { ink, paper } = workspace.screen.palette.value;
  const marks: Mark[] = [];
  const [start, end] = [left + MARGIN, right - MARGIN];
  let [x, y] = [start, top + LINE / 2];
  const newLine = (): void => {
    if (x > start) [x, y] = [start, y + LINE];
  };
  const write = (text: string, size = TEXT, bold = false): void => {
    let piece = "";
    const flush = (): void => {
      const length = textWidth(piece, size, bold);
      if (piece) marks.push({ text: piece, x: x + length / 2, y, size, bold, fill: ink });
      if (piece) x += length + size * 0.35;
    };
    for (const word of text.split(" ")) {
      const longer = piece ? `${piece} ${word}` : word;
      const fits = x + textWidth(longer, size, bold) <= end;
      if (!fits) flush();
      if (!fits) newLine();
      piece = fits ? longer : word;
    }
    flush();
  };
  for (const { before = "", styles, text } of legend(workspace)) {
    if (x + textWidth(before + text, TEXT) + 20 * styles.length + TEXT > end) newLine();
    write(before);
    for (const nodeStyle of styles) {
      marks.push(nodeMark(nodeStyle, [x + 8, y], 6));
      x += 20;
    }
    write(text);
    x += TEXT;
  }
  newLine();
  if (title) write(`${shortened(title, 60)}.`, TEXT, true);
  write(captionOf(workspace));
  newLine();
  const { credit } = workspace.scenario.setup.value;
  if (credit) write(`Data: ${shortened(credit, 300)}`, 11);
  newLine();
  const bottom = Math.round(y - LINE / 4);
  // Links to nodes that are out of view end under this.
  return { marks: [{ path: box(left, top, right - left, bottom - top), fill: paper }, ...marks], bottom };
}

/** Reads the picture in the colours for paper. The screen never shows them. */
export function onPaper<Result>({ screen }: Workspace, read: () => Result): Result {
  return batch(() => {
    screen.setScreen({ isOnPaper: true });
    try {
      return read();
    } finally {
      screen.setScreen({ isOnPaper: false });
    }
  });
}

/** Leaves out what the backdrop draws of a large network. */
export function figureOnScreen(workspace: Workspace, title?: string): Figure {
  return onPaper(workspace, () => {
    const drawing = [...picture(workspace), ...motion(workspace)];
    const area = drawnArea(workspace, drawing);
    const [[left, top, right], { marks, bottom }] = [area, footer(workspace, area, title)];
    return { corner: [left, top], width: right - left, height: bottom - top, marks: [...drawing, ...marks] };
  });
}

export function figureAsSvg({ corner, width, height, marks }: Figure): Element {
  return svgElement(
    [{ path: box(...corner, width, height), fill: PRINTED.paper }, ...marks],
    width,
    height,
    corner,
  );
}

const PIXELS_PER_POINT = 2;

export function figureAsCanvas(
  workspace: Workspace,
  { corner, width, height, marks }: Figure,
): HTMLCanvasElement {
  const { isLarge, viewport } = cameraOf(workspace);
  const canvas = document.createElement("canvas");
  const context = blank(canvas, width, height, PIXELS_PER_POINT);
  context.translate(-corner[0], -corner[1]);
  paint(context, [{ path: box(...corner, width, height), fill: PRINTED.paper }]);
  if (isLarge.value) {
    const { network, view } = backdropScene(workspace);
    const image = onPaper(workspace, () => rasterise(network(), view()));
    const backdrop = document.createElement("canvas");
    blank(backdrop, image.width, image.height, 1).putImageData(image, 0, 0);
    const [across, down] = [viewport.value.width, viewport.value.height].map(
      (side) => side + 2 * BACKDROP_MARGIN,
    );
    context.drawImage(backdrop, -BACKDROP_MARGIN, -BACKDROP_MARGIN, across, down);
  }
  paint(context, marks);
  return canvas;
}
