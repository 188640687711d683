import { batch, computed, signal } from "@preact/signals";
import type { Topology } from "../engine/messages";
import type { Doc, Setup, Strategy } from "../engine/pkg/waylay";

export type { Doc };

export const EMPTY: Doc = { names: [], links: new Uint32Array(), positions: new Float64Array(), setup: {} };

const current = signal(EMPTY);

/** Never changed in place, so parts that stay the same keep their identity. */
export const doc = computed(() => current.value);

/** Rises when a different network comes on screen. */
export const arrivals = signal(0);

const NOBODY: number[] = [];

export const names = computed(() => doc.value.names);
export const links = computed(() => doc.value.links);
export const positions = computed(() => doc.value.positions);
export const setup = computed(() => doc.value.setup);
export const colluders = computed(() => setup.value.colluders ?? NOBODY);
export const strategy = computed((): Strategy => setup.value.strategy ?? "rho-star");
export const target = computed(() => setup.value.target);

const nodeCount = computed(() => names.value.length);
export const graph = computed((): Topology => ({ nodes: nodeCount.value, links: links.value }));
export const colluderSet = computed(() => new Set(colluders.value));

export const degrees = computed(() => {
  const degree = new Uint32Array(nodeCount.value);
  const ends = links.value;
  for (let end = 0; end < ends.length; end++) degree[ends[end]]++;
  return degree;
});

export function replaceDoc(next: Doc): void {
  batch(() => {
    current.value = next;
    arrivals.value++;
  });
}

export function changeSetup(change: Setup<number>): void {
  current.value = { ...doc.peek(), setup: { ...setup.peek(), ...change } };
}
