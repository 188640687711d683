import { computed, effect, type ReadonlySignal, type Signal, signal, untracked } from "@preact/signals";
import type { EngineClient } from "../engine/client";
import { type Topology, Urgency } from "../engine/messages";
import type { Count, Estimate, Provisional, Setup, Strategy } from "../engine/pkg/waylay";
import { base, colluders, graph, lies, strategy } from "./document";
import { STRATEGIES, STRATEGY_NAMES } from "./strategies";
import { counters, reporting, restarts, WORTH_SHARING } from "./workers";

/** Beyond this many nodes times links a search takes minutes, so it waits until its bar is chosen. */
const MOST_UNASKED = 2e9;

export interface Result {
  progress: number;
  isStopped?: boolean;
  /** While a search runs, the best that it has found so far. */
  count?: Count;
  isFinal?: boolean;
  /** While a long count runs: the fraction that it is heading for, and the 95 % margin of that. */
  estimate?: { fraction: number; margin: number };
}

/**
 * One question and its answer. An edit makes a new one, with no answer yet, in the same instant:
 * that is why a stale answer cannot be shown.
 */
interface Question {
  graph: Topology;
  setup: Setup<number>;
  /** How many default budgets a search may spend. */
  budgets: Signal<number>;
  result: Signal<Result>;
}

export function intercepted(count: Count): number {
  return count.pairs - count.escaping;
}

/** How many more pairs the optimum might intercept. */
export function doubt(count: Count): number {
  return count.ceiling === undefined ? 0 : count.ceiling - intercepted(count);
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

function combined(shares: (Estimate | undefined)[]): Result["estimate"] {
  const known = shares.filter((share) => share !== undefined);
  if (known.length < shares.length) return undefined;
  const total = (part: "escaping" | "variance" | "slack"): number =>
    known.reduce((all, share) => all + share[part], 0);
  const { pairs } = known[0];
  return {
    fraction: Math.max(0, 1 - total("escaping") / pairs),
    margin: (1.96 * Math.sqrt(total("variance")) + total("slack")) / pairs,
  };
}

function workersFor(name: Strategy, nodes: number): EngineClient[] {
  if (colluders.peek().length === 0) return [counters[0]];
  // The two long searches get different workers, so that neither waits for the other.
  if (name === "optimal-nonuniform") return [counters[1 % counters.length]];
  return nodes < WORTH_SHARING || name === "custom" || STRATEGIES[name].isSlow ? [counters[0]] : counters;
}

async function count(
  name: Strategy,
  { graph, setup, budgets, result }: Question,
  signal: AbortSignal,
): Promise<void> {
  const workers = workersFor(name, graph.nodes);
  const progress = workers.map(() => 0);
  const estimates = workers.map((): Estimate | undefined => undefined);
  const urgency = computed(() => {
    const isChosen = strategy.value === name;
    // A search gives way to the quick bars, but if chosen it first finishes the sample for its headline.
    const givesWay = STRATEGIES[name].isSlow && (result.value.progress > 0 || !isChosen);
    return (givesWay ? Urgency.search : Urgency.bar) + (isChosen ? 0.5 : 0);
  });
  const shares = workers.map(async (worker, index) => {
    const onProgress = (done: number, interim: Provisional | undefined): void => {
      progress[index] = done;
      let best = result.peek().count;
      if (interim && "estimate" in interim) estimates[index] = interim.estimate;
      else if (interim && (!best || doubt(interim.best) <= doubt(best))) best = interim.best;
      result.value = {
        progress: progress.reduce((a, b) => a + b) / workers.length,
        count: best,
        estimate: combined(estimates),
      };
    };
    const request = { setup, share: { index, count: workers.length }, budgets: budgets.peek() };
    const share = await worker.run("count", request, { graph, signal, urgency, onProgress });
    estimates[index] = { pairs: share.pairs, escaping: share.escaping, variance: 0, slack: 0 };
    return share;
  });
  result.value = { progress: 1, count: sum(await Promise.all(shares)), isFinal: true };
}

function questionAbout(name: Strategy): ReadonlySignal<Question> {
  return computed(() => {
    restarts.value;
    const setup = {
      colluders: colluders.value,
      strategy: name,
      ...(name === "custom" && { base: base.value, lies: lies.value }),
    };
    return { graph: graph.value, setup, budgets: signal(1), result: signal({ progress: 0 }) };
  });
}

const resumptions = signal(0);
const questions = Object.fromEntries(STRATEGY_NAMES.map((name) => [name, questionAbout(name)]));

export function resultOf(name: Strategy): Result {
  return questions[name].value.result.value;
}

export const headline = computed(() => resultOf(strategy.value));

/** Whether a strategy is being counted, or waits to be chosen. */
export function isAsked(name: Strategy): boolean {
  if (strategy.value === name) return true;
  if (name === "custom") return lies.value.length > 0;
  return !STRATEGIES[name].isSlow || (graph.value.nodes * graph.value.links.length) / 2 <= MOST_UNASKED;
}

const running = new Map<Strategy, AbortController>();

/** Stops all counts until the next edit. */
export function stopCounting(): void {
  for (const [name, controller] of running) {
    const { result } = questions[name].peek();
    controller.abort();
    if (!result.peek().isFinal) result.value = { ...result.peek(), isStopped: true };
  }
}

export function resumeCounting(): void {
  resumptions.value++;
}

export function searchLonger(): void {
  const { budgets, result } = questions[strategy.peek()].peek();
  result.value = { progress: 0, count: result.peek().count };
  budgets.value *= 4;
}

/** Keeps the results in step with the scenario. */
export function followEdits(): void {
  for (const name of STRATEGY_NAMES) {
    const isWanted = computed(() => isAsked(name));
    effect(() => {
      const question = questions[name].value;
      question.budgets.value;
      resumptions.value;
      if (!isWanted.value || question.result.peek().isFinal) return undefined;
      const controller = new AbortController();
      running.set(name, controller);
      if (question.result.peek().isStopped) question.result.value = { progress: 0 };
      const start = (): Promise<void> =>
        count(name, question, controller.signal).catch(reporting("The count failed"));
      // The chosen strategy must reach the workers first.
      if (name === strategy.peek()) untracked(start);
      else queueMicrotask(start);
      return () => controller.abort();
    });
  }
}
