import { between, box, line, type Mark, type XY } from "./marks";
import { textWidth } from "./paint";

const CELL = 4;
const EDGE = 8;
const SEVERAL_LINKS = -1;

/** Where a label may stand, as steps from its node; the first free one is taken. */
const SIDES: XY[] = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0.8, 0.8],
  [-0.8, 0.8],
  [0.8, -0.8],
  [-0.8, -0.8],
];

export interface Label {
  text: string;
  size: number;
  ink: string;
  bold?: boolean;
  /** A pill behind the text, or else only a halo of this colour. */
  background: string;
  isPill?: boolean;
  /** Shown even if it must stand further off, or overlap. */
  isRequired?: boolean;
}

export function labelMarks({ text, size, ink, bold, background, isPill }: Label, [x, y]: XY): Mark[] {
  if (!isPill) return [{ text, x, y, size, bold, fill: ink, halo: background }];
  const [width, height] = [Math.max(textWidth(text, size, bold) + size, 1.55 * size), 1.55 * size];
  return [
    { path: box(x - width / 2, y - height / 2, width, height, height / 2), fill: background },
    { text, x, y: y + 0.05 * size, size, bold, fill: ink },
  ];
}

/**
 * A pill with a point that shows where it is going, at `share` of the way. It travels on the right-hand side of its
 * link, further off if the link has a cost drawn on it, so that nobody takes it for one.
 */
export function travellingLabel(label: Label, from: XY, to: XY, share: number, hasCost: boolean): Mark[] {
  const length = Math.max(1e-9, Math.hypot(to[0] - from[0], to[1] - from[1]));
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [halfWidth, halfHeight] = [
    (textWidth(label.text, label.size, label.bold) + label.size) / 2,
    0.78 * label.size,
  ];
  const aside = halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx) + (hasCost ? 0.9 : 0.45) * label.size;
  const [x, y] = between(from, to, share);
  const middle: XY = [x - dy * aside, y + dx * aside];
  const toEdge = Math.min(halfWidth / Math.abs(dx), halfHeight / Math.abs(dy));
  const ahead = (far: number, sideways = 0): XY => [
    middle[0] + dx * far - dy * sideways,
    middle[1] + dy * far + dx * sideways,
  ];
  const base = toEdge - 0.5 * label.size;
  const point = `${line(ahead(toEdge + 0.75 * label.size), ahead(base, 0.9 * halfHeight), ahead(base, -0.9 * halfHeight))}Z`;
  return [{ path: point, fill: label.background }, ...labelMarks(label, middle)];
}

/** Places labels in the order given, and leaves out those for which no room is left. */
export class LabelPlacer {
  readonly marks: Mark[] = [];
  private readonly columns: number;
  private readonly taken: Uint8Array;
  /** Cells that a link crosses, which are only a second choice: its index + 1, or `SEVERAL_LINKS`. */
  private readonly crossed: Int32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.columns = Math.ceil(width / CELL) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / CELL) + 1));
    this.crossed = new Int32Array(this.taken.length);
  }

  reserve(centre: XY, halfWidth: number, halfHeight = halfWidth): void {
    for (const [start, end] of this.rows(centre, halfWidth, halfHeight)) this.taken.fill(1, start, end);
  }

  avoidLink(link: number, [x, y]: XY, [toX, toY]: XY): void {
    const length = Math.hypot(toX - x, toY - y);
    for (let along = 0; along < Math.min(length, 1200); along += CELL) {
      const [atX, atY] = [x + ((toX - x) * along) / length, y + ((toY - y) * along) / length];
      if (atX < 0 || atX >= this.width) continue;
      const cell = Math.floor(atY / CELL) * this.columns + Math.floor(atX / CELL);
      this.crossed[cell] =
        this.crossed[cell] === 0 || this.crossed[cell] === link + 1 ? link + 1 : SEVERAL_LINKS;
    }
  }

  isFree(centre: XY, halfWidth: number, halfHeight: number): boolean {
    return this.rows(centre, halfWidth, halfHeight).every(
      ([start, end]) => !this.taken.subarray(start, end).includes(1),
    );
  }

  /** Whether no link crosses the box, except perhaps `own`. */
  isOffLinks(centre: XY, halfWidth: number, halfHeight: number, own = -1): boolean {
    return this.rows(centre, halfWidth, halfHeight).every(([start, end]) =>
      this.crossed.subarray(start, end).every((cell) => cell === 0 || cell === own + 1),
    );
  }

  /** Puts `label` at `gap` from the point, and says whether there was room. */
  place(label: Label, [x, y]: XY, gap: number): boolean {
    const halfWidth = (textWidth(label.text, label.size, label.bold) + (label.isPill ? label.size : 2)) / 2;
    const halfHeight = label.size * (label.isPill ? 0.8 : 0.55);
    const reach = gap + CELL;
    const slidInside = (atX: number): number =>
      Math.max(halfWidth + EDGE, Math.min(this.width - halfWidth - EDGE, atX));
    const placesAt = (sides: XY[], away: number): XY[] =>
      sides
        .map(([dx, dy]): XY => {
          const atX = x + dx * away + Math.sign(dx) * halfWidth;
          return [dy === 0 ? atX : slidInside(atX), y + dy * away + Math.sign(dy) * halfHeight];
        })
        .filter(([atX, atY]) => atX === slidInside(atX) && Math.min(atY, this.height - atY) >= halfHeight);
    const isFree = (at: XY): boolean => this.isFree(at, halfWidth, halfHeight);
    // A single letter would fit beside a link's line, but not beside its arrowhead.
    const isOffLinks = (at: XY): boolean => this.isOffLinks(at, Math.max(halfWidth, label.size), halfHeight);
    const near = placesAt(SIDES, reach);
    const free = near.filter(isFree);
    // Further off, only a label straight above or below is still plainly this node's.
    const lastResort = (): XY | undefined =>
      [1, 2, 3].flatMap((rows) => placesAt(SIDES.slice(0, 2), reach + rows * label.size)).find(isFree) ??
      near[0];
    const place = free.find(isOffLinks) ?? free[0] ?? (label.isRequired ? lastResort() : undefined);
    if (!place) return false;
    this.reserve(place, halfWidth, halfHeight);
    this.marks.push(...labelMarks(label, place));
    return true;
  }

  private rows([x, y]: XY, halfWidth: number, halfHeight: number): [number, number][] {
    const cell = (along: number, limit: number): number =>
      Math.round(Math.max(0, Math.min(limit, along)) / CELL);
    const [left, right] = [cell(x - halfWidth, this.width), cell(x + halfWidth, this.width)];
    const rows: [number, number][] = [];
    for (let row = cell(y - halfHeight, this.height); row < cell(y + halfHeight, this.height); row++) {
      rows.push([row * this.columns + left, row * this.columns + right]);
    }
    return rows;
  }
}
