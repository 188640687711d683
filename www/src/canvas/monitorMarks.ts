import { computed } from "@preact/signals";
import { activeMonitors } from "../state/monitors";
import { round } from "../state/playback";
import { view } from "../state/target";
import { screenOf } from "./camera";
import { markScale } from "./frame";
import type { LabelPlacer } from "./labels";
import { type Mark, shapePath } from "./marks";
import { palette } from "./palette";

const MAX_SHIELDS = 600;
const MAX_ALARM_TAGS = 12;

/** Alarms are judged on the network as drawn, once it has settled. */
export const shownAlarms = computed(() => (round.value ? [] : (view.value?.alarms ?? [])));

/** How far a monitor's shield reaches around a node of radius `r`. */
export function shieldRadius(r: number): number {
  return 1.45 * Math.max(r, 3.5 * markScale.value);
}

/** Behind the node, whose own shape still tells the fate of its messages. */
export function shieldMarks(r: number): Mark[] {
  const p = palette.value;
  const alarmed = new Set(shownAlarms.value.map(({ monitor }) => monitor));
  return activeMonitors.value.slice(0, MAX_SHIELDS).map((node) => ({
    path: shapePath("shield", screenOf(node), shieldRadius(r)),
    fill: alarmed.has(node) ? p.alarm : p.monitorWash,
    stroke: alarmed.has(node) ? p.alarm : p.monitor,
    width: Math.max(1.5, r / 6),
  }));
}

export function placeAlarmTags(placer: LabelPlacer, size: number, r: number): void {
  const p = palette.value;
  for (const { monitor, believes, knows } of shownAlarms.value.slice(0, MAX_ALARM_TAGS)) {
    const text = `believes ${believes}, knows ${knows}`;
    const label = {
      text,
      size,
      bold: true,
      ink: p.onSolid,
      background: p.alarm,
      isPill: true,
      isRequired: true,
    };
    placer.place(label, screenOf(monitor), shieldRadius(r));
  }
}
