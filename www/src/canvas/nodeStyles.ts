import { computed } from "@preact/signals";
import type { Fate } from "../engine/pkg/waylay";
import { colluders, graph, target } from "../state/document";
import { activeMonitors } from "../state/monitors";
import { round, trip } from "../state/playback";
import { COLUMNS, rankShading } from "../state/ranking";
import { headline } from "../state/results";
import { countOf, UNREACHABLE, view } from "../state/target";
import { percent, ratio } from "../ui/format";
import type { Shape } from "./marks";
import { shownAlarms } from "./monitorMarks";
import { palette } from "./palette";

export interface NodeStyle {
  shape: Shape;
  fill: string;
  stroke: string;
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

const SHADES = 5;

export const styles = computed((): NodeStyle[] => {
  const p = palette.value;
  const solid = (shape: Shape, fill: string, ink = p.onSolid): NodeStyle => ({
    shape,
    fill,
    stroke: p.ink,
    ink,
  });
  return [
    ...p.shades.map((fill, step) => solid("circle", fill, step < 3 ? p.ink : p.onSolid)),
    { shape: "circle", fill: p.paper, stroke: p.arrow, ink: p.arrow },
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

const headlineCount = computed(() => headline.value.count);

const shading = computed((): Shading => {
  if (rankShading.value) {
    const { column, values, isEstimated } = rankShading.value;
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
  const count = headlineCount.value;
  const level = (node: number): number =>
    count ? ratio(count.reach[node] - count.escapingFrom[node], count.reach[node]) : 0;
  return { title: "its traffic intercepted", level, ends: ["0", "100 %"] };
});

/** For each node, its index in `styles`. */
export const kinds = computed(() => {
  const kind = new Uint8Array(graph.value.nodes);
  if (target.value === undefined) {
    const { level } = shading.value;
    for (let node = 0; node < kind.length; node++)
      kind[node] = Math.min(SHADES - 1, Math.floor(level(node) * SHADES));
  } else if (round.value) {
    const { rowOf, before, lost } = round.value;
    for (let node = 0; node < kind.length; node++)
      kind[node] = rowOf(node).belief === UNREACHABLE ? Kind.disconnected : Kind.escapes;
    for (const node of before.keys()) kind[node] = Kind.changed;
    for (const node of lost) kind[node] = Kind.lost;
  } else if (view.value) {
    const { fate, fateCounts } = view.value;
    const kindOfFate = fateCounts.map(([name]) => Kind[name]);
    for (let node = 0; node < kind.length; node++) kind[node] = kindOfFate[fate[node]];
  }
  for (const node of colluders.value) kind[node] = Kind.colluder;
  if (target.value !== undefined && kind[target.value] !== Kind.colluder) kind[target.value] = Kind.target;
  return kind;
});

/** Whether the answer that colours the nodes is still being computed. */
export const awaitsAnswer = computed(
  () => (target.value === undefined ? headlineCount.value : view.value) === undefined,
);

export const FATE_WORDS: Record<Fate, string> = {
  target: "target",
  escapes: "escapes",
  anyway: "intercepted anyway",
  won: "won by the lie",
  lost: "lost",
  colluder: "colluder",
  disconnected: "not connected",
};

export interface LegendEntry {
  before?: string;
  styles: NodeStyle[];
  text: string;
}

export const legend = computed((): LegendEntry[] => {
  const entry = (kind: Kind, text: string): LegendEntry => ({ styles: [styles.value[Kind[kind]]], text });
  const hasColluders = colluders.value.length > 0;
  const { monitor, monitorWash, alarm } = palette.value;
  const shield = (fill: string, stroke: string, text: string): LegendEntry => ({
    styles: [{ shape: "shield", fill, stroke, ink: "" }],
    text,
  });
  const roles = [
    ...(hasColluders ? [entry("colluder", "colluder")] : []),
    ...(activeMonitors.value.length > 0 ? [shield(monitorWash, monitor, "monitor")] : []),
    ...(shownAlarms.value.length > 0 ? [shield(alarm, alarm, "alarm")] : []),
  ];
  if (target.value === undefined) {
    if (!hasColluders && !rankShading.value) return roles;
    const { title, ends } = shading.value;
    return [
      ...roles,
      { before: `${title}: ${ends[0]}`, styles: styles.value.slice(0, SHADES), text: ends[1] },
    ];
  }
  const route = (shape: Shape, stroke: string, text: string): LegendEntry => ({
    styles: [{ shape, fill: stroke, stroke, ink: "" }],
    text,
  });
  const now = round.value;
  if (now)
    return [
      ...roles,
      entry("target", "target"),
      entry("disconnected", now.phase > 0 ? "has no route" : "knows nothing yet"),
      now.lost.length > 0 ? entry("lost", "lost") : entry("changed", "changed"),
      ...(now.loops.length > 0 ? [route("band", `${palette.value.lost}50`, "loop")] : []),
    ];
  const routes = trip.value
    ? [
        route("band", palette.value.route, "the message"),
        ...(hasColluders ? [route("dashes", palette.value.target, "with no lies")] : []),
      ]
    : [];
  const seen = view.value;
  const rare = (["lost", "disconnected"] as const).filter((fate) => seen && countOf(seen, fate) > 0);
  const usual: Fate[] = hasColluders ? ["target", "escapes", "anyway", "won"] : ["target"];
  return [...roles, ...[...usual, ...rare].map((fate) => entry(fate, FATE_WORDS[fate])), ...routes];
});
