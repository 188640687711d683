import { computed, signal } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Count, Estimate, Provisional, Setup, Strategy } from "../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../engine/strategies";
import { percent, ratio } from "../ui/format";
import { colluders, DEFAULT_STRATEGY, graph, lies, setupUnder, strategy } from "./document";
import { Query } from "./queries";
import type { TaskContext } from "./tasks";
import { GRAPH_WORKERS, MIN_NODES_TO_SHARE } from "./workers";

/** Beyond this many nodes times links a search takes minutes, so it waits until its bar is chosen. */
const MAX_SIZE_TO_SEARCH_UNASKED = 2e9;

export const OPTIMA = STRATEGY_NAMES.filter((name) => STRATEGIES[name].isOptimum);

export interface Figures {
  /** While a search runs, the best that it has found so far. */
  count?: Count;
  /** While a long count runs: the fraction that it is heading for, and the 95 % margin of that. */
  estimate?: { fraction: number; margin: number };
  /** How many default budgets the search may spend. */
  budgets?: number;
}

export interface Result extends Figures {
  progress: number;
  isStopped: boolean;
  isFinal: boolean;
}

export function intercepted(count: Count): number {
  return count.pairs - count.escaping;
}

/** How many more pairs the optimum might intercept. */
export function unprovenPairs(count: Count): number {
  return count.ceiling === undefined ? 0 : count.ceiling - intercepted(count);
}

/** The intercepted share in percent: ≥ before a lower bound, ≈ before an estimate, * after one that rests on an unproven plan. */
export function figureOf({ count, estimate }: Figures): string | undefined {
  if (!count) return estimate && `≈${percent(estimate.fraction)}`;
  const figure = percent(ratio(intercepted(count), count.pairs));
  if (count.precision === "unproven") return `${figure}*`;
  return unprovenPairs(count) > 0 ? `≥${figure}` : figure;
}

/** Goes with every figure that has a star. */
export const UNPROVEN_NOTE = "* The base plan is not proven optimal.";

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

/** The graph workers that share the count's targets. */
function workersFor(name: Strategy): number[] {
  if (colluders.peek().length === 0) return [0];
  // The searches for an optimum get different workers, so that none waits for another.
  if (STRATEGIES[name].isOptimum) return [OPTIMA.indexOf(name)];
  const isShared =
    graph.peek().nodes >= MIN_NODES_TO_SHARE && name !== "custom" && !STRATEGIES[name].isSearched;
  return isShared ? [...Array(GRAPH_WORKERS).keys()] : [0];
}

async function count(
  name: Strategy,
  setup: Setup<number>,
  task: TaskContext<Figures>,
  { budgets = 1, count: best }: Figures = {},
): Promise<Figures> {
  // The chosen strategy must reach the workers first.
  if (name !== strategy.peek()) await Promise.resolve();
  const workers = workersFor(name);
  const progress = workers.map(() => 0);
  const estimates = workers.map((): Estimate | undefined => undefined);
  const hasProgressed = signal(false);
  const priority = computed(() => {
    const isChosen = strategy.value === name;
    // A search gives way to the quick bars, but if chosen it first finishes the sample for its headline.
    const givesWay = STRATEGIES[name].isSearched && (hasProgressed.value || !isChosen);
    return (givesWay ? Priority.search : Priority.bar) + (isChosen ? 0.5 : 0);
  });
  const shares = workers.map(async (worker, index) => {
    const onProgress = (done: number, interim: Provisional | undefined): void => {
      progress[index] = done;
      if (done > 0) hasProgressed.value = true;
      if (interim && "estimate" in interim) estimates[index] = interim.estimate;
      else if (interim && (!best || unprovenPairs(interim.best) <= unprovenPairs(best))) best = interim.best;
      const mean = progress.reduce((a, b) => a + b) / workers.length;
      task.onProgress(mean, { count: best, estimate: combined(estimates), budgets });
    };
    const request = { setup, share: { index, count: workers.length }, budgets };
    const share = await task.run("count", request, { worker, priority, onProgress });
    estimates[index] = { pairs: share.pairs, escaping: share.escaping, variance: 0, slack: 0 };
    return share;
  });
  return { count: sum(await Promise.all(shares)), budgets };
}

/** Whether a strategy is counted while it is shown, or waits to be chosen. */
export function isCounted(name: Strategy): boolean {
  if (strategy.value === name) return true;
  if (name === "custom") return lies.value.length > 0;
  const { nodes, links } = graph.value;
  return !STRATEGIES[name].isSearched || (nodes * links.length) / 2 <= MAX_SIZE_TO_SEARCH_UNASKED;
}

/** Counts the set-up that `request` gives, under that set-up's strategy. */
export function countQuery(
  request: () => Setup<number> | undefined,
  isEnabled?: () => boolean,
): Query<Setup<number>, Figures> {
  return new Query<Setup<number>, Figures>({
    failure: "The count failed",
    request,
    isEnabled,
    work: (setup, task) => count(setup.strategy ?? DEFAULT_STRATEGY, setup, task),
  });
}

const counts = Object.fromEntries(
  STRATEGY_NAMES.map((name) => [
    name,
    countQuery(
      () => setupUnder(name),
      () => isCounted(name),
    ),
  ]),
);

/** Reading this from a component or an effect is what has the strategy counted. */
export function resultOf(name: Strategy): Result {
  const { status, progress, answer } = counts[name].state.value;
  const isStopped = status === "cancelled" || status === "failed";
  return { ...answer, progress, isStopped, isFinal: status === "done" };
}

export const headline = computed(() => resultOf(strategy.value));
export const isHeadlineFinal = computed(() => headline.value.isFinal);

/** Stops all counts until the next edit. */
export function stopCounting(): void {
  for (const query of Object.values(counts)) query.cancel();
}

export function resumeCounting(): void {
  for (const query of Object.values(counts)) query.resume();
}

/** Searches again for the chosen optimum with four times the budget, and shows the best so far meanwhile. */
export function searchLonger(): void {
  const name = strategy.peek();
  const { count: best, budgets = 1 } = headline.peek();
  const from = { count: best, budgets: 4 * budgets };
  void counts[name].start((task) => count(name, setupUnder(name), task, from), from);
}
