/** What moves: announcements in a round, and a message on its way. */

import { computed } from "@preact/signals";
import { costNow, FAILED, linksNow, usesCosts } from "../state/changes";
import { colluderSet, setup } from "../state/document";
import { hop, movement, round, trip } from "../state/playback";
import type { Round } from "../state/rounds";
import { colluderViews, distanceText, UNREACHABLE } from "../state/target";
import { screenOf } from "./camera";
import { isDetailed, markScale, radius } from "./frame";
import { labelMarks } from "./labels";
import { between, box, line, type Mark, type XY } from "./marks";
import { palette } from "./palette";

const MAX_ANNOUNCEMENTS = 300;

interface Announcement {
  speaker: number;
  listener: number;
  says: number;
  /** Whether the listener takes it up in this round. */
  isTaken: boolean;
}

/** What a node told a neighbour in this round. */
function said({ before, rowOf }: Round, speaker: number, listener: number): number {
  const colluder = colluderViews.value.get(speaker);
  const twoFaced = colluder?.saysTo.length
    ? (new Map(colluder.saysTo).get(listener) ?? colluder.says)
    : undefined;
  const { belief, nextHops } = before.get(speaker) ?? rowOf(speaker);
  const isPoisoned = setup.value.poison_reverse && !colluder && nextHops.includes(listener);
  return twoFaced ?? (isPoisoned ? UNREACHABLE : belief);
}

/** Each announcement of this round that is new, or newly taken up. */
const announcements = computed((): Announcement[] => {
  const now = round.value;
  const ends = linksNow.value.links;
  const found: Announcement[] = [];
  for (let end = 0; now && isDetailed.value && end < ends.length && found.length < MAX_ANNOUNCEMENTS; end++) {
    const [speaker, listener] = [ends[end], ends[end ^ 1]];
    const isTaken = now.before.has(listener) && now.rowOf(listener).nextHops.includes(speaker);
    if (!(isTaken || now.speakers.has(speaker)) || costNow(end >> 1) === FAILED) continue;
    if (!colluderSet.value.has(listener))
      found.push({ speaker, listener, isTaken, says: said(now, speaker, listener) });
  }
  return found;
});

function announcementMarks(): Mark[] {
  const p = palette.value;
  return announcements.value.flatMap(({ speaker, listener, says, isTaken }) => {
    const isLie = colluderSet.value.has(speaker);
    const [background, ink] = isLie ? [p.colluder, p.onColluder] : [isTaken ? p.accent : p.arrow, p.onSolid];
    const label = {
      text: distanceText(says),
      size: (isTaken ? 12 : 9) * markScale.value,
      bold: true,
      ink,
      background,
      isPill: true,
    };
    // They stop before the listener, so that a paused round still shows who told whom, and past the link's cost.
    const way = usesCosts.value ? 0.57 : 0.47;
    return labelMarks(label, between(screenOf(speaker), screenOf(listener), 0.15 + way * movement.value));
  });
}

function envelope([x, y]: XY): Mark[] {
  const p = palette.value;
  const [w, h] = [12 * markScale.value, 8.5 * markScale.value];
  return [
    { path: box(x - w, y - h, 2 * w, 2 * h, 2), fill: p.accent, stroke: p.paper, width: 2 },
    { path: line([x - w + 3, y - h + 3], [x, y + 1], [x + w - 3, y - h + 3]), stroke: p.paper, width: 1.6 },
  ];
}

function messageMarks(): Mark[] {
  if (!trip.value || hop.value === undefined) return [];
  const { path } = trip.value;
  const [x, y] = between(
    screenOf(path[Math.max(0, hop.value - 1)]),
    screenOf(path[hop.value]),
    movement.value,
  );
  const lift = Math.max(radius.value, 4) + 3;
  return envelope([x + lift, y - lift]);
}

export const motion = computed((): Mark[] => [...announcementMarks(), ...messageMarks()]);

/** The message's route so far, beside the one that it would take with no lies. Drawn under the links. */
export const routes = computed((): Mark[] => {
  if (!trip.value || hop.value === undefined) return [];
  const p = palette.value;
  const width = Math.max(6, radius.value);
  const honest = round.value ? [] : trip.value.honestPath.map(screenOf);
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
