/** What changes leave on the canvas: failed links, loops, and a tag on each link whose turn is still to come. */

import type { LabelPlacer } from "../../canvas/labels";
import { between, line, type Mark } from "../../canvas/marks";
import { FAILED, outcomeInWords } from "../../workspace/changedLinks";
import { indexOfLink } from "../../workspace/edits";
import type { Workspace } from "../../workspace/workspace";
import { cameraOf } from "./camera";

const MAX_MARKED = 400;

export function loopMarks(workspace: Workspace, r: number): Mark[] {
  const { round } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  const loops = round.value?.loops.subarray(0, 2 * MAX_MARKED) ?? [];
  let path = "";
  for (let at = 0; at < loops.length; at += 2) path += line(screenOf(loops[at]), screenOf(loops[at + 1]));
  return path ? [loopBand(workspace, path, r)] : [];
}

export function loopBand(workspace: Workspace, path: string, r: number): Mark {
  const { palette } = workspace.screen;
  return { path, stroke: palette.value.lost, width: Math.max(10, 3.6 * r), opacity: 0.25, isRounded: true };
}

/** Failed and future links as dashes, and new ones that the backdrop does not know. */
export function changedLinkMarks(workspace: Workspace, r: number): Mark[] {
  const { palette } = workspace.screen;
  const { linkChanges } = workspace.scenario;
  const { endsNow, linksNow, phase } = workspace.moment;
  const { isLarge, screenOf } = cameraOf(workspace);
  const p = palette.value;
  return linkChanges.value.slice(0, MAX_MARKED).flatMap((change, index): Mark[] => {
    if (!change) return [];
    const { link, cost } = change;
    const found = indexOfLink(linksNow.value, link);
    const [from, to] = (found < 0 ? link : endsNow(found)).map(screenOf);
    const dashes = { path: line(from, to), stroke: p.link, width: Math.max(1, r / 8), dash: [3, 6] };
    if (found < 0) return cost ? [dashes] : [];
    if (linksNow.value.costs?.[found] !== FAILED)
      return isLarge.value && index < phase.value ? [{ ...dashes, stroke: p.accent, dash: [] }] : [];
    const [[x, y], arm] = [between(from, to, 0.5), Math.max(5, 0.6 * r)];
    const cross = line([x - arm, y - arm], [x + arm, y + arm]) + line([x - arm, y + arm], [x + arm, y - arm]);
    return [dashes, { path: cross, stroke: p.ink, width: arm / 2.5, isRounded: true }];
  });
}

export function placeChangeTags(workspace: Workspace, placer: LabelPlacer, size: number): void {
  const { palette } = workspace.screen;
  const { changes } = workspace.scenario;
  const { phase } = workspace.moment;
  const { screenOf } = cameraOf(workspace);
  const p = palette.value;
  for (const [index, change] of changes.value.slice(0, phase.value + 12).entries()) {
    if (index < phase.value) continue;
    const text = `${changes.value.length > 1 ? `${index + 1}.` : "then"} ${outcomeInWords(change)}`;
    const label = { text, size: 0.9 * size, ink: p.ink, background: p.route, isPill: true, isRequired: true };
    placer.place(label, between(screenOf(change.link[0]), screenOf(change.link[1]), 0.5), 0.7 * size);
  }
}
