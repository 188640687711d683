import type { Choice, Example, History, Offer, Trip } from "../../engine/pkg/waylay";
import { grouped, plural, shortened } from "../../ui/format";
import { costAfter, FAILED } from "../../workspace/changedLinks";
import type { Round } from "../../workspace/record";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

const MAX_TOLD_HOPS = 8;

function name(workspace: Workspace, node: number): string {
  const { names } = workspace.scenario;
  return shortened(names.value[node], 40);
}

function heard(workspace: Workspace, { from, says, cost }: Offer): string {
  const { usesCosts } = workspace.scenario;
  return `${says}${usesCosts.value ? `, plus ${cost} for the link,` : ""} from ${name(workspace, from)}`;
}

function decision(workspace: Workspace, { at, picked, rival }: Choice): string {
  const { hasCosts } = workspace.scenario;
  if (!rival) return `${name(workspace, at)} has only ${name(workspace, picked.from)} to turn to`;
  const isTie = picked.total === rival.total;
  const outcome = `so it ${isTie ? "tosses a coin and gets" : "picks"} ${name(workspace, picked.from)}`;
  if (!hasCosts.value)
    return `${name(workspace, at)} hears ${heard(workspace, picked)} and ${heard(workspace, rival)}, ${outcome}`;
  const other = `${rival.says} plus ${rival.cost} from ${name(workspace, rival.from)}`;
  return `${name(workspace, at)} hears ${heard(workspace, picked)}, and ${other}: ${picked.total} ${isTie ? "ties with" : "beats"} ${rival.total}, ${outcome}`;
}

/** How long the way was, beside the honest one. */
function length(workspace: Workspace, { path, honestPath, cost, honestCost }: Trip): string {
  const { hasCosts } = workspace.scenario;
  const beside = (taken: number, honest: number): string =>
    taken === honest ? "" : ` instead of ${grouped(honest)}`;
  return hasCosts.value
    ? `at a cost of ${grouped(cost)}${beside(cost, honestCost)}`
    : `in ${plural(path.length - 1, "hop")}${beside(path.length - 1, honestPath.length - 1)}`;
}

function fate(workspace: Workspace, sent: Trip): string {
  const { colluderSet } = workspace.scenario;
  const { path, ending } = sent;
  const interceptor = path.find((node) => colluderSet.value.has(node));
  if (ending === "trapped") return "the message is caught in a loop and never arrives";
  if (ending === "circling") return `the message is still circling after ${plural(path.length - 1, "hop")}`;
  const seen = interceptor === undefined ? ", unseen" : `, seen by ${name(workspace, interceptor)}`;
  return `the message arrives ${length(workspace, sent)}${colluderSet.value.size > 0 ? seen : ""}`;
}

/** Why a delivered message took more hops than its route has links. */
function bounces(workspace: Workspace, { path, ending }: Trip): string {
  const { colluderSet } = workspace.scenario;
  const visits = path.filter((node) => colluderSet.value.has(node));
  const returns = visits.length - new Set(visits).size;
  return ending === "delivered" && returns > 0
    ? ` ${returns === 1 ? "Once" : `${returns} times`}, a router with two equally good next hops handed it back to a liar.`
    : "";
}

function tripSentence(workspace: Workspace, sent: Trip): string {
  const [first] = sent.path;
  if (sent.ending === "unsent")
    return `${name(workspace, first)} is not connected to the target, so it cannot send.`;
  const start = sent.choice
    ? decision(workspace, sent.choice)
    : `${name(workspace, first)} is a colluder itself`;
  const { hop, playback } = workspace.timeline;
  // A class that steps through the hops is not told the ending.
  if (playback.value.playsUntil === undefined && hop.value !== undefined && hop.value < sent.path.length - 1)
    return `${start}; the message is at ${name(workspace, sent.path[hop.value])}.`;
  return `${start}; ${fate(workspace, sent)}.${bounces(workspace, sent)}`;
}

/** For a message that was sent before the network settled, or after a change. */
function roundTripSentence(workspace: Workspace, { path, ending, cost }: Trip): string {
  const { usesCosts } = workspace.scenario;
  const [first, last] = [name(workspace, path[0]), name(workspace, path[path.length - 1])];
  const isStale =
    workspace.scenario.isByMessage.value &&
    workspace.moment.routerState(path[path.length - 1])?.nextHops.length;
  const deadEnd = `${last} forwards it to a link or a router that is down`;
  const way =
    path.length > MAX_TOLD_HOPS ? `from ${first}` : path.map((node) => name(workspace, node)).join(" → ");
  return {
    unsent: isStale ? `The message is lost at once: ${deadEnd}.` : `${first} has no route to send it on.`,
    dropped: `The message goes ${way}, and is dropped: ${isStale ? deadEnd : `${last} has no route`}.`,
    trapped: `The message goes ${way}. It is caught in a loop for as long as these tables last.`,
    circling: `The message is still circling after ${plural(path.length - 1, "hop")}.`,
    delivered: `The message goes ${way}, and arrives${usesCosts.value ? ` at a cost of ${grouped(cost)}` : ""}.`,
  }[ending];
}

