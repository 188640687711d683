/** What the canvas adds under policy: the kinds of link, the liars' claims, and the way out. */

import type { LabelPlacer } from "../../canvas/labels";
import { between, circle, line, type Mark, type XY } from "../../canvas/marks";
import type { PathLie } from "../../engine/pkg/waylay";
import { range, shortened } from "../../ui/format";
import { providerOf } from "../../workspace/relationships";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "../picture/camera";
import type { CostLabel } from "../picture/costLabels";

/** With more links than this, only those of the selection get a sign. */
const MAX_SIGNS = 60;
const MAX_TUNNELS = 24;
const MAX_NAMES_IN_PATH = 6;

/** How a link between peers is dashed, for a line of this width. */
export const peerDash = (width: number): number[] => [3 + 1.5 * width, 3 + 2.2 * width];

/** Whether two nodes are peers. It knows only the links of the nodes in view. */
export const arePeers = derived((workspace): ((a: number, b: number) => boolean) => {
  const { isByPolicy, links, names, relationships } = workspace.scenario;
  if (!isByPolicy.value) return () => false;
  const [ends, kinds, shown] = [links.value, relationships.value, new Uint8Array(names.value.length)];
  for (const node of frameOf(workspace).visible.value) shown[node] = 1;
  const key = (a: number, b: number): number => Math.min(a, b) * shown.length + Math.max(a, b);
  const peers = new Set<number>();
  for (let end = 0; end < ends.length; end += 2)
    if (!kinds?.[end / 2] && (shown[ends[end]] || shown[ends[end + 1]]))
      peers.add(key(ends[end], ends[end + 1]));
  return (a, b) => peers.has(key(a, b));
});

/** Such as "x → a → t". A long path loses its middle. */
export function pathInWords(
  { scenario: { names } }: Workspace,
  path: ArrayLike<number>,
  gap = " → ",
  longest = 16,
): string {
  const named = Array.from(path, (node) => shortened(names.value[node], longest));
  return (named.length > MAX_NAMES_IN_PATH ? [...named.slice(0, 3), "…", ...named.slice(-2)] : named).join(
    gap,
  );
}

/** The lie that is being told at the moment on screen. */
export const shownLie = derived(({ moment, routes }): PathLie | undefined =>
  moment.settled.value || moment.round.value?.liars.size ? routes.asDrawn.value?.lie : undefined,
);

export function claimInWords(workspace: Workspace, liar: number, { claimed, isNarrower }: PathLie): string {
  const target = pathInWords(workspace, [workspace.scenario.target.value ?? liar]);
  if (claimed.length === 0) return `claims to be ${isNarrower ? "part of " : ""}${target}`;
  return `claims ${pathInWords(workspace, [liar, ...claimed], " → ", 10)}${isNarrower ? ", narrower" : ""}`;
}

/** A coin near each link's provider, which is paid, and an equals sign between peers. A click on either changes it. */
export function placeRelationships(workspace: Workspace, placer: LabelPlacer): CostLabel[] {
  const { endsOf, links, relationships } = workspace.scenario;
  const { isDetailed, markScale, radius } = frameOf(workspace);
  const { screenOf } = cameraOf(workspace);
  const p = workspace.screen.palette.value;
  const count = links.value.length / 2;
  const signed =
    isDetailed.value && count <= MAX_SIGNS
      ? range(0, count)
      : [...workspace.selection.linksInSelection.value.subarray(0, MAX_SIGNS)];
  const r = Math.max(6, Math.min(9 * markScale.value, 0.6 * radius.value));
  return signed.flatMap((link) => {
    const provider = providerOf({ links: links.value, relationships: relationships.value }, link);
    const [from, to] = (endsOf(link)[1] === provider ? endsOf(link).toReversed() : endsOf(link)).map(
      screenOf,
    );
    // The sign keeps clear of an arrowhead at its end.
    const nearest = Math.min(0.45, (2.5 * radius.value + r) / Math.hypot(to[0] - from[0], to[1] - from[1]));
    const shares =
      provider === undefined
        ? [0.5, 0.42, 0.58]
        : [0, 0.08, 0.16].map((more) => Math.max(0.3, nearest) + more);
    const at = shares.map((share) => between(from, to, share)).find((place) => placer.isFree(place, r, r));
    if (!at) return [];
    const marks: Mark[] = [
      { path: circle(at, r), fill: p.paper, stroke: p.link },
      { text: provider === undefined ? "=" : "$", x: at[0], y: at[1] + 0.08 * r, size: 1.4 * r, fill: p.ink },
    ];
    placer.reserve(at, r);
    placer.marks.push(...marks);
    return [{ link, at, halfWidth: r, halfHeight: r, marks }];
  });
}

/** A curve, so that a tunnel is not taken for a link. */
function arc(from: XY, to: XY): string {
  const [x, y] = between(from, to, 0.5);
  return `M${from.join(" ")}Q${x + 0.2 * (to[1] - from[1])} ${y - 0.2 * (to[0] - from[0])} ${to.join(" ")}`;
}

/** The path on which the colluders deliver, and the tunnels that lead to it. Drawn under the links. */
export function wayOutMarks(workspace: Workspace, r: number): Mark[] {
  const { screenOf } = cameraOf(workspace);
  const [delivery, p] = [shownLie(workspace)?.delivery ?? [], workspace.screen.palette.value];
  if (delivery.length === 0) return [];
  const others = workspace.scenario.colluders.value
    .filter((node) => node !== delivery[0])
    .slice(0, MAX_TUNNELS);
  const width = Math.max(1.2, r / 8);
  return [
    { path: line(...delivery.map(screenOf)), stroke: p.group, width: Math.max(8, 1.7 * r), isRounded: true },
    ...others.map((node) => ({
      path: arc(screenOf(node), screenOf(delivery[0])),
      stroke: p.colluder,
      width,
      dash: [width, 3 * width],
    })),
  ];
}
