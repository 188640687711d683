import { computed } from "@preact/signals";
import type { ColluderView, Fate, Setup, TargetView } from "../engine/pkg/waylay";
import { STRATEGIES } from "../engine/strategies";
import { setupUnder, strategy, target } from "./document";
import { query } from "./queries";
import { headline } from "./results";

/** The engine's number for "no distance". */
export const UNREACHABLE = 0xffff_ffff;

const effort = computed(() => headline.value.count?.effort ?? 0);

/** What decides the routes on screen. With the count's effort, a search shows the lies that were counted. */
export const routingSetup = computed(
  (): Setup<number> => ({ ...setupUnder(strategy.value), effort: effort.value }),
);

export const view = query("view", () =>
  target.value === undefined ? undefined : { setup: routingSetup.value, target: target.value },
).answer;

export const colluderViews = computed(
  () => new Map<number, ColluderView>(view.value?.colluders.map((colluder) => [colluder.node, colluder])),
);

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

/** The groups in their order of opening, where that says more than the list of colluders does. */
export const groups = computed(() => {
  const all = view.value?.groups ?? [];
  return STRATEGIES[strategy.value].isSearched || all.some(({ members }) => members.length > 1) ? all : [];
});
