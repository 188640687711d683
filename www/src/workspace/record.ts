/**
 * Reads the engine's record of one target's rounds. The rounds form steps: for the start and for each change,
 * round 0, the rounds that change something, and the settled network.
 */

import type { Example, History, Moment } from "../engine/pkg/waylay";
import { UNREACHABLE } from "./routes";

/** The first step of each phase, and last the number of all steps. */
export function phaseStartsIn(recorded?: History): number[] {
  const starts = [0];
  for (const { rounds, isSettled } of recorded?.phases ?? [{ rounds: 0, isSettled: true }])
    starts.push(starts[starts.length - 1] + rounds + (isSettled ? 2 : 1));
  return starts;
}

export function momentOf(recorded: History, step: number): Moment {
  const starts = phaseStartsIn(recorded);
  const phase = Math.min(
    starts.findLastIndex((start) => start <= step),
    starts.length - 2,
  );
  const round = step - starts[phase];
  return round > recorded.phases[phase].rounds ? { phase } : { phase, round };
}

/** Where in the history's `ends` a step is. A settled network has no entry of its own. */
export function recordOf(recorded: History, step: number): number {
  const { phase, round } = momentOf(recorded, step);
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
  /** The colluders that keep to a lie about this target. The others follow the protocol like any router. */
  liars: Set<number>;
  /** A node and its next hop in turn, for each arc of a loop. */
  loops: Uint32Array;
  /** Once settled: the nodes whose route does not deliver. */
  lost: number[];
  example?: Example;
}

/** Calls `visit` for each node that changed in a record, with the place of its new row in `updates`. */
export function forEachUpdate(
  { updates, ends }: History,
  record: number,
  visit: (node: number, at: number) => void,
): void {
  for (let at = ends[record - 1] ?? 0; at < ends[record]; at += 3 + updates[at + 2]) visit(updates[at], at);
}

export function roundAt(recorded: History, step: number, nodes: number): Round {
  const { updates, loops, loopEnds, examples, phases } = recorded;
  const [moment, last] = [momentOf(recorded, step), recordOf(recorded, step)];
  const latest = new Int32Array(nodes).fill(-1);
  const rowOf = (node: number): Row => {
    const at = latest[node];
    if (at < 0) return { belief: UNREACHABLE, nextHops: new Uint32Array() };
    return { belief: updates[at + 1], nextHops: updates.subarray(at + 3, at + 3 + updates[at + 2]) };
  };
  const [before, speakers, liars] = [new Map<number, Row>(), new Set<number>(), new Set<number>()];
  for (let record = 0; record <= last; record++)
    forEachUpdate(recorded, record, (node, at) => {
      // Before the first round only the target, which comes first, and the liars have anything to say.
      if (record === 0 && at > 0) liars.add(node);
      if (moment.round && record === last) before.set(node, rowOf(node));
      if (moment.round && record === last - 1) speakers.add(node);
      latest[node] = at;
    });
  return {
    ...moment,
    rowOf,
    before,
    speakers,
    liars,
    loops: loops.subarray(loopEnds[last - 1] ?? 0, loopEnds[last]),
    lost: moment.round === undefined ? phases[moment.phase].lost : [],
    example: moment.round ? (examples[last] ?? undefined) : undefined,
  };
}
