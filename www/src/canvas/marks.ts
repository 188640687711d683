/** A picture is a list of marks, which the canvas and the SVG export both draw. */
export type Mark = PathMark | TextMark;

export interface PathMark {
  /** SVG path data, in CSS pixels. */
  path: string;
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  isRounded?: boolean;
  opacity?: number;
}

export interface TextMark {
  text: string;
  /** The middle of the text. */
  x: number;
  y: number;
  size: number;
  fill: string;
  bold?: boolean;
  halo?: string;
}

export type XY = readonly [x: number, y: number];
export type Shape =
  | "circle"
  | "square"
  | "diamond"
  | "triangle"
  | "hexagon"
  | "bullseye"
  | "shield"
  | "pointer"
  | "band"
  | "line"
  | "dashes";

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif';

function at(x: number, y: number): string {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}

export function line(...points: XY[]): string {
  return `M${points.map(([x, y]) => at(x, y)).join("L")}`;
}

export function circle([x, y]: XY, radius: number): string {
  const r = Math.round(radius * 10) / 10;
  return `M${at(x - r, y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

export function box(left: number, top: number, width: number, height: number, corner = 0): string {
  const turn = (dx: number, dy: number): string =>
    corner ? `a${at(corner, corner)} 0 0 1 ${at(dx * corner, dy * corner)}` : "";
  const [across, down] = [width - 2 * corner, height - 2 * corner];
  return `M${at(left + corner, top)}l${at(across, 0)}${turn(1, 1)}l${at(0, down)}${turn(-1, 1)}l${at(-across, 0)}${turn(-1, -1)}l${at(0, -down)}${turn(1, -1)}Z`;
}

export function shapePath(shape: Shape, [x, y]: XY, r: number): string {
  switch (shape) {
    case "circle":
      return circle([x, y], r);
    case "square":
      return box(x - r, y - r, 2 * r, 2 * r);
    case "diamond":
      return `${line([x, y - 1.3 * r], [x + 1.3 * r, y], [x, y + 1.3 * r], [x - 1.3 * r, y])}Z`;
    case "triangle":
      return `${line([x - 1.3 * r, y - 0.85 * r], [x + 1.3 * r, y - 0.85 * r], [x, y + 1.45 * r])}Z`;
    case "hexagon":
      return `${line(...[0, 1, 2, 3, 4, 5].map((corner): XY => [x + 1.2 * r * Math.cos((corner * Math.PI) / 3), y + 1.2 * r * Math.sin((corner * Math.PI) / 3)]))}Z`;
    case "shield":
      return `${line([x + r, y + 0.3 * r], [x + r, y - r], [x - r, y - r], [x - r, y + 0.3 * r])}Q${at(x - r, y + r)} ${at(x, y + 1.35 * r)}Q${at(x + r, y + r)} ${at(x + r, y + 0.3 * r)}Z`;
    case "pointer":
      return `${line([x - 1.4 * r, y - 0.7 * r], [x + 0.5 * r, y - 0.7 * r], [x + 1.4 * r, y], [x + 0.5 * r, y + 0.7 * r], [x - 1.4 * r, y + 0.7 * r])}Z`;
    case "band":
      return box(x - 1.4 * r, y - 0.5 * r, 2.8 * r, r);
    case "line":
      return box(x - 1.4 * r, y - 0.1 * r, 2.8 * r, 0.2 * r);
    case "dashes":
      return box(x - 1.4 * r, y - 0.15 * r, r, 0.3 * r) + box(x + 0.4 * r, y - 0.15 * r, r, 0.3 * r);
    case "bullseye":
      return circle([x, y], 1.3 * r) + circle([x, y], 0.95 * r);
  }
}

export function between(from: XY, to: XY, share: number): XY {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

/** A head of this `size` that points at `to` and stops `gap` short of it; nothing if there is no room. */
export function arrowHead(from: XY, to: XY, gap: number, size: number): string {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (length < gap + 1.5 * size) return "";
  const [x, y] = between(to, from, (gap + size) / length);
  const [sideX, sideY] = [
    ((to[1] - from[1]) / length) * size * 0.48,
    ((from[0] - to[0]) / length) * size * 0.48,
  ];
  return `${line(between(to, from, gap / length), [x + sideX, y + sideY], [x - sideX, y - sideY])}Z`;
}
