/** A small network in black on white, with its names and costs and no routes. It needs no engine. */

import { between, box, line, type Mark, shapePath, type XY } from "../../canvas/marks";
import { textWidth } from "../../canvas/paint";
import { svgElement } from "../../canvas/svg";
import { shortened } from "../../ui/format";

/** The parts of a scenario file that are drawn. */
export interface DrawnScenario {
  nodes?: { name: string | number; x?: number; y?: number }[];
  links?: (string | number | null)[][];
  colluders?: (string | number)[];
  target?: string | number;
}

const [WIDTH, HEIGHT] = [420, 210];
const MAX_NODES = 60;
const TEXT = 13;
/** A name that is wider than this stands under its router. */
const MAX_INNER_WIDTH = 24;
/** Where along its link a cost may stand. The place that is farthest from everything else is taken. */
const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7];

function distanceToLink([x, y]: XY, [from, to]: XY[]): number {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1);
  const [nearX, nearY] = between(from, to, Math.max(0, Math.min(1, share)));
  return Math.hypot(x - nearX, y - nearY);
}

function costMarks(cost: string, ends: XY[], others: XY[][]): Mark[] {
  const room = (at: XY): number => Math.min(1.2 * TEXT, ...others.map((other) => distanceToLink(at, other)));
  const [x, y] = SHARES.map((share) => between(ends[0], ends[1], share)).reduce((best, at) =>
    room(at) > room(best) ? at : best,
  );
  const half = textWidth(cost, TEXT) / 2 + 3;
  return [
    { path: box(x - half, y - 8, 2 * half, 16, 3), fill: "#fff" },
    { text: cost, x, y, size: TEXT, fill: "#000" },
  ];
}

/** Nothing for a network that is large, or has no places of its own. */
export function plainFigure({
  nodes = [],
  links = [],
  colluders = [],
  target,
}: DrawnScenario): Element | undefined {
  const [xs, ys] = [nodes.flatMap(({ x }) => x ?? []), nodes.flatMap(({ y }) => y ?? [])];
  if (nodes.length === 0 || nodes.length > MAX_NODES || Math.min(xs.length, ys.length) < nodes.length)
    return undefined;
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const room = Math.max(1, Math.sqrt(nodes.length / 9));
  const scale = across + down > 0 ? room * Math.min(WIDTH / across, HEIGHT / down) : 0;
  const places = new Map(
    nodes.map(({ name }, node): [string, XY] => [
      String(name),
      [(xs[node] - left) * scale, (ys[node] - top) * scale],
    ]),
  );
  const widest = Math.min(160, Math.max(...[...places.keys()].map((name) => textWidth(name, TEXT, true))));
  const isInside = widest <= MAX_INNER_WIDTH;
  const radius = isInside ? 15 : 7;
  const ends = links.map((link) => link.slice(0, 2).map((name): XY => places.get(String(name)) ?? [0, 0]));
  const hasCosts = links.some(([, , cost = 1]) => cost !== 1);
  const routers = [...places].flatMap(([name, at]): Mark[] => {
    const shape = colluders.map(String).includes(name) ? "square" : "circle";
    const outline = (size: number): Mark => ({
      path: shapePath(shape, at, size),
      fill: "#fff",
      stroke: "#000",
      width: 1.2,
    });
    return [
      ...(target !== undefined && name === String(target) ? [outline(radius + 3)] : []),
      outline(radius),
      {
        text: shortened(name, 22),
        x: at[0],
        y: at[1] + (isInside ? 0 : radius + 12),
        size: TEXT,
        bold: true,
        fill: "#000",
        halo: "#fff",
      },
    ];
  });
  const marks: Mark[] = [
    ...ends.map((link) => ({ path: line(...link), stroke: "#000", width: 1 })),
    ...(hasCosts ? links : []).flatMap(([, , cost = 1], link) =>
      costMarks(String(cost), ends[link], ends.toSpliced(link, 1)),
    ),
    ...routers,
  ];
  const [side, above] = [Math.max(radius, widest / 2) + 6, radius + 6];
  return svgElement(
    marks,
    Math.round(across * scale + 2 * side),
    Math.round(down * scale + 2 * above + (isInside ? 0 : 16)),
    [-side, -above],
  );
}
