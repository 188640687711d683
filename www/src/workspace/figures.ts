/** The figures of a count, as the page shows them. */

import type { Count } from "../engine/pkg/waylay";
import { percent, ratio } from "../ui/format";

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
