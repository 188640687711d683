/**
 * Reads the engine's record of one target's rounds. It lists what was sent, heard and changed in each step. The start and
 * each change have these steps: round 0, the rounds that change something, and the settled network. Message by
 * message, each event has one step or several.
 */

import type { Example, History, Lists, Moment, Reception } from "../engine/pkg/waylay";
import { UNREACHABLE } from "./routes";

/** The first step of each phase, and last the number of all steps. */
export function phaseStartsIn(recorded?: History): number[] {
  const starts = [0];
  for (const { steps } of recorded?.phases ?? [{ steps: 2 }]) starts.push(starts[starts.length - 1] + steps);
  return starts;
}

export function momentOf(recorded: History, step: number): Moment {
  const starts = phaseStartsIn(recorded);
  const phase = Math.min(
    starts.findLastIndex((start) => start <= step),
    starts.length - 2,
  );
  const round = step - starts[phase];
  const { steps, isSettled } = recorded.phases[phase];
  return round >= (isSettled ? steps - 1 : steps) ? { phase } : { phase, round };
}

export interface Row {
  belief: number;
  nextHops: Uint32Array;
}

export interface Message {
  from: number;
  to: number;
  says: number;
  reception: Reception;
}

export interface Round extends Moment {
  rowOf: (node: number) => Row;
  /** The rows before this round, of the nodes that changed in it. */
  before: Map<number, Row>;
  /** The messages of this round that were new, or newly taken up. On a large network, only the first few hundred. */
  messages: Message[];
  /** The colluders that keep to a lie about this target. The others follow the protocol like any router. */
  liars: Set<number>;
  /** A node and its next hop in turn, for each arc of a loop. */
  loops: Uint32Array;
  /** Once settled: the nodes whose route does not deliver. */
  lost: number[];
  example?: Example;
}

function listOf({ starts, items }: Lists, step: number): Uint32Array {
  return items.subarray(starts[step], starts[step + 1]);
}

/** Calls `visit` for each node that changed in a step, with the place of its new row. */
export function forEachUpdate(
  { updates: { starts, items } }: History,
  step: number,
  visit: (node: number, at: number) => void,
): void {
  for (let at = starts[step]; at < starts[step + 1]; at += 3 + items[at + 2]) visit(items[at], at);
}

/** The row at a place that `forEachUpdate` gave. */
export function rowAt({ updates: { items } }: History, at: number): Row {
  return { belief: items[at + 1], nextHops: items.subarray(at + 3, at + 3 + items[at + 2]) };
}

function messagesIn({ messages, receptions }: History, step: number): Message[] {
  const numbers = listOf(messages, step);
  return Array.from({ length: numbers.length / 4 }, (_, index) => {
    const [from, to, says, reception] = numbers.subarray(4 * index);
    return { from, to, says, reception: receptions[reception] };
  });
}

/** Under policy: by node, the last path that it has had up to a step. */
export function pathsAt({ paths }: History, step: number): Map<number, Uint32Array> {
  const latest = new Map<number, Uint32Array>();
  if (!paths) return latest;
  const { starts, items } = paths;
  for (let at = 0; at < starts[step + 1]; at += 1 + items[at])
    latest.set(items[at + 1], items.subarray(at + 1, at + 1 + items[at]));
  return latest;
}

export function roundAt(recorded: History, step: number, nodes: number): Round {
  const moment = momentOf(recorded, step);
  const hasNews = recorded.isByMessage ? step > 0 : Boolean(moment.round);
  const latest = new Int32Array(nodes).fill(-1);
  const rowOf = (node: number): Row =>
    latest[node] < 0 ? { belief: UNREACHABLE, nextHops: new Uint32Array() } : rowAt(recorded, latest[node]);
  const [before, liars] = [new Map<number, Row>(), new Set<number>()];
  for (let played = 0; played <= step; played++)
    forEachUpdate(recorded, played, (node, at) => {
      // Before the first round only the liars have a row, and the target, which believes 0.
      if (played === recorded.liesFrom || (played === 0 && rowAt(recorded, at).belief > 0)) liars.add(node);
      if (hasNews && played === step) before.set(node, rowOf(node));
      latest[node] = at;
    });
  return {
    ...moment,
    rowOf,
    before,
    messages: hasNews ? messagesIn(recorded, step) : [],
    liars,
    loops: listOf(recorded.loops, step),
    lost: moment.round === undefined ? recorded.phases[moment.phase].lost : [],
    example: recorded.examples[step] ?? undefined,
  };
}
