/** What a screen reader hears of a router or a link: what the canvas shows of it, at the moment on screen. */

import { plural } from "../../ui/format";
import { FAILED } from "../../workspace/changedLinks";
import { UNREACHABLE } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";
import { shownAlarms } from "../picture/monitorMarks";
import { FATE_WORDS } from "../picture/nodeStyles";
import { claimInWords, shownLie } from "../policy/marks";
import { relationshipInWords } from "../policy/mode";

function beliefInWords(workspace: Workspace, node: number): string | undefined {
  const { routerState } = workspace.moment;
  const { target } = workspace.scenario;
  const state = routerState(node);
  if (workspace.moment.crashed.value.has(node)) return "is down, and has no route";
  if (!state || node === target.value) return undefined;
  if (state.belief === UNREACHABLE) return `has no route${state.fate === "cut-off" ? ", cut off" : ""}`;
  const lie = shownLie(workspace);
  if (state.isLiar && lie) return claimInWords(workspace, node, lie);
  if (state.isLiar) return `says ${state.belief}`;
  return `${workspace.scenario.isByPolicy.value ? "path of length" : "distance"} ${state.belief}${state.fate ? `, ${FATE_WORDS[state.fate]}` : ""}`;
}

export function describeRouter(workspace: Workspace, node: number): string {
  const { colluderViews } = workspace.moment;
  const { activeMonitors, colluderSet, degrees, names, target } = workspace.scenario;
  const heldBackBy = colluderViews.value.get(node)?.heldBackBy;
  const alarm = shownAlarms(workspace).find(({ monitor }) => monitor === node);
  return [
    names.value[node],
    colluderSet.value.has(node) && "colluder",
    activeMonitors.value.includes(node) && workspace.scenario.monitorWord.value,
    target.value === node && "target",
    plural(degrees.value[node], "link"),
    beliefInWords(workspace, node),
    heldBackBy !== undefined && `held back by ${names.value[heldBackBy]}`,
    alarm && `alarm: believes ${alarm.believes}, knows ${alarm.knows}`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function describeLink(workspace: Workspace, link: number): string {
  const { costNow, endsNow } = workspace.moment;
  const { linkInWords } = workspace.scenario;
  const { allows } = workspace.editor;
  if (workspace.scenario.isByPolicy.value)
    return `Link: ${relationshipInWords(workspace, link)}.${allows("relationships") ? " Enter changes that." : ""}`;
  const state = costNow(link) === FAILED ? "failed" : `cost ${costNow(link)}`;
  return `Link ${linkInWords(endsNow(link))}, ${state}.${allows("costs") ? " Enter changes the cost." : ""}`;
}
