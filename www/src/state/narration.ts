import { computed } from "@preact/signals";
import type { Choice, Trip } from "../engine/pkg/waylay";
import { plural, shortened } from "../ui/format";
import { colluderSet, names, target } from "./document";
import { type Round, round, trip } from "./playback";

function name(node: number): string {
  return shortened(names.value[node], 40);
}

function decision({ at, picked, rival }: Choice): string {
  if (!rival) return `${name(at)} has only ${name(picked[0])} to turn to`;
  const heard = `${name(at)} hears ${picked[1]} from ${name(picked[0])} and ${rival[1]} from ${name(rival[0])}`;
  return `${heard}, so it ${picked[1] === rival[1] ? "tosses a coin and gets" : "picks"} ${name(picked[0])}`;
}

function fate({ path, ending, honestPath }: Trip): string {
  const interceptor = path.find((node) => colluderSet.value.has(node));
  const hops = path.length - 1;
  const detour = honestPath.length === path.length ? "" : ` instead of ${honestPath.length - 1}`;
  if (ending === "trapped") return "the message is caught in a loop and never arrives";
  if (ending === "circling") return `the message is still circling after ${plural(hops, "hop")}`;
  return `the message arrives in ${plural(hops, "hop")}${detour}, ${interceptor === undefined ? "unseen" : `seen by ${name(interceptor)}`}`;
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

function roundSentence({ number, belief, before }: Round, goal: number): string {
  if (number === 0) return `At first only ${name(goal)} knows where ${name(goal)} is.`;
  const changed = [...before.keys()];
  const told = changed
    .slice(0, 4)
    .map((node, index) => `${name(node)} ${index === 0 ? "now believes " : ""}${belief[node]}`);
  return `${told.join(", ")}${changed.length > 4 ? `, and ${plural(changed.length - 4, "more belief")} fell` : ""}.`;
}

/** One sentence about what the timeline shows. */
export const narration = computed(() => {
  if (target.value === undefined)
    return "Choose a target, with Trace, to step through the rounds and send a message.";
  if (round.value) return roundSentence(round.value, target.value);
  return trip.value
    ? tripSentence(trip.value)
    : "Arrows show where each router forwards; numbers show what it announces.";
});
