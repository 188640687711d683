/** What moves: announcements in a round, and a message on its way. */

import { travellingLabel } from "../../canvas/labels";
import { between, box, line, type Mark, type XY } from "../../canvas/marks";
import { shortened } from "../../ui/format";
import { type Message, pathsAt } from "../../workspace/record";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { vectorMarks } from "../messages/vectorMarks";
import { pathInWords } from "../policy/marks";
import { movementOf } from "../timeline/clock";
import { cameraOf, frameOf } from "./camera";

/** The messages that travel in this round. Those to liars are left out, since nothing comes of them. */
export const announcements = derived((workspace): Message[] => {
  const { round } = workspace.moment;
  const { isDetailed } = frameOf(workspace);
  if (workspace.scenario.isByMessage.value) return [];
  return (isDetailed.value && round.value?.messages.filter(({ reception }) => reception !== "ignored")) || [];
});

/** Under policy, the paths that are told in this round, which their holders had after the one before. */
const spokenPaths = derived(({ timeline: { recordedRounds, step } }) =>
  recordedRounds.value?.paths ? pathsAt(recordedRounds.value, step.value - 1) : undefined,
);

function announcementMarks(workspace: Workspace): Mark[] {
  const { palette } = workspace.screen;
  const { round } = workspace.moment;
  const { markScale } = frameOf(workspace);
  const { names, target, usesCosts } = workspace.scenario;
  const { screenOf } = cameraOf(workspace);
  const p = palette.value;
  const about = shortened(names.value[target.value ?? 0] ?? "", 6);
  const textOf = (from: number, says: number): string => {
    const path = spokenPaths(workspace)?.get(from);
    if (!spokenPaths(workspace)) return `${about}: ${distanceText(says)}`;
    return path && says !== UNREACHABLE ? pathInWords(workspace, path, "·", 6) : "withdrawn";
  };
  return announcements(workspace).flatMap(({ from, to, says, reception }) => {
    const [isLie, isTaken] = [round.value?.liars.has(from), reception === "taken"];
    const [background, ink] = isLie ? [p.colluder, p.onColluder] : [isTaken ? p.accent : p.arrow, p.onSolid];
    const label = {
      text: textOf(from, says),
      size: (isTaken ? 12 : 10) * markScale.value,
      bold: true,
      ink,
      background,
      isPill: true,
    };
    // They stop before the listener, so that a paused round still shows who told whom.
    return travellingLabel(
      label,
      screenOf(from),
      screenOf(to),
      0.2 + 0.45 * movementOf(workspace).value,
      usesCosts.value,
    );
  });
}

function envelope(workspace: Workspace, [x, y]: XY): Mark[] {
  const { palette } = workspace.screen;
  const { markScale } = frameOf(workspace);
  const p = palette.value;
  const [w, h] = [12 * markScale.value, 8.5 * markScale.value];
  return [
    { path: box(x - w, y - h, 2 * w, 2 * h, 2), fill: p.accent, stroke: p.paper, width: 2 },
    { path: line([x - w + 3, y - h + 3], [x, y + 1], [x + w - 3, y - h + 3]), stroke: p.paper, width: 1.6 },
  ];
}

function messageMarks(workspace: Workspace): Mark[] {
  const { hop, trip } = workspace.timeline;
  const { screenOf } = cameraOf(workspace);
  const { radius } = frameOf(workspace);
  if (!trip.value || hop.value === undefined) return [];
  const { path } = trip.value;
  const [x, y] = between(
    screenOf(path[Math.max(0, hop.value - 1)]),
    screenOf(path[hop.value]),
    movementOf(workspace).value,
  );
  const lift = Math.max(radius.value, 4) + 3;
  return envelope(workspace, [x + lift, y - lift]);
}

export const motion = derived((workspace): Mark[] => [
  ...announcementMarks(workspace),
  ...vectorMarks(workspace),
  ...messageMarks(workspace),
]);

/** The message's route so far, beside the one that it would take with no lies. Drawn under the links. */
export const routes = derived((workspace): Mark[] => {
  const { hop, trip } = workspace.timeline;
  const { palette } = workspace.screen;
  const { radius } = frameOf(workspace);
  const { round } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  if (!trip.value || hop.value === undefined) return [];
  const p = palette.value;
  const width = Math.max(6, radius.value);
  const honest =
    round.value || workspace.scenario.colluders.value.length === 0 ? [] : trip.value.honestPath.map(screenOf);
  const beside = honest.slice(1).map(([x, y], before) => {
    const [fromX, fromY] = honest[before];
    const shift = width / Math.max(1e-9, Math.hypot(x - fromX, y - fromY));
    const [dx, dy] = [(fromY - y) * shift, (x - fromX) * shift];
    return line([fromX + dx, fromY + dy], [x + dx, y + dy]);
  });
  return [
    {
      path: line(...trip.value.path.slice(0, Math.min(hop.value + 1, 20_000)).map(screenOf)),
      stroke: p.route,
      width,
    },
    { path: beside.join(""), stroke: p.target, width: Math.max(2, width / 4), dash: [7, 5] },
  ];
});
