/** What the timeline shows under policy, in a sentence or two. */

import type { History, Trip } from "../../engine/pkg/waylay";
import { plural } from "../../ui/format";
import { indexOfLink } from "../../workspace/edits";
import { pathsAt, type Round } from "../../workspace/record";
import { relationshipOver } from "../../workspace/relationships";
import { countOf } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { claimInWords, pathInWords, shownLie } from "./marks";

const name = (workspace: Workspace, node: number): string => pathInWords(workspace, [node], "", 40);

/** Such as "its customer b". */
function neighbour(workspace: Workspace, node: number, other: number): string {
  const doc = workspace.scenario.doc.value;
  return `its ${relationshipOver(doc, indexOfLink(doc, [node, other]), node)} ${name(workspace, other)}`;
}

function roundSentence(workspace: Workspace, now: Round, recorded: History): string {
  const step = workspace.timeline.step.value;
  const [lie, [liar]] = [shownLie(workspace), [...now.liars]];
  if (step === recorded.liesFrom) {
    const others = now.liars.size > 1 ? " The other colluders do likewise." : "";
    return `The truth has settled, and the lies begin.${lie ? ` ${name(workspace, liar)} ${claimInWords(workspace, liar, lie)}.${others}` : ""}`;
  }
  if (!recorded.phases[0].isSettled && now.round === recorded.phases[0].rounds)
    return "The timeline stops here, at its limit on the number of paths.";
  const node = now.example?.node;
  if (node === undefined) return "At first only the target has a route, and it tells all its neighbours.";
  const [path, [old]] = [pathsAt(recorded, step).get(node), now.before.get(node)?.nextHops ?? []];
  const more = now.before.size > 1 ? ` ${plural(now.before.size - 1, "more route")} changed.` : "";
  const [next] = now.rowOf(node).nextHops;
  if (!path || next === undefined) return `${name(workspace, node)} hears no route that it accepts.${more}`;
  const instead =
    old === undefined || old === next
      ? ""
      : `, in place of the route from ${neighbour(workspace, node, old)}`;
  return `${name(workspace, node)} takes ${pathInWords(workspace, path.subarray(1))} from ${neighbour(workspace, node, next)}${instead}.${more}`;
}

function tripSentence(workspace: Workspace, { path, honestPath, ending }: Trip): string {
  const { colluderSet } = workspace.scenario;
  const [way, last] = [pathInWords(workspace, path), path[path.length - 1]];
  const [seenBy, swallows] = [
    path.find((node) => colluderSet.value.has(node)),
    colluderSet.value.has(last) && shownLie(workspace),
  ];
  if (ending === "unsent" && !swallows) return `${name(workspace, last)} has no route to send it on.`;
  if (ending === "trapped")
    return `The message goes ${way}. It is caught in a loop for as long as these tables last.`;
  if (ending !== "delivered")
    return `The message goes ${way}, and ${swallows ? "is lost: the liar does not deliver" : `is dropped: ${name(workspace, last)} has no route`}.`;
  const instead =
    honestPath.length > 1 && honestPath.length !== path.length ? ` instead of ${honestPath.length - 1}` : "";
  const seen =
    seenBy !== undefined
      ? `, seen by ${name(workspace, seenBy)}`
      : colluderSet.value.size > 0
        ? ", unseen"
        : "";
  return `The message goes ${way}, and arrives in ${plural(path.length - 1, "hop")}${instead}${seen}.`;
}

export const pathNarration = derived((workspace): string => {
  const { extent, hop, recordedRounds, trip } = workspace.timeline;
  const { round, settled } = workspace.moment;
  if (trip.value && (!round.value || hop.value || extent.value.hops === 0))
    return tripSentence(workspace, trip.value);
  if (round.value && recordedRounds.value) return roundSentence(workspace, round.value, recordedRounds.value);
  if (!settled.value) return "";
  const cutOff = countOf(settled.value, "cut-off");
  const stranded = cutOff > 0 ? ` ${plural(cutOff, "router")} heard no route that passes the check.` : "";
  return `Arrows show where each router forwards; numbers show how many links its path has.${stranded}`;
});
