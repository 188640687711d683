import type { Recipe, Setup, Strategy } from "../../engine/pkg/waylay";

/** A control that a lesson can name. Each has a row in LessonControls.tsx. */
export type LessonControl =
  | "colluders"
  | "pick"
  | "lie"
  | "table"
  | "routes"
  | "fates"
  | "groups"
  | "verdict"
  | "reduction"
  | "quotient"
  | "lab";

export interface Lesson {
  /** Stands in links, so it never changes. */
  id: string;
  title: string;
  /** It leans on no other lesson. Here and in `tryThis`, “quotes” are for words that are on screen. */
  paragraphs: string[];
  tryThis: string;
  /** A scenario file's nodes and links. */
  network?: object;
  /** Instead of `network`; generated with the seed 1, so that nodes are named by number. */
  recipe?: Recipe;
  setup: Setup<string>;
  /** Shown in place of the paper's four, with the chosen one. An empty list shows no bars at all. */
  bars: Strategy[];
  /** Shown under the bars, also where there are no tabs. */
  controls: LessonControl[];
  /** Without it, the text is true only while every link costs 1, and is shown only then. */
  allowsCosts?: boolean;
  startsAtRoundZero?: boolean;
  isChallenge?: boolean;
}

/** Nodes on a grid, and each path as names with " - " between them, or " -4- " for a link that costs 4. */
export function drawn(places: Record<string, [number, number]>, ...paths: string[]): object {
  const nodes = Object.entries(places).map(([name, [x, y]]) => ({
    name,
    x: Math.round(100 * x),
    y: Math.round(100 * y),
  }));
  const links = paths.flatMap((path) => {
    // Names and costs in turn.
    const parts = path.split(/ -(?:(\d+)-)? /);
    return parts.flatMap((cost, at) =>
      at % 2 === 0 ? [] : [[parts[at - 1], parts[at + 1], ...(cost ? [Number(cost)] : [])]],
    );
  });
  return { waylay: links.some((link) => link.length > 2) ? 2 : 1, nodes, links };
}

/** Letters keep the names apart from the distances, so l and o, which look like digits, are left out. */
const RING_NAMES = [..."tabcdefghijkmnpqrs"];

/** A ring of t, a, b and so on, clockwise from the left. */
export function letteredRing(size: number): object {
  const names = RING_NAMES.slice(0, size);
  const turn = (node: number): number => (2 * Math.PI * node) / size;
  const places = names.map((name, node) => [
    name,
    [(-size / 4) * Math.cos(turn(node)), (-size / 5) * Math.sin(turn(node))],
  ]);
  return drawn(Object.fromEntries(places), [...names, names[0]].join(" - "));
}
