/** Where the timeline stands: at a step of the rounds, or at a hop of the message that was sent in one. */

import { computed, effect } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Fate, Moment } from "../engine/pkg/waylay";
import { changeSetup, colluderSet, graph, setup, source, target } from "./document";
import { isPredicting } from "./modes";
import { query } from "./queries";
import { history, momentOf, phaseStarts, type Round, roundAt, timelineSetup } from "./rounds";
import { store } from "./store";
import { fateOf, routingSetup, UNREACHABLE, view } from "./target";
import { prefersReducedMotion } from "./theme";

const ROUND_MS = 1100;
const HOP_MS = 650;
/** Longer timelines are played faster. */
const LONGEST_MS = 30_000;

const timeline = store({
  /** By default the network as drawn, settled. */
  chosenStep: undefined as number | undefined,
  /** By default the last. */
  chosenHop: undefined as number | undefined,
  /** The step in which the message is sent; by default the same. */
  sendingStep: undefined as number | undefined,
  /** While predicting, the later steps are hidden. */
  revealedStep: 0,
  /** How far the current movement has come, from 0 to 1. */
  movement: 1,
  /** The position at which playing stops; nothing while paused. */
  playsUntil: undefined as number | undefined,
  /** What to play as soon as the engine has it. */
  awaited: undefined as "message" | "change" | undefined,
});

export const { movement, revealedStep } = timeline;
export const isPlaying = computed(() => timeline.playsUntil.value !== undefined);
export const canStep = computed(() => history.value !== undefined);

const settledStep = computed(() => phaseStarts.value[1] - 1);
export const finalStep = computed(() => phaseStarts.value[phaseStarts.value.length - 1] - 1);
export const lastStep = computed(() => (isPredicting.value ? revealedStep.value : finalStep.value));
export const step = computed(() => Math.min(timeline.chosenStep.value ?? settledStep.value, lastStep.value));

/** With a low infinity, even the start settles short of what the network as drawn would believe. */
const exceedsInfinity = computed(() => {
  const { infinity = UNREACHABLE } = setup.value;
  return (
    infinity < UNREACHABLE && view.value?.belief.some((belief) => belief >= infinity && belief < UNREACHABLE)
  );
});

const isAsDrawn = (at: number): boolean => at === settledStep.value && !exceedsInfinity.value;

export const moment = computed((): Moment => (history.value ? momentOf(step.value) : { phase: 0 }));

/** The round on screen; nothing for the network as drawn, once it has settled. */
export const round = computed((): Round | undefined =>
  history.value && !isAsDrawn(step.value) ? roundAt(history.value, step.value) : undefined,
);

const seed = computed(() => setup.value.seed ?? 0);
const sendingStep = computed(() => timeline.sendingStep.value ?? settledStep.value);
const sendingMoment = computed(() =>
  isAsDrawn(sendingStep.value) ? undefined : momentOf(sendingStep.value),
);

const sending = query(
  "trip",
  () => {
    if (target.value === undefined || source.value === undefined || source.value === target.value)
      return undefined;
    const moment = sendingMoment.value;
    const routing = moment ? timelineSetup.value : routingSetup.value;
    return { setup: { ...routing, seed: seed.value }, source: source.value, target: target.value, moment };
  },
  { priority: Priority.message, label: "Sending the message" },
);

/** The message's trip, while its step is on screen. */
export const trip = computed(() => {
  const sent = sending.answer.value;
  return step.value === sendingStep.value ? sent : undefined;
});

export const hops = computed(() => {
  const sent = sending.answer.value;
  return sent && sendingStep.value <= lastStep.value ? sent.path.length - 1 : 0;
});

/** How many hops of the message are shown. */
export const hop = computed(() => trip.value && Math.min(timeline.chosenHop.value ?? Infinity, hops.value));

/** A position counts both steps and hops, as the slider does. */
export function positionOf(at: number): number {
  return at > sendingStep.value ? at + hops.value : at;
}

export const position = computed(() => positionOf(step.value) + (hop.value ?? 0));
export const lastPosition = computed(() => lastStep.value + hops.value);

let frame = 0;

