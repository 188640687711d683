import { computed } from "@preact/signals";
import type { Choice, Offer, Trip } from "../engine/pkg/waylay";
import { grouped, plural, shortened } from "../ui/format";
import { colluderSet, hasCosts, names, target } from "./document";
import { type Round, round, trip } from "./playback";
import { UNREACHABLE } from "./target";

function name(node: number): string {
  return shortened(names.value[node], 40);
}

function heard({ from, says, cost }: Offer): string {
  return `${says}${hasCosts.value ? `, plus ${cost} for the link,` : ""} from ${name(from)}`;
}

function decision({ at, picked, rival }: Choice): string {
  if (!rival) return `${name(at)} has only ${name(picked.from)} to turn to`;
  const isTie = picked.total === rival.total;
  const outcome = `so it ${isTie ? "tosses a coin and gets" : "picks"} ${name(picked.from)}`;
  if (!hasCosts.value) return `${name(at)} hears ${heard(picked)} and ${heard(rival)}, ${outcome}`;
  const other = `${rival.says} plus ${rival.cost} from ${name(rival.from)}`;
  return `${name(at)} hears ${heard(picked)}, and ${other}: ${picked.total} ${isTie ? "ties with" : "beats"} ${rival.total}, ${outcome}`;
}

/** How long the way was, beside the honest one. */
function length({ path, honestPath, cost, honestCost }: Trip): string {
  const beside = (taken: number, honest: number): string =>
    taken === honest ? "" : ` instead of ${grouped(honest)}`;
  return hasCosts.value
    ? `at a cost of ${grouped(cost)}${beside(cost, honestCost)}`
    : `in ${plural(path.length - 1, "hop")}${beside(path.length - 1, honestPath.length - 1)}`;
}

function fate(sent: Trip): string {
  const { path, ending } = sent;
  const interceptor = path.find((node) => colluderSet.value.has(node));
  if (ending === "trapped") return "the message is caught in a loop and never arrives";
  if (ending === "circling") return `the message is still circling after ${plural(path.length - 1, "hop")}`;
  return `the message arrives ${length(sent)}, ${interceptor === undefined ? "unseen" : `seen by ${name(interceptor)}`}`;
}

/** Why a delivered message took more hops than its route has links. */
function bounces({ path, ending }: Trip): string {
  const visits = path.filter((node) => colluderSet.value.has(node));
  const returns = visits.length - new Set(visits).size;
  return ending === "delivered" && returns > 0
    ? ` Ties sent it back ${returns === 1 ? "once" : `${returns} times`}.`
    : "";
}

function tripSentence(sent: Trip): string {
  const [first] = sent.path;
  if (sent.ending === "unsent") return `${name(first)} is not connected to the target, so it cannot send.`;
  return `${sent.choice ? decision(sent.choice) : `${name(first)} is a colluder itself`}; ${fate(sent)}.${bounces(sent)}`;
}

function roundSentence({ number, belief, before, example }: Round, goal: number): string {
  if (number === 0) return `At first only ${name(goal)} knows where ${name(goal)} is.`;
  const [worked, offer] = (hasCosts.value && example) || [];
  const changed = [...before.keys()].filter((node) => node !== worked);
  const listed = changed.slice(0, offer ? 2 : 4);
  const told = listed.map(
    (node, index) => `${name(node)} ${index === 0 ? "now believes " : ""}${belief[node]}`,
  );
  const untold = changed.length - listed.length;
  const others =
    told.length > 0
      ? `${told.join(", ")}${untold > 0 ? `, and ${plural(untold, "more belief")} fell` : ""}.`
      : "";
  if (worked === undefined || !offer) return others;
  const old = before.get(worked) ?? UNREACHABLE;
  const correction = old === UNREACHABLE ? "" : ` instead of ${old}`;
  return `${name(worked)} hears ${heard(offer)}, and believes ${offer.total}${correction}. ${others}`.trim();
}

/** One sentence about what the timeline shows. */
export const narration = computed(() => {
  if (target.value === undefined)
    return "Choose a target, with Trace, to step through the rounds and send a message.";
  if (round.value) return roundSentence(round.value, target.value);
  if (trip.value) return tripSentence(trip.value);
  return hasCosts.value
    ? "Arrows show where each router forwards. Its number is what it announces, and a boxed one is a link's cost."
    : "Arrows show where each router forwards; numbers show what it announces.";
});
