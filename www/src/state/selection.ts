import { batch, computed, effect, signal } from "@preact/signals";
import { doc, names } from "./document";
import { hasLink, type Link } from "./edits";
import { arrivals } from "./history";

export type Tool = "collude" | "trace" | "draw" | "select";
export type Tab = "colluders" | "inspect" | "edit" | "experiment";

export const tool = signal<Tool>("collude");
export const tab = signal<Tab>("colluders");

const chosen = signal<number[]>([]);

export const selection = computed(() => chosen.value.filter((node) => node < names.value.length));

/** The node that the keyboard and the Inspect tab are about. */
export const focus = computed(() => selection.value.at(-1));

/** The node under the pointer. */
export const hovered = signal<number | undefined>(undefined);

const chosenLink = signal<Link | undefined>(undefined);

export const selectedLink = computed(() =>
  chosenLink.value && hasLink(doc.value, chosenLink.value) ? chosenLink.value : undefined,
);

/** The node that the next drawn link starts from. */
export const pen = signal<number | undefined>(undefined);

export function select(nodes: number | number[] = []): void {
  batch(() => {
    chosen.value = typeof nodes === "number" ? [nodes] : nodes;
    chosenLink.value = undefined;
  });
}

export function selectLink(link: Link | undefined): void {
  select();
  chosenLink.value = link;
}

effect(() => {
  arrivals.value;
  select();
  hovered.value = pen.value = undefined;
});

// Undo can take away the node under the pen.
effect(() => {
  if (pen.value !== undefined && pen.value >= names.value.length) pen.value = undefined;
});
