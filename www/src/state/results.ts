import { computed, effect, type Signal, signal, untracked } from "@preact/signals";
import { Urgency } from "../engine/client";
import type { Topology } from "../engine/messages";
import type { Count, Setup, Strategy } from "../engine/pkg/waylay";
import { colluders, graph, strategy } from "./document";
import { STRATEGY_NAMES } from "./strategies";
import { counters, reporting, restarts } from "./workers";

/** Below this many nodes a count is over before a second worker could help. */
const WORTH_SHARING = 1500;

export interface Result {
  progress: number;
  count?: Count;
}

export function intercepted(count: Count): number {
  return count.pairs - count.escaping;
}

function sum(shares: Count[]): Count {
  const [total, ...others] = shares;
  for (const share of others) {
    total.escaping += share.escaping;
    total.lost += share.lost;
    for (let node = 0; node < total.reach.length; node++) {
      total.escapingFrom[node] += share.escapingFrom[node];
      total.escapingTo[node] += share.escapingTo[node];
    }
  }
  return total;
}

async function count(
  graph: Topology,
  setup: Setup<number>,
  result: Signal<Result>,
  signal: AbortSignal,
): Promise<void> {
  const workers = graph.nodes < WORTH_SHARING ? counters.slice(0, 1) : counters;
  const progress = workers.map(() => 0);
  const urgency = computed(() => (strategy.value === setup.strategy ? Urgency.headline : Urgency.bar));
  const shares = workers.map((worker, index) => {
    const onProgress = (done: number): void => {
      progress[index] = done;
      result.value = { progress: progress.reduce((a, b) => a + b) / workers.length };
    };
    return worker.run(
      "count",
      { setup, share: { index, count: workers.length } },
      { graph, signal, urgency, onProgress },
    );
  });
  result.value = { progress: 1, count: sum(await Promise.all(shares)) };
}

/**
 * One question and the answers to it. An edit makes a new one, with no answers yet, in the same
 * instant: that is why a stale answer cannot be shown.
 */
const question = computed(() => {
  restarts.value;
  const answers = new Map(STRATEGY_NAMES.map((name) => [name, signal<Result>({ progress: 0 })]));
  return { graph: graph.value, colluders: colluders.value, answers };
});

export function resultOf(name: Strategy): Result {
  return question.value.answers.get(name)?.value ?? { progress: 0 };
}

export const headline = computed(() => resultOf(strategy.value));

/** Keeps the results in step with the scenario. */
export function followEdits(): void {
  effect(() => {
    const { graph, colluders, answers } = question.value;
    const controller = new AbortController();
    untracked(() => {
      const isChosen = (name: Strategy): number => Number(name === strategy.value);
      for (const [name, result] of [...answers].sort(([a], [b]) => isChosen(b) - isChosen(a))) {
        count(graph, { colluders, strategy: name }, result, controller.signal).catch(
          reporting("The count failed"),
        );
      }
    });
    return () => controller.abort();
  });
}
