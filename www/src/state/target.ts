import { computed } from "@preact/signals";
import type { ColluderView, Fate, Setup, TargetView } from "../engine/pkg/waylay";
import { asking } from "./asking";
import { base, colluders, lies, strategy, target } from "./document";
import { headline } from "./results";
import { STRATEGIES } from "./strategies";

/** The engine's number for "no distance". */
export const UNREACHABLE = 0xffff_ffff;

const effort = computed(() => headline.value.count?.effort ?? 0);

/** The part of the set-up that decides what colluders do. */
export const conspiracy = computed(
  (): Setup<number> => ({
    colluders: colluders.value,
    strategy: strategy.value,
    base: base.value,
    lies: lies.value,
    effort: effort.value,
  }),
);

export const view = asking("view", () =>
  target.value === undefined ? undefined : { setup: conspiracy.value, target: target.value },
);

export const liars = computed(
  () => new Map<number, ColluderView>(view.value?.colluders.map((liar) => [liar.node, liar])),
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

export function hopsText(hops: number): string {
  return hops === UNREACHABLE ? "∞" : String(hops);
}

/** The groups in their order of opening, where that says more than the list of colluders does. */
export const groups = computed(() => {
  const all = view.value?.groups ?? [];
  return STRATEGIES[strategy.value].isSlow || all.some(({ members }) => members.length > 1) ? all : [];
});
