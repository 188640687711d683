import { computed, effect } from "@preact/signals";
import { doc, names } from "./document";
import { hasLink, type Link } from "./edits";
import { layoutVersion } from "./history";
import { store } from "./store";

const chosen = store({
  nodes: [] as number[],
  link: undefined as Link | undefined,
  linkStart: undefined as number | undefined,
  hovered: undefined as number | undefined,
});

/** Undo can take away a node that is still chosen. */
function ifPresent(node: number | undefined): number | undefined {
  return node !== undefined && node < names.value.length ? node : undefined;
}

export const selection = computed(() => chosen.nodes.value.filter((node) => node < names.value.length));

/** The node that the keyboard and the Inspect tab are about. */
export const focus = computed(() => selection.value.at(-1));

/** The node under the pointer. */
export const hovered = computed(() => ifPresent(chosen.hovered.value));

/** The node that the next drawn link starts from. */
export const linkStart = computed(() => ifPresent(chosen.linkStart.value));

export const selectedLink = computed(() =>
  chosen.link.value && hasLink(doc.value, chosen.link.value) ? chosen.link.value : undefined,
);

export function select(nodes: number | number[] = []): void {
  chosen.update({ nodes: typeof nodes === "number" ? [nodes] : nodes, link: undefined });
}

export function selectLink(link: Link | undefined): void {
  chosen.update({ nodes: [], link });
}

export function hover(node: number | undefined): void {
  chosen.update({ hovered: node });
}

export function setLinkStart(node: number | undefined): void {
  chosen.update({ linkStart: node });
}

effect(() => {
  layoutVersion.value;
  chosen.reset();
});
