/** The routes to the target in the network as drawn, once it has settled. */

import { computed, type ReadonlySignal } from "@preact/signals";
import type { Fate, Solved, TargetView } from "../engine/pkg/waylay";
import type { Counts } from "./counts";
import type { Scenario } from "./scenario";
import type { Tasks } from "./tasks";

/** The engine's number for "no distance". */
export const UNREACHABLE = 0xffff_ffff;

export interface Routes {
  /** The attack as its count has solved it. Every question about routes sends this, and so shows the lies that were counted. */
  solved: ReadonlySignal<Solved>;
  /** Whatever moment is on screen. To show that moment, read the workspace's `moment` instead. */
  asDrawn: ReadonlySignal<TargetView | undefined>;
}

export function createRoutes(
  { attackUnder, strategy, target }: Scenario,
  tasks: Tasks,
  counts: Counts,
): Routes {
  const effort = computed(() => counts.headline.value.count?.effort ?? 0);
  const solved = computed((): Solved => ({ attack: attackUnder(strategy.value), effort: effort.value }));
  const viewing = tasks.query("view", () =>
    target.value === undefined ? undefined : { solved: solved.value, target: target.value },
  );
  return { solved, asDrawn: viewing.answer };
}

export function fateOf(seen: TargetView, node: number): Fate {
  return seen.fateCounts[seen.fate[node]][0];
}

export function countOf(seen: TargetView, fate: Fate): number {
  return seen.fateCounts.find(([kind]) => kind === fate)?.[1] ?? 0;
}

export function nextHopsOf({ nextHops }: TargetView, node: number): number[] {
  const hops: number[] = [];
  for (let at = 0; at < nextHops.length; at += 2) if (nextHops[at] === node) hops.push(nextHops[at + 1]);
  return hops;
}

export function distanceText(distance: number): string {
  return distance === UNREACHABLE ? "∞" : String(distance);
}
