import type { Shape } from "../../canvas/marks";
import type { Fate } from "../../engine/pkg/waylay";
import { countOf } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import { vectorsInFlight } from "../messages/vectorMarks";
import { shownLie } from "../policy/marks";
import { rankShading } from "../ranking/ranking";
import { frameOf } from "./camera";
import { shownAlarms } from "./monitorMarks";
import { announcements } from "./motion";
import { FATE_WORDS, Kind, type NodeStyle, SHADES, shading, styles } from "./nodeStyles";

export interface LegendEntry {
  before?: string;
  styles: NodeStyle[];
  text: string;
}

export const legend = derived((workspace): LegendEntry[] => {
  const { activeMonitors, colluders, target } = workspace.scenario;
  const { palette } = workspace.screen;
  const { round, settled } = workspace.moment;
  const { trip } = workspace.timeline;
  const entry = (kind: keyof typeof Kind, text: string): LegendEntry => ({
    styles: [styles(workspace)[Kind[kind]]],
    text,
  });
  const hasColluders = colluders.value.length > 0;
  const { monitor, monitorWash, alarm } = palette.value;
  const shield = (fill: string, stroke: string, text: string): LegendEntry => ({
    styles: [{ shape: "shield", fill, stroke, ink: "" }],
    text,
  });
  const sample = (shape: Shape, stroke: string, text: string): LegendEntry => ({
    styles: [{ shape, fill: stroke, stroke, ink: "" }],
    text,
  });
  const { link, group } = palette.value;
  const roles = [
    ...(workspace.scenario.isByPolicy.value && frameOf(workspace).isDetailed.value
      ? [sample("line", link, "$ is at the provider"), sample("dashes", link, "peers")]
      : []),
    ...(shownLie(workspace)?.delivery.length ? [sample("band", group, "way out")] : []),
    ...(hasColluders ? [entry("colluder", "colluder")] : []),
    ...(activeMonitors.value.length > 0
      ? [shield(monitorWash, monitor, workspace.scenario.monitorWord.value)]
      : []),
    ...(shownAlarms(workspace).length > 0 ? [shield(alarm, alarm, "alarm")] : []),
  ];
  if (target.value === undefined) {
    if (!hasColluders && !rankShading(workspace)) return roles;
    const { title, ends } = shading(workspace);
    return [
      ...roles,
      { before: `${title}: ${ends[0]}`, styles: styles(workspace).slice(0, SHADES), text: ends[1] },
    ];
  }

  const now = round.value;
  if (now)
    return [
      ...roles,
      entry("target", "target"),
      entry("escapes", "has a route"),
      entry("disconnected", "has no route"),
      now.lost.length > 0 ? entry("lost", "lost") : entry("changed", "changed"),
      ...(vectorsInFlight(workspace).length > 0 ? [sample("pointer", palette.value.accent, "vector")] : []),
      ...(announcements(workspace).length > 0
        ? [sample("pointer", palette.value.accent, "announcement")]
        : []),
      ...(now.loops.length > 0 ? [sample("band", `${palette.value.lost}50`, "loop")] : []),
    ];
  const routes = trip.value
    ? [
        sample("band", palette.value.route, "the message"),
        ...(hasColluders ? [sample("dashes", palette.value.target, "with no lies")] : []),
      ]
    : [];
  const seen = settled.value;
  const rare = (["lost", "cut-off", "disconnected"] as const).filter(
    (fate) => seen && countOf(seen, fate) > 0,
  );
  const usual: Fate[] = hasColluders ? ["target", "escapes", "anyway", "won"] : ["target"];
  return [...roles, ...[...usual, ...rare].map((fate) => entry(fate, FATE_WORDS[fate])), ...routes];
});