/** How one router came by its new belief or next hops. */
function working(workspace: Workspace, { node, offer }: Example, { rowOf, before }: Round): string {
  const old = before.get(node)?.belief ?? UNREACHABLE;
  if (!offer) return `${name(workspace, node)} hears of no route shorter than infinity, and gives up.`;
  if (offer.total === old) {
    const ways = Array.from(rowOf(node).nextHops.subarray(0, 4), (node) => name(workspace, node)).join(
      " or ",
    );
    return `${name(workspace, node)} keeps the distance ${old}, but now forwards to ${ways}.`;
  }
  const correction = old === UNREACHABLE ? "" : ` instead of ${old}`;
  return `${name(workspace, node)} hears ${heard(workspace, offer)}, so its distance is ${offer.total}${correction}.`;
}

function roundSentence(workspace: Workspace, now: Round): string {
  const { usesCosts } = workspace.scenario;
  const changed = [...now.before].flatMap(([node, { belief }]) =>
    belief === now.rowOf(node).belief ? [] : node,
  );
  // Without costs, a first belief needs no working.
  const worked = usesCosts.value || now.phase > 0 || changed.length === 0 ? now.example : undefined;
  const others = changed.filter((node) => node !== worked?.node);
  const told = others
    .slice(0, worked ? 2 : 4)
    .map(
      (node, index) =>
        `${name(workspace, node)} ${index === 0 ? "now has the distance " : ""}${distanceText(now.rowOf(node).belief)}`,
    );
  const untold = others.length - told.length;
  const more =
    untold > 0 ? `, and ${plural(untold, "more distance")} ${now.phase > 0 ? "changed" : "fell"}` : "";
  const sentences = [
    worked && working(workspace, worked, now),
    told.length > 0 && `${told.join(", ")}${more}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function changeSentence(workspace: Workspace, index: number): string {
  const { changes, graph, linkInWords } = workspace.scenario;
  const { link, cost } = changes.value[index];
  const [old, words] = [costAfter(graph.value, changes.value.slice(0, index), link), linkInWords(link)];
  if (!cost) return old === FAILED ? `There is no link ${words} to fail.` : `The link ${words} fails.`;
  return old === FAILED
    ? `A link ${words} comes up, and costs ${grouped(cost)}.`
    : `The link ${words} now costs ${grouped(cost)} instead of ${grouped(old)}.`;
}

function settledSentence(
  workspace: Workspace,
  { phase, lost, rowOf }: Round,
  { phases, infinity }: History,
  goal: number,
): string {
  const { names } = workspace.scenario;
  const cutOff = names.value.filter((_, node) => rowOf(node).belief === UNREACHABLE).length;
  const have = (count: number): string => `${plural(count, "router")} ${count === 1 ? "has" : "have"}`;
  return [
    phases[phase].rounds > 0 ? `Settled after ${plural(phases[phase].rounds, "round")}.` : "Nothing changes.",
    lost.length > 0 && `${have(lost.length)} a route that never arrives: the lie is now a black hole.`,
    cutOff > 0 &&
      `${have(cutOff)} no route to ${name(workspace, goal)} shorter than infinity, ${grouped(infinity)}.`,
    lost.length + cutOff === 0 && `Every router has a route to ${name(workspace, goal)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function stepSentence(workspace: Workspace, now: Round, recorded: History, goal: number): string {
  const { rounds, isSettled } = recorded.phases[now.phase];
  if (now.round === undefined) return settledSentence(workspace, now, recorded, goal);
  if (!isSettled && now.round === rounds)
    return `The timeline stops here, at its limit: after ${plural(rounds, "round")} it has not settled.`;
  if (now.round > 0) return roundSentence(workspace, now);
  if (now.phase === 0)
    return `At first only ${name(workspace, goal)} knows where ${name(workspace, goal)} is.`;
  return `${changeSentence(workspace, now.phase - 1)} Its two ends notice in the next round.`;
}

/** One sentence about what the timeline shows. Nothing for a step among events or under policy, whose words are loaded on demand. */
export const narration = derived((workspace) => {
  const { tool } = workspace.screen;
  const { changes, hasCosts, target } = workspace.scenario;
  const { extent, hop, recordedRounds, recording, trip } = workspace.timeline;
  const { round, shownMoment } = workspace.moment;
  if (tool.value === "change")
    return "Click the link that is to fail or change. For a new link, click its two ends.";
  if (target.value === undefined) return "Choose a target to follow its rounds and messages.";
  if (recording.state.value.status === "cancelled") return "The rounds were not worked out.";
  if (workspace.scenario.isByPolicy.value) return undefined;
  if (round.value && trip.value && (hop.value || extent.value.hops === 0))
    return roundTripSentence(workspace, trip.value);
  if (workspace.scenario.isByMessage.value) return undefined;
  if (round.value && recordedRounds.value)
    return stepSentence(workspace, round.value, recordedRounds.value, target.value);
  if (!shownMoment.value) return "";
  if (trip.value) return tripSentence(workspace, trip.value);
  if (recordedRounds.value?.phases.at(-1)?.isSettled === false)
    return "Play on to see the changes. They do not settle: the timeline stops at its limit on rounds.";
  if (changes.value.length > 0) return "Settled, as drawn. Step forward or play to see what happens next.";
  return hasCosts.value
    ? "Arrows show where each router forwards. Its number is what it announces, and a boxed one is a link's cost."
    : "Arrows show where each router forwards; numbers show what it announces.";
});
