/** The canvas as a file, with its headline and legend below it. */

import { box, type Mark } from "../../canvas/marks";
import { blank, paint, pngOf, textWidth } from "../../canvas/paint";
import { serialised, svgElement } from "../../canvas/svg";
import { STRATEGIES } from "../../engine/strategies";
import { capitalised, grouped, shortened } from "../../ui/format";
import { figureOf, UNPROVEN_NOTE } from "../../workspace/figures";
import { momentInWords } from "../../workspace/moment";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "../picture/camera";
import { legend } from "../picture/legend";
import { motion } from "../picture/motion";
import { linkMarks, nodeMark, nodeMarks, picture } from "../picture/picture";
import { download } from "./download";
import { fileName } from "./fileName";

const TEXT = 14;
const LINE = 24;
const MARGIN = 16;
const PNG_SCALE = 2;
const MAX_SVG_LINKS = 100_000;

/** The marks below the picture, and the height of the whole. */
function footer(workspace: Workspace): { marks: Mark[]; height: number } {
  const { viewport } = cameraOf(workspace);
  const { palette, rules } = workspace.screen;
  const { setup, strategy } = workspace.scenario;
  const { headline } = workspace.counts;
  const { round } = workspace.moment;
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
  for (const { before = "", styles, text } of legend(workspace)) {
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
  const count = rules.value.hidesAnswers ? undefined : headline.value.count;
  if (title) write(`${shortened(title, 60)}.`, TEXT, true);
  if (round.value) write(`${capitalised(momentInWords(round.value))}.`);
  const { label, term } = STRATEGIES[strategy.value];
  if (count)
    write(
      `${label} (${term}): ${figureOf({ count })} of traffic intercepted${round.value ? ", once settled as drawn" : ""}.`,
    );
  if (count?.precision === "unproven") write(UNPROVEN_NOTE);
  if (credit) newLine();
  for (const word of credit ? `Data: ${shortened(credit, 300)}`.split(" ") : []) write(word, 11);
  const total = Math.round(y + LINE);
  return { marks: [{ path: box(0, height, width, total - height), fill: p.paper }, ...marks], height: total };
}

function pictureName(workspace: Workspace, ending: string): string {
  const { setup } = workspace.scenario;
  const { round } = workspace.moment;
  return fileName(setup.value.title, round.value ? momentInWords(round.value) : "", ending);
}

function paper(workspace: Workspace): Mark {
  const { viewport } = cameraOf(workspace);
  const { palette } = workspace.screen;
  return { path: box(0, 0, viewport.value.width, viewport.value.height), fill: palette.value.paper };
}

export function exportSvg(workspace: Workspace): Promise<void> {
  const { runTask } = workspace.tasks;
  const { graph } = workspace.scenario;
  const { isLarge, viewport } = cameraOf(workspace);
  const { isDetailed, radius, visible } = frameOf(workspace);
  return runTask("Drawing", "No picture was made", async () => {
    if (graph.value.links.length > 2 * MAX_SVG_LINKS)
      throw new Error(`SVG holds up to ${grouped(MAX_SVG_LINKS)} links here; choose PNG`);
    const links = isLarge.value ? linkMarks(workspace, 0.5, 0.3) : [];
    const nodes = isDetailed.value ? [] : nodeMarks(workspace, visible.value, radius.value);
    const { marks, height } = footer(workspace);
    const svg = svgElement(
      [paper(workspace), ...links, ...nodes, ...picture(workspace), ...motion(workspace), ...marks],
      viewport.value.width,
      height,
    );
    download(workspace, serialised(svg), pictureName(workspace, ".svg"), "image/svg+xml");
  });
}

export function exportPng(workspace: Workspace): Promise<void> {
  const { runTask } = workspace.tasks;
  const { viewport } = cameraOf(workspace);
  return runTask("Drawing", "No picture was made", async () => {
    const { marks, height } = footer(workspace);
    const name = pictureName(workspace, ".png");
    const canvas = document.createElement("canvas");
    const context = blank(canvas, viewport.value.width, height, PNG_SCALE);
    paint(context, [paper(workspace)]);
    const backdrop = document.querySelector<HTMLCanvasElement>("canvas.backdrop:not([hidden])");
    if (backdrop) {
      const { a: stretch, e: left, f: top } = new DOMMatrix(backdrop.style.transform);
      context.drawImage(backdrop, left, top, backdrop.width * stretch, backdrop.height * stretch);
    }
    paint(context, [...picture(workspace), ...motion(workspace), ...marks]);
    download(workspace, await pngOf(canvas), name, "image/png");
  });
}
