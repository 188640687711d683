/**
 * The target's rounds, as the engine recorded them. They form steps: for the start and for each change,
 * round 0, the rounds that change something, and the settled network.
 */

import { computed } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Example, History, Moment, Setup } from "../engine/pkg/waylay";
import { graph, target, timelinePart } from "./document";
import { query } from "./queries";
import { routingSetup, UNREACHABLE } from "./target";

/** What decides the timeline on screen. */
export const timelineSetup = computed((): Setup<number> => {
  // Without changes the page shows no infinity, so none may hide a dear link's offer.
  const infinity = timelinePart.value.changes?.length ? undefined : UNREACHABLE;
  return { ...routingSetup.value, infinity, ...timelinePart.value };
});

export const recording = query(
  "history",
  () => (target.value === undefined ? undefined : { setup: timelineSetup.value, target: target.value }),
  { priority: Priority.message, label: "Working out the rounds" },
);

export const history = recording.answer;

/** The first step of each phase, and last the number of all steps. */
export const phaseStarts = computed((): number[] => {
  const starts = [0];
  for (const { rounds, isSettled } of history.value?.phases ?? [{ rounds: 0, isSettled: true }])
    starts.push(starts[starts.length - 1] + rounds + (isSettled ? 2 : 1));
  return starts;
});

export function momentOf(step: number): Moment {
  const phase = Math.min(
    phaseStarts.value.findLastIndex((start) => start <= step),
    phaseStarts.value.length - 2,
  );
  const round = step - phaseStarts.value[phase];
  return round > (history.value?.phases[phase].rounds ?? 0) ? { phase } : { phase, round };
}

/** Where in the history's `ends` a step is. A settled network has no entry of its own. */
export function recordOf(step: number): number {
  const { phase, round } = momentOf(step);
  return step - phase - (round === undefined ? 1 : 0);
}

export interface Row {
  belief: number;
  nextHops: Uint32Array;
}

export interface Round extends Moment {
  rowOf: (node: number) => Row;
  /** The rows before this round, of the nodes that changed in it. */
  before: Map<number, Row>;
  /** The nodes that changed in the round before, and so have news in this one. */
  speakers: Set<number>;
  /** A node and its next hop in turn, for each arc of a loop. */
  loops: Uint32Array;
  /** Once settled: the nodes whose route does not deliver. */
  lost: number[];
  example?: Example;
}

const NO_ROW: Row = { belief: UNREACHABLE, nextHops: new Uint32Array() };

/** Calls `visit` for each node that changed in a record, with the place of its new row in `updates`. */
export function forEachUpdate(
  { updates, ends }: History,
  record: number,
  visit: (node: number, at: number) => void,
): void {
  for (let at = ends[record - 1] ?? 0; at < ends[record]; at += 3 + updates[at + 2]) visit(updates[at], at);
}

export function roundAt(recorded: History, step: number): Round {
  const { updates, loops, loopEnds, examples, phases } = recorded;
  const [moment, last] = [momentOf(step), recordOf(step)];
  const latest = new Int32Array(graph.value.nodes).fill(-1);
  const rowOf = (node: number): Row => {
    const at = latest[node];
    if (at < 0) return NO_ROW;
    return { belief: updates[at + 1], nextHops: updates.subarray(at + 3, at + 3 + updates[at + 2]) };
  };
  const [before, speakers] = [new Map<number, Row>(), new Set<number>()];
  for (let record = 0; record <= last; record++)
    forEachUpdate(recorded, record, (node, at) => {
      if (moment.round && record === last) before.set(node, rowOf(node));
      if (moment.round && record === last - 1) speakers.add(node);
      latest[node] = at;
    });
  return {
    ...moment,
    rowOf,
    before,
    speakers,
    loops: loops.subarray(loopEnds[last - 1] ?? 0, loopEnds[last]),
    lost: moment.round === undefined ? phases[moment.phase].lost : [],
    example: moment.round ? (examples[last] ?? undefined) : undefined,
  };
}
