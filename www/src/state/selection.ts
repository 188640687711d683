import { computed, effect, signal } from "@preact/signals";
import { arrivals, names } from "./document";

export type Tool = "collude" | "trace";
export type Tab = "colluders" | "inspect";

export const tool = signal<Tool>("collude");
export const tab = signal<Tab>("colluders");

const chosen = signal<number[]>([]);

export const selection = computed(() => chosen.value.filter((node) => node < names.value.length));

/** The node that the keyboard and the Inspect tab are about. */
export const focus = computed(() => selection.value.at(-1));

/** The node under the pointer. */
export const hovered = signal<number | undefined>(undefined);

export function select(...nodes: number[]): void {
  chosen.value = nodes;
}

effect(() => {
  arrivals.value;
  select();
  hovered.value = undefined;
});
