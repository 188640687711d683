import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Attack, CountByNode, Estimate, Provisional, Strategy } from "../engine/pkg/waylay";
import { GRAPH_WORKERS, MIN_NODES_TO_SHARE } from "../engine/pool";
import { STRATEGIES, STRATEGY_NAMES } from "../engine/strategies";
import type { Activity } from "./activity";
import { type Figures, type Result, unprovenPairs } from "./figures";
import type { Query } from "./query";
import { DEFAULT_STRATEGY, type Scenario } from "./scenario";
import type { TaskContext } from "./task";
import type { Tasks } from "./tasks";

/** Beyond this many nodes times links a search takes minutes, so it waits until its bar is chosen. */
const MAX_SIZE_TO_SEARCH_UNASKED = 2e9;

export const OPTIMA = STRATEGY_NAMES.filter((name) => STRATEGIES[name].isOptimum);

/** Under policy this includes the pairs that are cut off. */
function escaping({ pairs, intercepted }: CountByNode): number {
  return pairs - intercepted;
}

function sum(shares: CountByNode[]): CountByNode {
  const [total, ...others] = shares;
  for (const share of others) {
    total.intercepted -= escaping(share);
    total.honest_intercepted -= escaping(share);
    total.lost += share.lost;
    if (total.cut_off !== undefined) total.cut_off += share.cut_off ?? 0;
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
function workersFor({ colluders, graph }: Scenario, name: Strategy): number[] {
  if (colluders.peek().length === 0) return [0];
  // The searches for an optimum get different workers, so that none waits for another.
  if (STRATEGIES[name].isOptimum) return [OPTIMA.indexOf(name)];
  const isShared =
    graph.peek().nodes >= MIN_NODES_TO_SHARE && name !== "custom" && !STRATEGIES[name].isSearched;
  return isShared ? [...Array(GRAPH_WORKERS).keys()] : [0];
}

async function count(
  scenario: Scenario,
  attack: Attack<number>,
  task: TaskContext<Figures>,
  { budgets = 1, count: best }: Figures = {},
): Promise<Figures> {
  const [{ strategy }, name] = [scenario, attack.strategy ?? DEFAULT_STRATEGY];
  // The chosen strategy must reach the workers first.
  if (name !== strategy.peek()) await Promise.resolve();
  const workers = workersFor(scenario, name);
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
    const request = { attack, share: { index, count: workers.length }, budgets };
    const share = await task.run("count", request, { worker, priority, onProgress });
    estimates[index] = { pairs: share.pairs, escaping: escaping(share), variance: 0, slack: 0 };
    return share;
  });
  return { count: sum(await Promise.all(shares)), budgets };
}

export interface Counts {
  /** Reading this from a component or an effect is what has the strategy counted. */
  resultOf: (name: Strategy) => Result;
  /** The result of the chosen strategy. */
  headline: ReadonlySignal<Result>;
  isHeadlineFinal: ReadonlySignal<boolean>;
  /** Whether a game's colluders have yet to reply to the last move. A count of the old ones would mislead. */
  awaitsReply: ReadonlySignal<boolean>;
  /** Whether a strategy is counted while it is shown, or waits to be chosen. */
  isCounted: (name: Strategy) => boolean;
  /** Counts the attack that `request` gives. */
  countQuery: (
    request: () => Attack<number> | undefined,
    isEnabled?: () => boolean,
  ) => Query<Attack<number>, Figures>;
  /** Stops all counts until the next edit. */
  stopCounting: () => void;
  resumeCounting: () => void;
  /** Searches again for the chosen optimum with four times the budget, and shows the best so far meanwhile. */
  searchLonger: () => void;
}

export function createCounts(scenario: Scenario, tasks: Tasks, activity: ReadonlySignal<Activity>): Counts {
  const { graph, lies, attackUnder, strategy } = scenario;
  const awaitsReply = computed(() => activity.value.kind === "game" && !activity.value.isAnswered);

  function isCounted(name: Strategy): boolean {
    if (strategy.value === name) return true;
    if (!scenario.strategyNames.value.includes(name)) return false;
    if (name === "custom") return lies.value.length > 0;
    const { nodes, links } = graph.value;
    return !STRATEGIES[name].isSearched || (nodes * links.length) / 2 <= MAX_SIZE_TO_SEARCH_UNASKED;
  }

  const countQuery: Counts["countQuery"] = (request, isEnabled) =>
    tasks.newQuery({
      failure: "The count failed",
      request: () => (awaitsReply.value ? undefined : request()),
      isEnabled,
      work: (attack, task) => count(scenario, attack, task),
    });
  const queries = Object.fromEntries(
    STRATEGY_NAMES.map((name) => [
      name,
      countQuery(
        () => (scenario.strategyNames.value.includes(name) ? attackUnder(name) : undefined),
        () => isCounted(name),
      ),
    ]),
  );

  function resultOf(name: Strategy): Result {
    const { status, progress, answer } = queries[name].state.value;
    const isStopped = status === "cancelled" || status === "failed";
    return { ...answer, progress, isStopped, isFinal: status === "done" };
  }

  const headline = computed(() => resultOf(strategy.value));
  return {
    resultOf,
    headline,
    isHeadlineFinal: computed(() => headline.value.isFinal),
    awaitsReply,
    isCounted,
    countQuery,
    stopCounting() {
      for (const query of Object.values(queries)) query.cancel();
    },
    resumeCounting() {
      for (const query of Object.values(queries)) query.resume();
    },
    searchLonger() {
      const name = strategy.peek();
      const { count: best, budgets = 1 } = headline.peek();
      const from = { count: best, budgets: 4 * budgets };
      void queries[name].start((task) => count(scenario, attackUnder(name), task, from), from);
    },
  };
}
