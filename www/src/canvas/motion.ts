/** What moves: announcements in a round, and a message on its way. */

import { computed } from "@preact/signals";
import { colluderSet, costOf, hasCosts, links } from "../state/document";
import { hop, phase, type Round, round, trip } from "../state/playback";
import { colluderViews } from "../state/target";
import { screenOf } from "./camera";
import { isDetailed, markScale, radius } from "./frame";
import { labelMarks } from "./labels";
import { between, box, line, type Mark, type XY } from "./marks";
import { palette } from "./palette";

const MAX_ANNOUNCEMENTS = 300;

/** Each link that carries news in this round: speaker, listener, number and the link's cost. */
const announcements = computed((): [number, number, number, number][] => {
  const now: Round | undefined = round.value;
  const ends = links.value;
  const found: [number, number, number, number][] = [];
  for (let end = 0; now && isDetailed.value && end < ends.length && found.length < MAX_ANNOUNCEMENTS; end++) {
    const [speaker, listener] = [ends[end], ends[end ^ 1]];
    const belief = now.speakers.get(speaker);
    if (belief === undefined || colluderSet.value.has(listener)) continue;
    const colluder = colluderViews.value.get(speaker);
    if (!colluder && colluderSet.value.has(speaker)) continue;
    const says = colluder ? (colluder.saysTo.find(([to]) => to === listener)?.[1] ?? colluder.says) : belief;
    found.push([speaker, listener, says, costOf(end >> 1)]);
  }
  return found;
});

function announcementMarks(): Mark[] {
  const p = palette.value;
  return announcements.value.flatMap(([speaker, listener, says, cost]) => {
    const isLie = colluderSet.value.has(speaker);
    const isNews = round.value?.before.has(listener) && round.value.belief[listener] === says + cost;
    const [background, ink] = isLie ? [p.colluder, p.onColluder] : [isNews ? p.accent : p.arrow, p.onSolid];
    const label = {
      text: String(says),
      size: (isNews ? 12 : 9) * markScale.value,
      bold: true,
      ink,
      background,
      isPill: true,
    };
    // They stop before the listener, so that a paused round still shows who told whom, and past the link's cost.
    const way = hasCosts.value ? 0.57 : 0.47;
    return labelMarks(label, between(screenOf(speaker), screenOf(listener), 0.15 + way * phase.value));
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
  const [x, y] = between(screenOf(path[Math.max(0, hop.value - 1)]), screenOf(path[hop.value]), phase.value);
  const lift = Math.max(radius.value, 4) + 3;
  return envelope([x + lift, y - lift]);
}

export const motion = computed((): Mark[] => [...announcementMarks(), ...messageMarks()]);

/** The message's route so far, beside the one that it would take with no lies. Drawn under the links. */
export const routes = computed((): Mark[] => {
  if (!trip.value || hop.value === undefined) return [];
  const p = palette.value;
  const width = Math.max(6, radius.value);
  const honest = trip.value.honestPath.map(screenOf);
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
