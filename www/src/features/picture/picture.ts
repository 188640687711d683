import { arrowHead, circle, line, type Mark, shapePath, type XY } from "../../canvas/marks";
import { abbreviated } from "../../ui/format";
import { FAILED } from "../../workspace/changedLinks";
import { indexOfLink, type Link } from "../../workspace/edits";
import { countOf, distanceText, UNREACHABLE } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { crashMarks } from "../messages/vectorMarks";
import { arePeers, peerDash, wayOutMarks } from "../policy/marks";
import { showsLoop } from "../results/loops";
import { cameraOf, frameOf } from "./camera";
import { captions } from "./captions";
import { changedLinkMarks, loopBand, loopMarks } from "./changeMarks";
import { shieldMarks } from "./monitorMarks";
import { routes } from "./motion";
import { Kind, kinds, type NodeStyle, styles } from "./nodeStyles";

/** More colluders than this are left to the backdrop. */
const MAX_SQUARES = 600;

/** The radius at which a colluder or the target stands out among dots. */
const LEAST_SIZE = 4.5;

/** In a network this small all nodes have one size, so that a larger one covers no neighbour. */
const MAX_EVEN_NODES = 60;

export function nodeMark({ shape, fill, stroke, isDashed }: NodeStyle, at: XY, r: number): Mark {
  const dash = isDashed ? [r / 3, r / 4] : undefined;
  return { path: shapePath(shape, at, r), fill, stroke, dash, width: Math.max(0.6, Math.min(1.8, r / 6)) };
}

const linkWidth = (r: number): number => Math.max(0.8, r / 8);

export function linkMarks(workspace: Workspace, width: number, opacity?: number): Mark[] {
  const { costNow, linksNow } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  const { palette } = workspace.screen;
  const { isByPolicy, relationships } = workspace.scenario;
  const ends = linksNow.value.links;
  // Strokes are rasterised far faster one by one than as a single path that spans the canvas.
  return Array.from({ length: ends.length / 2 }, (_, link) => link).flatMap((link) => {
    if (costNow(link) === FAILED) return [];
    const [a, b] = [ends[2 * link], ends[2 * link + 1]];
    const path = line(screenOf(Math.min(a, b)), screenOf(Math.max(a, b)));
    const dash = isByPolicy.value && !relationships.value?.[link] ? peerDash(width) : undefined;
    return { path, stroke: palette.value.link, width, opacity, dash };
  });
}

/** Each node and one of its next hops, in turn. A table may still name a link that has just failed. */
function nextHopsOnScreen(workspace: Workspace): ArrayLike<number> {
  const { costNow, linksNow, round, settled } = workspace.moment;
  const { isLarge } = cameraOf(workspace);
  const { visible } = frameOf(workspace);
  const { names } = workspace.scenario;
  const now = round.value;
  if (!now) return settled.value?.nextHops ?? [];
  const hasFailed = (link: Link): boolean =>
    now.round === 0 &&
    !workspace.scenario.isByMessage.value &&
    costNow(indexOfLink(linksNow.value, link)) === FAILED;
  return (isLarge.value ? [...visible.value] : [...names.value.keys()]).flatMap((node) =>
    [...now.rowOf(node).nextHops].flatMap((next) => (hasFailed([node, next]) ? [] : [node, next])),
  );
}

function arrowMarks(workspace: Workspace, r: number): Mark[] {
  const { isDetailed, visible } = frameOf(workspace);
  const { palette } = workspace.screen;
  const { isLarge, screenOf } = cameraOf(workspace);
  if (!isDetailed.value) return [];
  const nextHops = nextHopsOnScreen(workspace);
  const p = palette.value;
  const colours = { [Kind.colluder]: p.colluder, [Kind.won]: p.wonArrow, [Kind.lost]: p.lost };
  const shown = new Set(visible.value);
  const [{ isByPolicy }, liars] = [workspace.scenario, workspace.moment.round.value?.liars];
  const width = Math.max(1, r / 5.5);
  const marks: Mark[] = [];
  for (let at = 0; at < nextHops.length; at += 2) {
    const node = nextHops[at];
    if (isLarge.value && !shown.has(node)) continue;
    // A hop from one liar to another goes through their tunnel, which has a mark of its own.
    if (isByPolicy.value && liars?.has(node) && liars.has(nextHops[at + 1])) continue;
    const [from, to] = [screenOf(node), screenOf(nextHops[at + 1])];
    const colour = colours[kinds(workspace)[node]];
    const head = { path: arrowHead(from, to, 1.3 * r + 1, Math.max(5, r * 0.95)), fill: colour ?? p.arrow };
    // Over a link between peers, the shaft's dashes lie on those of the link.
    const isOverPeers = arePeers(workspace)(node, nextHops[at + 1]);
    const path = isOverPeers && node > nextHops[at + 1] ? line(to, from) : line(from, to);
    const dash = isOverPeers ? peerDash(linkWidth(r)) : undefined;
    const shaft = { path, stroke: colour ?? p.arrow, width: colour ? 1.4 * width : width, dash };
    // Coloured arrows go on top where two share a link.
    if (colour) marks.push(shaft, head);
    else marks.unshift(shaft, head);
  }
  return marks;
}

