/** The costs on the links: which are shown, and where. */

import type { LabelPlacer } from "../../canvas/labels";
import { between, box, type Mark, type XY } from "../../canvas/marks";
import { textWidth } from "../../canvas/paint";
import { FAILED } from "../../workspace/changedLinks";
import { indexOfLink, linksWhere } from "../../workspace/edits";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { placeRelationships } from "../policy/marks";
import { cameraOf, frameOf } from "./camera";

/** With more links than this in view, their costs would hide the network. */
const MAX_LABELS = 250;
const MAX_FEATURED = 40;
const FEW_LINKS = 40;

/** Where a cost may stand along the part of its link that is in view; the first good place is taken. */
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

/** From a node's middle to the back of an arrowhead that points at it, in radii. */
const ARROW_REACH = 2.3;

export interface CostLabel {
  link: number;
  at: XY;
  halfWidth: number;
  halfHeight: number;
  marks: Mark[];
}

/** Whether there are so few that every cost matters to the reader, and has the first claim to room. */
export const hasFewLinks = derived((workspace) => {
  const { links } = workspace.scenario;
  return links.value.length / 2 <= FEW_LINKS;
});

/** The selection's links, and the message's unless nodes are mere dots, are shown however crowded the view is. */
const featured = derived((workspace): number[] => {
  const { usesCosts } = workspace.scenario;
  const { linksInSelection, selectedLinks } = workspace.selection;
  const { isDetailed } = frameOf(workspace);
  const { trip } = workspace.timeline;
  const { linksNow } = workspace.moment;
  // A selected link shows its 1, to be clicked.
  if (!usesCosts.value && selectedLinks.value.length === 0) return [];
  const path = usesCosts.value && isDetailed.value ? (trip.value?.path.slice(0, MAX_FEATURED) ?? []) : [];
  const travelled = path.slice(1).map((node, before) => indexOfLink(linksNow.value, [path[before], node]));
  return [...linksInSelection.value.subarray(0, MAX_FEATURED), ...travelled];
});

function linksInView(workspace: Workspace): Iterable<number> {
  const { usesCosts } = workspace.scenario;
  const { isDetailed, visible } = frameOf(workspace);
  const { linksNow } = workspace.moment;
  if (!usesCosts.value || !isDetailed.value) return [];
  const ends = linksNow.value.links;
  if (ends.length / 2 <= MAX_LABELS) return Array(ends.length / 2).keys();
  const shown = new Set(visible.value);
  for (const leastEnds of [1, 2]) {
    const found = linksWhere(
      { links: ends },
      (link) => Number(shown.has(ends[2 * link])) + Number(shown.has(ends[2 * link + 1])) >= leastEnds,
    );
    if (found.length <= MAX_LABELS) return found;
  }
  return [];
}

/** The shares of the way from `from` to `to` between which the line is on screen. */
function partInView(workspace: Workspace, from: XY, to: XY): [number, number] {
  const { viewport } = cameraOf(workspace);
  const { width, height } = viewport.value;
  let [start, end] = [0, 1];
  for (const [axis, limit] of [width, height].entries()) {
    const edges = [0, limit].map((edge) => (edge - from[axis]) / (to[axis] - from[axis]));
    [start, end] = [Math.max(start, Math.min(...edges)), Math.min(end, Math.max(...edges))];
  }
  return [start, end];
}

/** On the link and clear of arrowheads and other links; or else near that; failing all, wherever on it there is room. */
function placeFor(
  workspace: Workspace,
  placer: LabelPlacer,
  link: number,
  halfWidth: number,
  halfHeight: number,
): XY | undefined {
  const { endsNow } = workspace.moment;
  const { isLarge, screenOf } = cameraOf(workspace);
  const { radius } = frameOf(workspace);
  const [from, to] = endsNow(link).map(screenOf);
  const [start, end] = partInView(workspace, from, to);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy);
  if (!(start < end && length > 0)) return undefined;
  const [cos, sin] = [Math.abs(dx) / length, Math.abs(dy) / length];
  const along = SHARES.map((share) => start + share * (end - start));
  const clearance = (ARROW_REACH * radius.value + Math.min(halfWidth / cos, halfHeight / sin)) / length;
  const onLink = (share: number): XY => between(from, to, share);
  const aside = (halfWidth * sin + halfHeight * cos + 0.5 * radius.value) / length;
  const [x, y] = onLink(along[0]);
  const beside = (isLarge.value ? [] : [aside, -aside]).map((step): XY => [x + dy * step, y - dx * step]);
  const isFree = (at: XY): boolean => placer.isFree(at, halfWidth + 1, halfHeight + 1);
  const isClear = (at: XY): boolean => isFree(at) && placer.isOffLinks(at, halfWidth, halfHeight, link);
  const betweenArrows = along.filter((share) => Math.min(share, 1 - share) >= clearance).map(onLink);
  // In a dense drawing, a cost beside its link is also beside others.
  const best = hasFewLinks(workspace)
    ? [...betweenArrows, ...beside]
    : [...betweenArrows, ...along.map(onLink), ...beside];
  return best.find(isClear) ?? along.map(onLink).find(isFree);
}

/** Adds to `placer` as many costs as there is room for. Under policy, signs of who pays whom take their place. */
export function placeCosts(workspace: Workspace, placer: LabelPlacer): CostLabel[] {
  if (workspace.scenario.isByPolicy.value) return placeRelationships(workspace, placer);
  const { palette } = workspace.screen;
  const { markScale, radius } = frameOf(workspace);
  const { costNow } = workspace.moment;
  const p = palette.value;
  const size = Math.max(10, Math.min(15 * markScale.value, 1.25 * radius.value));
  return [...new Set([...featured(workspace), ...linksInView(workspace)])].flatMap((link) => {
    if (costNow(link) === FAILED) return [];
    const text = String(costNow(link));
    const [halfWidth, halfHeight] = [textWidth(text, size) / 2 + 0.3 * size, 0.62 * size];
    const at = placeFor(workspace, placer, link, halfWidth, halfHeight);
    if (!at) return [];
    const [x, y] = at;
    const outline = box(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight, size / 4);
    const marks: Mark[] = [
      { path: outline, fill: p.paper, stroke: p.link },
      { text, x, y: y + 0.06 * size, size, fill: p.ink },
    ];
    placer.reserve(at, halfWidth + 1, halfHeight + 1);
    placer.marks.push(...marks);
    return [{ link, at, halfWidth, halfHeight, marks }];
  });
}

/** The link whose cost is within `reach` of a point on screen. */
export function costLabelAt(labels: CostLabel[], [x, y]: XY, reach: number): number | undefined {
  const isWithin = (slack: number) => (label: CostLabel) =>
    Math.abs(x - label.at[0]) <= label.halfWidth + slack &&
    Math.abs(y - label.at[1]) <= label.halfHeight + slack;
  return (labels.find(isWithin(0)) ?? labels.find(isWithin(reach)))?.link;
}
