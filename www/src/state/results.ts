import { computed, effect, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import { Urgency } from "../engine/client";
import type { Topology } from "../engine/messages";
import type { Count, Setup, Strategy } from "../engine/pkg/waylay";
import { base, colluders, graph, lies, strategy } from "./document";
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
  const workers =
    graph.nodes < WORTH_SHARING || setup.strategy === "custom" ? counters.slice(0, 1) : counters;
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
 * One question and its answer. An edit makes a new one, with no answer yet, in the same instant:
 * that is why a stale answer cannot be shown.
 */
interface Question {
  graph: Topology;
  setup: Setup<number>;
  result: Signal<Result>;
}

export const hasCustom = computed(() => lies.value.length > 0 || strategy.value === "custom");

function questionAbout(name: Strategy): ReadonlySignal<Question> {
  return computed(() => {
    restarts.value;
    const typed = name === "custom" ? { base: base.value, lies: lies.value } : {};
    return {
      graph: graph.value,
      setup: { colluders: colluders.value, strategy: name, ...typed },
      result: signal({ progress: 0 }),
    };
  });
}

const questions = Object.fromEntries(STRATEGY_NAMES.map((name) => [name, questionAbout(name)]));

export function resultOf(name: Strategy): Result {
  return questions[name].value.result.value;
}

export const headline = computed(() => resultOf(strategy.value));

/** Keeps the results in step with the scenario. */
export function followEdits(): void {
  for (const name of STRATEGY_NAMES) {
    effect(() => {
      if (name === "custom" && !hasCustom.value) return undefined;
      const { graph, setup, result } = questions[name].value;
      const controller = new AbortController();
      const start = (): Promise<void> =>
        count(graph, setup, result, controller.signal).catch(reporting("The count failed"));
      // The chosen strategy must reach the workers first.
      if (name === strategy.peek()) untracked(start);
      else queueMicrotask(start);
      return () => controller.abort();
    });
  }
}
