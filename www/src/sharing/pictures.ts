/** The canvas as a file, with its headline and legend below it. */

import { isLarge, viewport } from "../canvas/camera";
import { isDetailed, radius, visible } from "../canvas/frame";
import { box, type Mark } from "../canvas/marks";
import { motion } from "../canvas/motion";
import { legend } from "../canvas/nodeStyles";
import { blank, paint, textWidth } from "../canvas/paint";
import { palette } from "../canvas/palette";
import { linkMarks, nodeMark, nodeMarks, picture } from "../canvas/picture";
import { STRATEGIES } from "../engine/strategies";
import { graph, setup, strategy } from "../state/document";
import { figureOf, headline, UNPROVEN_NOTE } from "../state/results";
import { runTask } from "../state/tasks";
import { grouped, shortened } from "../ui/format";
import { download } from "./files";
import { serialised, svgElement } from "./svg";

const TEXT = 14;
const LINE = 24;
const MARGIN = 16;
const PNG_SCALE = 2;
const MAX_SVG_LINKS = 100_000;

/** The marks below the picture, and the height of the whole. */
function footer(): { marks: Mark[]; height: number } {
  const { width, height } = viewport.value;
  const p = palette.value;
  const marks: Mark[] = [];
  let [x, y] = [MARGIN, height + LINE / 2];
  const newLine = (): void => {
    [x, y] = [MARGIN, y + LINE];
  };
  const write = (text: string, size = TEXT, bold = false): void => {
    const length = textWidth(text, size, bold);
    if (x > MARGIN && x + length > width - MARGIN) newLine();
    marks.push({ text, x: x + length / 2, y, size, bold, fill: p.ink });
    x += length + size * 0.35;
  };
  for (const { before = "", styles, text } of legend.value) {
    if (x + textWidth(before + text, TEXT) + 20 * styles.length > width - MARGIN) newLine();
    if (before) write(before);
    for (const nodeStyle of styles) {
      marks.push(nodeMark(nodeStyle, [x + 8, y], 6));
      x += 20;
    }
    write(text);
    x += TEXT;
  }
  newLine();
  const { title, credit } = setup.value;
  const { count } = headline.value;
  if (title) write(`${shortened(title, 60)}.`, TEXT, true);
  const { label, term } = STRATEGIES[strategy.value];
  if (count) write(`${label} (${term}): ${figureOf({ count })} of traffic intercepted.`);
  if (count?.precision === "unproven") write(UNPROVEN_NOTE);
  if (credit) newLine();
  for (const word of credit ? `Data: ${shortened(credit, 300)}`.split(" ") : []) write(word, 11);
  const total = Math.round(y + LINE);
  return { marks: [{ path: box(0, height, width, total - height), fill: p.paper }, ...marks], height: total };
}

function paper(): Mark {
  return { path: box(0, 0, viewport.value.width, viewport.value.height), fill: palette.value.paper };
}

export function exportSvg(): Promise<void> {
  return runTask("Drawing", "No picture was made", async () => {
    if (graph.value.links.length > 2 * MAX_SVG_LINKS)
      throw new Error(`SVG holds up to ${grouped(MAX_SVG_LINKS)} links here; choose PNG`);
    const links = isLarge.value ? linkMarks(0.5, 0.3) : [];
    const nodes = isDetailed.value ? [] : nodeMarks(visible.value, radius.value);
    const { marks, height } = footer();
    const svg = svgElement(
      [paper(), ...links, ...nodes, ...picture.value, ...motion.value, ...marks],
      viewport.value.width,
      height,
    );
    download(serialised(svg), ".svg", "image/svg+xml");
  });
}

export function exportPng(): Promise<void> {
  return runTask("Drawing", "No picture was made", async () => {
    const { marks, height } = footer();
    const canvas = document.createElement("canvas");
    const context = blank(canvas, viewport.value.width, height, PNG_SCALE);
    paint(context, [paper()]);
    const backdrop = document.querySelector<HTMLCanvasElement>("canvas.backdrop:not([hidden])");
    if (backdrop) {
      const { a: stretch, e: left, f: top } = new DOMMatrix(backdrop.style.transform);
      context.drawImage(backdrop, left, top, backdrop.width * stretch, backdrop.height * stretch);
    }
    paint(context, [...picture.value, ...motion.value, ...marks]);
    await downloadPng(canvas, ".png");
  });
}

export async function downloadPng(canvas: HTMLCanvasElement, ending: string): Promise<void> {
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!image) throw new Error("the browser could not encode it");
  download(image, ending, "image/png");
}