function trapMarks(workspace: Workspace, r: number): Mark[] {
  const { settled } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  const seen = settled.value;
  if (!seen?.cycle || (countOf(seen, "lost") === 0 && !showsLoop(workspace))) return [];
  const around = [...seen.cycle, ...seen.cycle.slice(0, 2)].map(screenOf);
  return [loopBand(workspace, line(...around), r)];
}

/** A halo that joins the members of each group. */
function groupMarks(workspace: Workspace, r: number): Mark[] {
  const { isDetailed } = frameOf(workspace);
  const { palette } = workspace.screen;
  const { colluderViews, groups } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  if (!isDetailed.value) return [];
  const [fill, reach] = [palette.value.group, 1.9 * r];
  return groups.value.slice(0, MAX_SQUARES).flatMap(({ members }) =>
    members.slice(0, MAX_SQUARES).flatMap((node) => {
      const next = colluderViews.value.get(node)?.nextHop ?? node;
      const join = colluderViews.value.has(next)
        ? [{ path: line(screenOf(node), screenOf(next)), stroke: fill, width: 2 * reach }]
        : [];
      return [{ path: circle(screenOf(node), reach), fill }, ...join];
    }),
  );
}

export function nodeMarks(workspace: Workspace, nodes: Iterable<number>, r: number): Mark[] {
  const { colluders, target } = workspace.scenario;
  const { screenOf } = cameraOf(workspace);
  const { markScale } = frameOf(workspace);
  const { palette } = workspace.screen;
  const { beliefOf } = workspace.moment;
  const kind = kinds(workspace);
  // Hundreds of squares at full size would hide the network.
  const square = LEAST_SIZE * Math.max(0.5, Math.min(1, (60 / colluders.value.length) ** 0.3));
  const isAmongMany = workspace.scenario.graph.value.nodes > MAX_EVEN_NODES;
  const leastSize: Record<number, number> = isAmongMany
    ? { [Kind.colluder]: square, [Kind.target]: LEAST_SIZE }
    : {};
  const marks: Mark[] = [];
  for (const node of [...nodes].sort((a, b) => kind[a] - kind[b])) {
    const nodeStyle = styles(workspace)[kind[node]];
    const at = screenOf(node);
    const size = Math.max(r, (leastSize[kind[node]] ?? 0) * markScale.value);
    if (node === target.value && kind[node] === Kind.colluder) {
      marks.push({ path: circle(at, 1.75 * size), stroke: palette.value.target, width: size / 4 + 1 });
    }
    marks.push(nodeMark(nodeStyle, at, size));
    const distance = r < 6.5 ? undefined : beliefOf(node);
    if (distance === undefined) continue;
    const text =
      distance < 10_000 || distance === UNREACHABLE ? distanceText(distance) : abbreviated(distance);
    marks.push({
      text,
      x: at[0],
      y: at[1] + 0.06 * r,
      size: r * Math.min(1.15, 2.55 / text.length),
      bold: true,
      fill: nodeStyle.ink,
    });
  }
  return marks;
}

/** Everything that is drawn over the backdrop and does not follow the pointer. */
export const picture = derived((workspace): Mark[] => {
  const { isDetailed, radius, visible } = frameOf(workspace);
  const { colluders, target } = workspace.scenario;
  const { isLarge } = cameraOf(workspace);
  const r = radius.value;
  const standingOut = [
    ...colluders.value.slice(0, MAX_SQUARES),
    ...(target.value === undefined ? [] : [target.value]),
  ];
  return [
    ...groupMarks(workspace, r),
    ...wayOutMarks(workspace, r),
    ...trapMarks(workspace, r),
    ...loopMarks(workspace, r),
    ...routes(workspace),
    ...changedLinkMarks(workspace, r),
    ...(isLarge.value ? [] : linkMarks(workspace, linkWidth(r))),
    ...shieldMarks(workspace, r),
    ...arrowMarks(workspace, r),
    ...nodeMarks(
      workspace,
      isDetailed.value ? visible.value : standingOut,
      isLarge.value ? r : Math.max(r, 2.5),
    ),
    ...crashMarks(workspace, r),
    ...captions(workspace),
  ];
});
