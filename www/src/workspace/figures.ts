/** The figures of a count, as the page shows them. */

import type { Count, CountByNode } from "../engine/pkg/waylay";
import { percent, ratio } from "../ui/format";

export interface Figures {
  /** While a search runs, the best that it has found so far. */
  count?: CountByNode;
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

/** How many more pairs the optimum might intercept. */
export function unprovenPairs(count: Count): number {
  return count.upper_bound === undefined ? 0 : count.upper_bound - count.intercepted;
}

/** The intercepted share in percent: ≥ before a lower bound, ≈ before an estimate, * after one that rests on an unproven plan. */
export function figureOf({ count, estimate }: Figures): string | undefined {
  if (!count) return estimate && `≈${percent(estimate.fraction)}`;
  const figure = percent(ratio(count.intercepted, count.pairs));
  if (count.precision === "unproven") return `${figure}*`;
  return unprovenPairs(count) > 0 ? `≥${figure}` : figure;
}

/** Goes with every figure that has a star. */
export const UNPROVEN_NOTE = "* The base plan is not proven optimal.";
