/** Vectors in flight, and routers that are down, on the canvas. */

import { between, box, line, type Mark, type XY } from "../../canvas/marks";
import { textWidth } from "../../canvas/paint";
import type { SentVector } from "../../engine/pkg/waylay";
import { shortened } from "../../ui/format";
import { distanceText } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf, frameOf } from "../picture/camera";
import { movementOf } from "../timeline/clock";
import { stepAccount, toggleDropped } from "./events";

const MAX_ROWS = 6;

/** The vectors of this step, each with as many entries as there is room to show. */
export const vectorsInFlight = derived((workspace): SentVector[] => {
  const { isByMessage, target } = workspace.scenario;
  const account =
    isByMessage.value && frameOf(workspace).isDetailed.value ? stepAccount(workspace).value : undefined;
  if (account?.event.kind !== "round") return account?.vectors ?? [];
  // When everyone sends at once, whole vectors would cover the network.
  return account.vectors
    .map((vector) => ({ ...vector, entries: vector.entries.filter(([about]) => about === target.value) }))
    .filter(({ entries }) => entries.length > 0);
});

function rowsOf(workspace: Workspace, { entries }: SentVector): { text: string; isTarget: boolean }[] {
  const { names, target } = workspace.scenario;
  const isShown = ([about]: [number, number], place: number): boolean =>
    entries.length <= MAX_ROWS || place < MAX_ROWS - 2 || about === target.value;
  const rows = entries.filter(isShown).map(([about, says]) => ({
    text: `${shortened(names.value[about], 6)}: ${distanceText(says)}`,
    isTarget: about === target.value,
  }));
  const unshown = entries.length - rows.length;
  return unshown > 0 ? [...rows, { text: `+${unshown}`, isTarget: false }] : rows;
}

/** A vector's card travels beside its link, and stops short of the receiver so that a paused step still shows it. */
function cardOf(workspace: Workspace, vector: SentVector) {
  const { screenOf, viewport } = cameraOf(workspace);
  const [size, rows] = [12 * frameOf(workspace).markScale.value, rowsOf(workspace, vector)];
  const width = Math.max(...rows.map(({ text }) => textWidth(text, size, true))) + size;
  const height = (1.2 * rows.length + 0.5) * size;
  const [from, to] = [screenOf(vector.from), screenOf(vector.to)];
  const length = Math.max(1e-9, Math.hypot(to[0] - from[0], to[1] - from[1]));
  const along: XY = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const aside = (width * Math.abs(along[1]) + height * Math.abs(along[0])) / 2 + 0.8 * size;
  const [x, y] = between(from, to, 0.2 + (vector.isLost ? 0.25 : 0.42) * movementOf(workspace).value);
  const { width: right, height: bottom } = viewport.value;
  const sticksOut = (side: number): boolean => {
    const [left, top] = [x - along[1] * side - width / 2, y + along[0] * side - height / 2];
    return left < 0 || top < 0 || left + width > right || top + height > bottom;
  };
  // A lone vector changes sides to stay in view. In a round, the other side has the vector that goes the other way.
  const isLone = stepAccount(workspace).value?.event.kind !== "round";
  const side = isLone && sticksOut(aside) && !sticksOut(-aside) ? -aside : aside;
  return { rows, size, width, height, along, x: x - along[1] * side, y: y + along[0] * side };
}

function cross([x, y]: XY, across: number, down = across): string {
  return (
    line([x - across, y - down], [x + across, y + down]) +
    line([x - across, y + down], [x + across, y - down])
  );
}

export function vectorMarks(workspace: Workspace): Mark[] {
  const p = workspace.screen.palette.value;
  return vectorsInFlight(workspace).flatMap((vector): Mark[] => {
    const { rows, size, width, height, along, x, y } = cardOf(workspace, vector);
    const isLie = workspace.moment.round.value?.liars.has(vector.from);
    const [fill, ink] = vector.isLost
      ? [p.arrow, p.onSolid]
      : isLie
        ? [p.colluder, p.onColluder]
        : [p.accent, p.onSolid];
    const toEdge = Math.min(width / Math.abs(along[0]), height / Math.abs(along[1])) / 2;
    const ahead = (far: number, sideways = 0): XY => [
      x + along[0] * (toEdge + far) - along[1] * sideways,
      y + along[1] * (toEdge + far) + along[0] * sideways,
    ];
    const point = `${line(ahead(1.5 * size), ahead(0.7 * size, 0.45 * size), ahead(0.7 * size, -0.45 * size))}Z`;
    return [
      { path: line([x, y], ahead(0.7 * size)), stroke: fill, width: size / 5 },
      vector.isLost
        ? { path: cross(ahead(1.4 * size), 0.5 * size), stroke: p.lost, width: size / 4, isRounded: true }
        : { path: point, fill },
      { path: box(x - width / 2, y - height / 2, width, height, size / 3), fill },
      ...rows.map(({ text, isTarget }, row) => ({
        text,
        x,
        y: y + 1.2 * size * (row - (rows.length - 1) / 2),
        size,
        bold: isTarget,
        fill: ink,
      })),
    ];
  });
}

/** Drops the vector that is drawn at this point, or lets it arrive again. Returns whether there is one. */
export function clickVector(workspace: Workspace, at: XY): boolean {
  const vector = vectorsInFlight(workspace).findLast((candidate) => {
    const { x, y, width, height } = cardOf(workspace, candidate);
    return Math.abs(at[0] - x) < width / 2 + 8 && Math.abs(at[1] - y) < height / 2 + 8;
  });
  if (!vector || !workspace.editor.allows("timeline")) return false;
  const event = workspace.scenario.events.peek()[workspace.moment.phase.peek() - 1];
  if ("settle" in event || stepAccount(workspace).peek()?.event.kind === "triggered") {
    const text = "A vector cannot be dropped while the network settles, or from a triggered update.";
    workspace.notices.notify({ topic: "outcome", tone: "info", text });
  } else toggleDropped(workspace, vector.from, vector.to);
  return true;
}

export function crashMarks(workspace: Workspace, r: number): Mark[] {
  const { screenOf } = cameraOf(workspace);
  const stroke = workspace.screen.palette.value.lost;
  return [...workspace.moment.crashed.value].map((router) => ({
    path: cross(screenOf(router), Math.max(5, 1.05 * r)),
    stroke,
    width: Math.max(2, r / 4),
    isRounded: true,
  }));
}
