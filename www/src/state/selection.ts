import { computed, effect } from "@preact/signals";
import { links, names } from "./document";
import { indexOfLink, type Link, linksWhere } from "./edits";
import { layoutVersion } from "./history";
import { store } from "./store";

const chosen = store({
  nodes: [] as number[],
  links: [] as Link[],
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

export const selectedLinks = computed(() =>
  chosen.links.value.filter((link) => indexOfLink({ links: links.value }, link) >= 0),
);

/** The indices of the selected links, of one selected node's links, or of those between several selected nodes. */
export const linksInSelection = computed((): Uint32Array => {
  const network = { links: links.value };
  const nodes = new Set(selection.value);
  if (nodes.size === 0) return Uint32Array.from(selectedLinks.value, (link) => indexOfLink(network, link));
  const selectedEnds = (link: number): number =>
    Number(nodes.has(network.links[2 * link])) + Number(nodes.has(network.links[2 * link + 1]));
  return linksWhere(network, (link) => selectedEnds(link) >= Math.min(2, nodes.size));
});

export function select(nodes: number | number[] = []): void {
  chosen.update({ nodes: typeof nodes === "number" ? [nodes] : nodes, links: [] });
}

export function selectLinks(links: Link[]): void {
  chosen.update({ nodes: [], links });
}

/** Adds the link to the selected ones, or takes it out. */
export function toggleLink(link: Link): void {
  const others = selectedLinks.peek().filter((other) => !other.every((end) => link.includes(end)));
  selectLinks(others.length < selectedLinks.peek().length ? others : [...others, link]);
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
