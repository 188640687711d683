import type { LabelPlacer } from "../../canvas/labels";
import { type Mark, shapePath } from "../../canvas/marks";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "./camera";

const MAX_SHIELDS = 600;
const MAX_ALARM_TAGS = 12;

/** Alarms are judged on the network as drawn, once it has settled. */
export const shownAlarms = derived((workspace) => {
  const { settled } = workspace.moment;
  return settled.value?.alarms ?? [];
});

/** How far a monitor's shield reaches around a node of radius `r`. */
export function shieldRadius(workspace: Workspace, r: number): number {
  const { markScale } = frameOf(workspace);
  return 1.45 * Math.max(r, 3.5 * markScale.value);
}

/** Behind the node, whose own shape still tells the fate of its messages. */
export function shieldMarks(workspace: Workspace, r: number): Mark[] {
  const { palette } = workspace.screen;
  const { activeMonitors } = workspace.scenario;
  const { screenOf } = cameraOf(workspace);
  const p = palette.value;
  const alarmed = new Set(shownAlarms(workspace).map(({ monitor }) => monitor));
  return activeMonitors.value.slice(0, MAX_SHIELDS).map((node) => ({
    path: shapePath("shield", screenOf(node), shieldRadius(workspace, r)),
    fill: alarmed.has(node) ? p.alarm : p.monitorWash,
    stroke: alarmed.has(node) ? p.alarm : p.monitor,
    width: Math.max(1.5, r / 6),
  }));
}

export function placeAlarmTags(workspace: Workspace, placer: LabelPlacer, size: number, r: number): void {
  const { palette } = workspace.screen;
  const { screenOf } = cameraOf(workspace);
  const p = palette.value;
  for (const { monitor, believes, knows } of shownAlarms(workspace).slice(0, MAX_ALARM_TAGS)) {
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
    placer.place(label, screenOf(monitor), shieldRadius(workspace, r));
  }
}
