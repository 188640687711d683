import type { Shape } from "../../canvas/marks";
import type { Fate } from "../../engine/pkg/waylay";
import { percent, ratio } from "../../ui/format";
import { UNREACHABLE } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import { COLUMNS, rankShading } from "../ranking/ranking";

export interface NodeStyle {
  shape: Shape;
  fill: string;
  stroke: string;
  isDashed?: boolean;
  /** For a number written inside. */
  ink: string;
}

const KINDS = [
  "shade0",
  "shade1",
  "shade2",
  "shade3",
  "shade4",
  "disconnected",
  "cut-off",
  "escapes",
  "anyway",
  "won",
  "lost",
  "changed",
  "colluder",
  "target",
] as const;
type Kind = (typeof KINDS)[number];

/** Indices into `styles`. Later ones matter more, and are drawn on top. */
export const Kind = Object.fromEntries(KINDS.map((kind, index) => [kind, index])) as Record<Kind, number>;

export const SHADES = 5;

export const styles = derived((workspace): NodeStyle[] => {
  const { palette } = workspace.screen;
  const p = palette.value;
  const solid = (shape: Shape, fill: string, ink = p.onSolid): NodeStyle => ({
    shape,
    fill,
    stroke: p.ink,
    ink,
  });
  return [
    ...p.shades.map((fill, step) => solid("circle", fill, step < 3 ? p.ink : p.onSolid)),
    { shape: "circle", fill: p.line, stroke: p.arrow, ink: p.arrow, isDashed: true },
    { shape: "triangle", fill: p.hollow, stroke: p.lost, ink: p.lost, isDashed: true },
    solid("circle", p.hollow, p.ink),
    solid("circle", p.anyway),
    solid("diamond", p.won, p.onWon),
    solid("triangle", p.lost),
    { shape: "hexagon", fill: p.accent, stroke: p.ink, ink: p.onSolid },
    solid("square", p.colluder, p.onColluder),
    { shape: "bullseye", fill: p.target, stroke: p.paper, ink: p.onSolid },
  ];
});

interface Shading {
  title: string;
  /** By node, from 0 to 1. */
  level: (node: number) => number;
  ends: [string, string];
}

const headlineCount = derived((workspace) => {
  const { headline } = workspace.counts;
  return headline.value.count;
});

export const shading = derived((workspace): Shading => {
  const ranked = rankShading(workspace);
  if (ranked) {
    const { column, values, isEstimated } = ranked;
    let most = 0;
    for (let node = 0; node < values.length; node++) most = Math.max(most, values[node]);
    const title = `${COLUMNS[column].toLowerCase()}${isEstimated ? ", estimated" : ""}`;
    // The root keeps a few hubs from making all others look alike.
    return {
      title,
      level: (node) => Math.sqrt(ratio(values[node], most)),
      ends: ["0", column === "degree" ? String(most) : percent(most)],
    };
  }
  const count = headlineCount(workspace);
  const level = (node: number): number =>
    count ? ratio(count.reach[node] - count.escapingFrom[node], count.reach[node]) : 0;
  return { title: "its traffic intercepted", level, ends: ["0", "100 %"] };
});

/** For each node, its index in `styles`. */
export const kinds = derived((workspace) => {
  const { colluders, graph, target } = workspace.scenario;
  const { round, settled } = workspace.moment;
  const kind = new Uint8Array(graph.value.nodes);
  if (target.value === undefined) {
    const { level } = shading(workspace);
    for (let node = 0; node < kind.length; node++)
      kind[node] = Math.min(SHADES - 1, Math.floor(level(node) * SHADES));
  } else if (round.value) {
    const { rowOf, before, lost } = round.value;
    for (let node = 0; node < kind.length; node++)
      kind[node] = rowOf(node).belief === UNREACHABLE ? Kind.disconnected : Kind.escapes;
    for (const node of before.keys()) if (kind[node] !== Kind.disconnected) kind[node] = Kind.changed;
    for (const node of lost) kind[node] = Kind.lost;
  } else if (settled.value) {
    const { fate, fateCounts } = settled.value;
    const kindOfFate = fateCounts.map(([name]) => Kind[name]);
    for (let node = 0; node < kind.length; node++) kind[node] = kindOfFate[fate[node]];
  }
  for (const node of colluders.value) kind[node] = Kind.colluder;
  if (target.value !== undefined && kind[target.value] !== Kind.colluder) kind[target.value] = Kind.target;
  return kind;
});

/** Whether the answer that colours the nodes is still being computed. */
export const awaitsAnswer = derived((workspace) => {
  const { target } = workspace.scenario;
  const { round, settled } = workspace.moment;
  return (
    (target.value === undefined ? headlineCount(workspace) : (round.value ?? settled.value)) === undefined
  );
});

export const FATE_WORDS: Record<Fate, string> = {
  target: "target",
  escapes: "escapes",
  anyway: "intercepted anyway",
  won: "won by the lie",
  lost: "lost",
  colluder: "colluder",
  disconnected: "not connected",
  "cut-off": "cut off",
};
