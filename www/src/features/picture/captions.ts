import { type Label, LabelPlacer, labelMarks } from "../../canvas/labels";
import { between, type Mark, type XY } from "../../canvas/marks";
import type { ColluderView } from "../../engine/pkg/waylay";
import { shortened } from "../../ui/format";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { claimInWords, shownLie } from "../policy/marks";
import { cameraOf, frameOf } from "./camera";
import { placeChangeTags } from "./changeMarks";
import { type CostLabel, hasFewLinks, placeCosts } from "./costLabels";
import { placeAlarmTags, shieldRadius } from "./monitorMarks";

const LONGEST_NAME = 28;

/** The `count` of `nodes` with the most links, without sorting them all. */
function highestDegree(workspace: Workspace, nodes: Uint32Array, count: number): number[] {
  const { degrees } = workspace.scenario;
  const degree = degrees.value;
  let kept: number[] = [];
  let least = -1;
  const trim = (): number[] => kept.sort((a, b) => degree[b] - degree[a] || a - b).slice(0, count);
  for (let at = 0; at < nodes.length; at++) {
    if (degree[nodes[at]] > least && kept.push(nodes[at]) > 2 * count) {
      kept = trim();
      least = degree[kept[count - 1]];
    }
  }
  return trim();
}

/** Computed separately, so that a change of colluders does not go through every node again. */
const worthNaming = derived((workspace) => {
  const { isDetailed, radius, visible } = frameOf(workspace);
  const { isLarge } = cameraOf(workspace);
  const isRoomy = isDetailed.value && radius.value >= 3.5;
  return highestDegree(workspace, visible.value, isRoomy ? (isLarge.value ? 70 : 150) : 24);
});

/** Nothing for a colluder that tells everyone the truth. */
function lieText({ says, saysTo }: ColluderView, distance: number): string | undefined {
  const told = [says, ...saysTo.map(([, said]) => said)];
  const [least, most] = [told.reduce((a, b) => Math.min(a, b)), told.reduce((a, b) => Math.max(a, b))];
  if (least === distance && most === distance) return undefined;
  return `says ${least === most ? least : `${least}–${most}`}, truly ${distance}`;
}

/** What a colluder says about the target, if that is worth a tag. */
function tagOf(workspace: Workspace, node: number): string | undefined {
  const { isByPolicy, names, target } = workspace.scenario;
  const { colluderViews, settled } = workspace.moment;
  const [colluder, lie] = [colluderViews.value.get(node), shownLie(workspace)];
  if (isByPolicy.value) return lie && claimInWords(workspace, node, lie);
  if (!colluder || !settled.value || node === target.value) return undefined;
  const held =
    colluder.heldBackBy === undefined
      ? undefined
      : `held back by ${shortened(names.value[colluder.heldBackBy], 14)}`;
  return [lieText(colluder, settled.value.distance[node]), held].filter(Boolean).join(": ");
}

const isOnScreen = (workspace: Workspace, [x, y]: XY): boolean => {
  const { viewport } = cameraOf(workspace);
  return x > 0 && y > 0 && x < viewport.value.width && y < viewport.value.height;
};

/** Names, lies and costs, the most important first, as many as there is room for. */
const placed = derived((workspace): { marks: Mark[]; costs: CostLabel[] } => {
  const { palette } = workspace.screen;
  const { isDetailed, markScale, radius, visible } = frameOf(workspace);
  const { screenOf, viewport } = cameraOf(workspace);
  const { activeMonitors, colluders, hasCosts, links, names, neighboursOf, source, target } =
    workspace.scenario;
  const { colluderViews, groups, settled } = workspace.moment;
  const { focus } = workspace.selection;
  const p = palette.value;
  const r = Math.max(radius.value, 4) * 1.15;
  const size = (isDetailed.value && visible.value.length <= 60 ? 14 : 12) * markScale.value;
  const placer = new LabelPlacer(viewport.value.width, viewport.value.height);
  const shownColluders = colluders.value
    .slice(0, 2000)
    .filter((node) => isOnScreen(workspace, screenOf(node)));
  for (const node of isDetailed.value ? visible.value : shownColluders) placer.reserve(screenOf(node), r);
  for (const node of activeMonitors.value.slice(0, 600))
    placer.reserve(screenOf(node), shieldRadius(workspace, r));
  const ends = links.value;
  if (ends.length <= 600)
    for (let end = 0; end < ends.length; end += 2)
      placer.avoidLink(end / 2, screenOf(ends[end]), screenOf(ends[end + 1]));

  const gapAround = (node: number): number =>
    node === focus.value
      ? 1.35 * r + 3
      : activeMonitors.value.includes(node)
        ? 1.2 * shieldRadius(workspace, r)
        : node === target.value
          ? 1.2 * r
          : r;
  const named = new Set<number>();
  const name = (node: number | undefined, style: Partial<Label> = {}): void => {
    if (node === undefined || named.has(node)) return;
    named.add(node);
    const label = {
      text: shortened(names.value[node], LONGEST_NAME),
      size,
      ink: p.ink,
      background: p.paper,
      ...style,
    };
    if (isOnScreen(workspace, screenOf(node))) placer.place(label, screenOf(node), gapAround(node));
  };
  for (const { node, says: usual, saysTo } of isDetailed.value ? colluderViews.value.values() : []) {
    const told = new Map(saysTo);
    for (const listener of told.size > 0
      ? neighboursOf(node, 30).filter((next) => !colluderViews.value.has(next))
      : []) {
      const says = told.get(listener) ?? usual;
      if (says === settled.value?.distance[node]) continue;
      const at = between(screenOf(node), screenOf(listener), hasCosts.value ? 0.3 : 0.45);
      placer.reserve(at, 0.7 * size);
      placer.marks.push(
        ...labelMarks(
          {
            text: String(says),
            size: 0.85 * size,
            bold: true,
            ink: p.onColluder,
            background: p.colluder,
            isPill: true,
          },
          at,
        ),
      );
    }
  }
  const firstCosts = hasFewLinks(workspace) ? placeCosts(workspace, placer) : undefined;
  placeChangeTags(workspace, placer, size);
  const isRequired = shownColluders.length <= 6;
  const featured = shownColluders.slice(0, isDetailed.value ? 60 : 12);
  name(target.value, { bold: true, ink: p.target, isRequired: true });
  for (const node of featured) {
    const text = tagOf(workspace, node);
    if (!text) continue;
    placer.place(
      { text, size, bold: true, ink: p.onColluder, background: p.colluder, isPill: true, isRequired },
      screenOf(node),
      r,
    );
  }
  placeAlarmTags(workspace, placer, size, r);
  for (const node of featured) name(node, { bold: true, ink: p.colluder, isRequired });
  for (const node of activeMonitors.value.slice(0, 12)) name(node, { bold: true, ink: p.monitor });
  if (target.value !== undefined) name(source.value, { bold: true, ink: p.accent, isRequired: true });
  for (const [order, { exit }] of groups.value.slice(0, isDetailed.value ? 20 : 0).entries()) {
    name(exit);
    const text = groups.value.length > 1 ? `exit ${order + 1}` : "exit";
    placer.place(
      { text, size: 0.9 * size, bold: true, ink: p.colluder, background: p.group, isPill: true },
      screenOf(exit),
      r,
    );
  }
  name(focus.value, { isRequired: true });
  const costs = firstCosts ?? placeCosts(workspace, placer);
  for (const node of worthNaming(workspace)) name(node);
  return { marks: placer.marks, costs };
});

export const captions = derived((workspace) => placed(workspace).marks);
export const costLabels = derived((workspace) => placed(workspace).costs);
