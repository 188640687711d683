import { computed } from "@preact/signals";
import type { Topology } from "../engine/messages";
import type { Doc, Lie, Setup, Strategy } from "../engine/pkg/waylay";
import { record, sheet } from "./history";

export type { Doc };

/** Never changed in place, so parts that stay the same keep their identity. */
export const doc = computed(() => sheet.value.doc);

const NOBODY: number[] = [];
const NO_LIES: Lie<number>[] = [];

export const names = computed(() => doc.value.names);
export const links = computed(() => doc.value.links);
export const positions = computed(() => doc.value.positions);
export const setup = computed(() => doc.value.setup);
export const colluders = computed(() => setup.value.colluders ?? NOBODY);
export const strategy = computed((): Strategy => setup.value.strategy ?? "rho-star");
export const base = computed(() => setup.value.base);
export const lies = computed(() => setup.value.lies ?? NO_LIES);
export const source = computed(() => setup.value.source);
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

export function neighboursOf(node: number, most: number): number[] {
  const ends = links.value;
  const found: number[] = [];
  for (let end = ends.indexOf(node); end >= 0 && found.length < most; end = ends.indexOf(node, end + 1))
    found.push(ends[end ^ 1]);
  return found;
}

/** An undoable change. Changes in a row with the same `gesture` undo as one. */
export function change(next: Doc, gesture?: unknown): void {
  if (next !== doc.peek()) record({ ...sheet.peek(), doc: next, isTouched: true }, gesture);
}

export function changeSetup(part: Setup<number>, gesture?: unknown): void {
  change({ ...doc.peek(), setup: { ...setup.peek(), ...part } }, gesture);
}