/** Moves to a position, with its movement if `isAnimated`, and on from there while playing. */
function enter(next: number, isAnimated: boolean): void {
  cancelAnimationFrame(frame);
  const moves = isAnimated && !prefersReducedMotion.peek();
  const chosenHop = Math.max(0, Math.min(next - sendingStep.peek(), hops.peek()));
  const isHop = chosenHop > 0 && next - chosenHop === sendingStep.peek();
  timeline.update({ chosenStep: next - chosenHop, chosenHop, movement: moves ? 0 : 1 });
  const length = isHop
    ? Math.min(HOP_MS, LONGEST_MS / hops.peek())
    : Math.min(ROUND_MS, LONGEST_MS / finalStep.peek());
  const start = performance.now();
  const tick = (): void => {
    const elapsed = (performance.now() - start) / length;
    const end = Math.min(timeline.playsUntil.peek() ?? next, lastPosition.peek());
    if (moves) timeline.update({ movement: Math.min(1, elapsed * (isHop ? 1.1 : 1.7)) });
    if (elapsed < 1) frame = requestAnimationFrame(tick);
    // Steps that are shorter than a frame are skipped.
    else if (next < end) enter(Math.min(end, next + (length < 16 ? Math.floor(elapsed) : 1)), true);
    else timeline.update({ playsUntil: undefined });
  };
  frame = requestAnimationFrame(tick);
}

export function scrub(to: number): void {
  timeline.update({ playsUntil: undefined });
  enter(to, false);
}

/** From the end it starts over, so that one key runs a whole demonstration. */
export function stepForward(): void {
  timeline.update({ playsUntil: undefined });
  if (position.peek() < lastPosition.peek()) enter(position.peek() + 1, true);
  else if (lastStep.peek() === finalStep.peek()) enter(0, true);
}

export function stepBack(): void {
  scrub(Math.max(0, position.peek() - 1));
}

export function togglePlay(): void {
  if (isPlaying.peek()) timeline.update({ playsUntil: undefined });
  else {
    enter(position.peek() < lastPosition.peek() ? position.peek() + 1 : 0, true);
    timeline.update({ playsUntil: Infinity });
  }
}

/** Shows the first of the steps that predicting hides. */
export function revealStep(): void {
  timeline.update({
    revealedStep: Math.min(revealedStep.peek() + 1, finalStep.peek()),
    playsUntil: undefined,
  });
  enter(positionOf(revealedStep.peek()), true);
}

export function playLastChange(): void {
  if (!isPredicting.peek()) timeline.update({ awaited: "change" });
}

/** The source whose message shows the most: one that loops, or that the lies won or lost, far from the target. */
function mostInstructiveSource(): number | undefined {
  const [seen, now] = [view.peek(), round.peek()];
  if (!seen) return undefined;
  const looping = now?.loops.find((node) => !colluderSet.peek().has(node));
  if (looping !== undefined) return looping;
  const ranks: Record<Fate, number> = {
    lost: 5,
    won: 4,
    anyway: 3,
    escapes: 2,
    colluder: 1,
    target: 0,
    disconnected: 0,
  };
  const interest = (node: number): number => {
    // A colluder whose messages are lost is still a last resort.
    const rank = Math.min(
      ranks[fateOf(seen, node)],
      colluderSet.peek().has(node) ? ranks.colluder : Infinity,
    );
    return rank && rank * 2 ** 32 + (rank > ranks.colluder ? seen.distance[node] : 0);
  };
  let best = seen.target;
  for (let node = 0; node < seen.fate.length; node++) if (interest(node) > interest(best)) best = node;
  return best === seen.target ? undefined : best;
}

/** The first message after a change is the stored one; each further one breaks its ties afresh. */
let hasSent = false;

/** Sends it in the step that is on screen. */
export function sendMessage(from?: number): void {
  const sender =
    from ?? (source.peek() === target.peek() ? undefined : source.peek()) ?? mostInstructiveSource();
  if (sender === undefined) return;
  if (sender !== source.peek()) changeSetup({ source: sender });
  else if (hasSent) changeSetup({ seed: (seed.peek() + 1) >>> 0 }, sendMessage);
  hasSent = true;
  cancelAnimationFrame(frame);
  timeline.update({ sendingStep: history.peek() && step.peek(), awaited: "message" });
  sending.resume();
}

export function followTimeline(): void {
  effect(() => {
    graph.value;
    timelineSetup.value;
    target.value;
    isPredicting.value;
    cancelAnimationFrame(frame);
    hasSent = false;
    timeline.reset();
  });
  effect(() => {
    source.value;
    cancelAnimationFrame(frame);
    hasSent = false;
    timeline.update({ chosenHop: undefined, movement: 1, playsUntil: undefined, awaited: undefined });
  });
  effect(() => {
    const awaited = timeline.awaited.value;
    if (!awaited || !history.value || (awaited === "message" && !sending.answer.value)) return;
    const [from, playsUntil] =
      awaited === "message"
        ? [sendingStep.peek() + Math.min(1, hops.peek()), sendingStep.peek() + hops.peek()]
        : [positionOf(phaseStarts.value[phaseStarts.value.length - 2]), Infinity];
    timeline.update({ awaited: undefined, playsUntil });
    enter(from, true);
  });
}
