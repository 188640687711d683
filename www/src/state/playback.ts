/** One timeline: the rounds of synchronisation, the settled network, and then a message's hops. */

import { computed, effect } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Fate, Offer } from "../engine/pkg/waylay";
import { changeSetup, colluderSet, colluders, graph, setup, source, target } from "./document";
import { query } from "./queries";
import { store } from "./store";
import { fateOf, routingSetup, UNREACHABLE, view } from "./target";
import { prefersReducedMotion } from "./theme";

const ROUND_MS = 1100;
const HOP_MS = 650;

const seed = computed(() => setup.value.seed ?? 0);

const history = query("history", () =>
  target.value === undefined ? undefined : { setup: routingSetup.value, target: target.value },
).answer;

const sending = query(
  "trip",
  () => {
    if (target.value === undefined || source.value === undefined || source.value === target.value)
      return undefined;
    return { setup: { ...routingSetup.value, seed: seed.value }, node: source.value, target: target.value };
  },
  { priority: Priority.message, label: "Sending the message" },
);

export const trip = sending.answer;

export const rounds = computed(() => (history.value ? history.value.ends.length - 1 : 0));
export const hops = computed(() => (trip.value ? trip.value.path.length - 1 : 0));
export const settledStep = computed(() => rounds.value + 1);
export const lastStep = computed(() => settledStep.value + hops.value);
export const canStep = computed(() => history.value !== undefined);

const timeline = store({
  /** Nothing means the last step, however many there turn out to be. */
  chosenStep: undefined as number | undefined,
  /** How far the current step's movement has come, from 0 to 1. */
  phase: 1,
  isPlaying: false,
  /** Whether to play the message as soon as the engine has its route. */
  awaitsMessage: false,
});

export const { phase, isPlaying } = timeline;
export const step = computed(() => Math.min(timeline.chosenStep.value ?? Infinity, lastStep.value));

/** How many hops of the message are shown; nothing during the rounds. */
export const hop = computed(() =>
  trip.value && step.value >= settledStep.value ? step.value - settledStep.value : undefined,
);

export interface Round {
  number: number;
  belief: Uint32Array;
  /** The beliefs before this round, of the nodes that changed in it. */
  before: Map<number, number>;
  /** The nodes with news for their neighbours in this round, and the beliefs that they announce. */
  speakers: Map<number, number>;
  /** One node that changed, and the offer that it took. Round 0 has none. */
  example?: [node: number, offer: Offer];
}

/** The round on screen; nothing once the network has settled. */
export const round = computed((): Round | undefined => {
  if (!history.value || target.value === undefined || step.value >= settledStep.value) return undefined;
  const { changes, ends, examples } = history.value;
  const number = step.value;
  const belief = new Uint32Array(graph.value.nodes).fill(UNREACHABLE);
  belief[target.value] = 0;
  const start = number > 0 ? ends[number - 1] : 0;
  for (let at = 0; at < start; at += 2) belief[changes[at]] = changes[at + 1];
  const speakers = new Map(
    number === 1 ? [target.value, ...colluders.value].map((node) => [node, belief[node]]) : [],
  );
  for (let at = number > 1 ? ends[number - 2] : 0; at < start; at += 2)
    speakers.set(changes[at], changes[at + 1]);
  const before = new Map<number, number>();
  for (let at = start; at < ends[number]; at += 2) {
    before.set(changes[at], belief[changes[at]]);
    belief[changes[at]] = changes[at + 1];
  }
  return { number, belief, before, speakers, example: examples[number - 1] };
});

let frame = 0;

/** Moves to a step, with its movement if `isAnimated`, and on from there while playing. */
function enter(next: number, isAnimated: boolean): void {
  cancelAnimationFrame(frame);
  const moves = isAnimated && !prefersReducedMotion.value;
  timeline.update({ chosenStep: next, phase: moves ? 0 : 1 });
  const isRound = next <= settledStep.peek();
  // Long timelines are played faster, so that they end within half a minute.
  const length = Math.min(
    isRound ? ROUND_MS : HOP_MS,
    30_000 / Math.max(1, isRound ? rounds.peek() : hops.peek()),
  );
  const start = performance.now();
  const tick = (): void => {
    const elapsed = (performance.now() - start) / length;
    if (moves) timeline.update({ phase: Math.min(1, elapsed * (isRound ? 1.7 : 1.1)) });
    if (elapsed < 1) frame = requestAnimationFrame(tick);
    else if (isPlaying.peek() && next < lastStep.peek()) enter(next + 1, true);
    else timeline.update({ isPlaying: false });
  };
  frame = requestAnimationFrame(tick);
}

export function scrub(to: number): void {
  timeline.update({ isPlaying: false });
  enter(to, false);
}

/** From the end it starts over, so that one key runs a whole demonstration. */
export function stepForward(): void {
  timeline.update({ isPlaying: false });
  enter(step.peek() >= lastStep.peek() ? 0 : step.peek() + 1, true);
}

export function stepBack(): void {
  scrub(Math.max(0, step.peek() - 1));
}

export function togglePlay(): void {
  const wasPlaying = isPlaying.peek();
  if (!wasPlaying) stepForward();
  timeline.update({ isPlaying: !wasPlaying });
}

/** The source whose message shows the most: one that the lies won or lost, and far from the target. */
function mostInstructiveSource(): number | undefined {
  const seen = view.peek();
  if (!seen) return undefined;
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

export function sendMessage(from?: number): void {
  const sender =
    from ?? (source.peek() === target.peek() ? undefined : source.peek()) ?? mostInstructiveSource();
  if (sender === undefined) return;
  if (sender !== source.peek()) changeSetup({ source: sender });
  else if (hasSent) changeSetup({ seed: (seed.peek() + 1) >>> 0 }, sendMessage);
  hasSent = true;
  sending.resume();
  timeline.update({ awaitsMessage: true });
}

export function followTimeline(): void {
  effect(() => {
    graph.value;
    routingSetup.value;
    target.value;
    source.value;
    cancelAnimationFrame(frame);
    hasSent = false;
    timeline.reset();
  });
  effect(() => {
    if (!timeline.awaitsMessage.value || !trip.value || !history.value) return;
    timeline.update({ awaitsMessage: false, isPlaying: true });
    enter(settledStep.peek() + Math.min(1, hops.peek()), true);
  });
}
