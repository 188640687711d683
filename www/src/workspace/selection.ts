import { batch, computed, type ReadonlySignal } from "@preact/signals";
import { indexOfLink, type Link, linksWhere } from "./edits";
import type { Scenario } from "./scenario";
import { scopedTo } from "./store";

export interface Selection {
  selectedNodes: ReadonlySignal<number[]>;
  selectedLinks: ReadonlySignal<Link[]>;
  /** The node that the keyboard and the Inspect tab are about. */
  focus: ReadonlySignal<number | undefined>;
  /** The node under the pointer. */
  hovered: ReadonlySignal<number | undefined>;
  /** The node that the next drawn link starts from. */
  linkStart: ReadonlySignal<number | undefined>;
  /** The indices of the selected links, of one selected node's links, or of those between several selected nodes. */
  linksInSelection: ReadonlySignal<Uint32Array>;
  select: (nodes?: number | number[]) => void;
  selectLinks: (links: Link[]) => void;
  /** Adds the link to the selected ones, or takes it out. */
  toggleLink: (link: Link) => void;
  hover: (node: number | undefined) => void;
  setLinkStart: (node: number | undefined) => void;
}

function linksAmong(links: Uint32Array, nodes: Set<number>): Uint32Array {
  const ends = (link: number): number =>
    Number(nodes.has(links[2 * link])) + Number(nodes.has(links[2 * link + 1]));
  return linksWhere({ links }, (link) => ends(link) >= Math.min(2, nodes.size));
}

export function createSelection(
  { names, links }: Scenario,
  layoutVersion: ReadonlySignal<number>,
): Selection {
  const [chosenNodes, setNodes] = scopedTo<number[]>(layoutVersion, []);
  const [chosenLinks, setLinks] = scopedTo<Link[]>(layoutVersion, []);
  const [hovered, hover] = scopedTo<number | undefined>(layoutVersion, undefined);
  const [linkStart, setLinkStart] = scopedTo<number | undefined>(layoutVersion, undefined);

  // Undo can take away a node or a link that is still chosen.
  const exists = (node: number | undefined): boolean => node !== undefined && node < names.value.length;
  const indexOf = (link: Link): number => indexOfLink({ links: links.value }, link);
  const selectedNodes = computed(() => chosenNodes.value.filter(exists));
  const selectedLinks = computed(() => chosenLinks.value.filter((link) => indexOf(link) >= 0));

  function choose(nodes: number[], someLinks: Link[]): void {
    batch(() => {
      setNodes(nodes);
      setLinks(someLinks);
    });
  }

  return {
    selectedNodes,
    selectedLinks,
    focus: computed(() => selectedNodes.value.at(-1)),
    hovered: computed(() => (exists(hovered.value) ? hovered.value : undefined)),
    linkStart: computed(() => (exists(linkStart.value) ? linkStart.value : undefined)),
    linksInSelection: computed(() =>
      selectedNodes.value.length > 0
        ? linksAmong(links.value, new Set(selectedNodes.value))
        : Uint32Array.from(selectedLinks.value, indexOf),
    ),
    select: (nodes = []) => choose(typeof nodes === "number" ? [nodes] : nodes, []),
    selectLinks: (someLinks) => choose([], someLinks),
    toggleLink(link) {
      const others = selectedLinks.peek().filter((other) => !other.every((end) => link.includes(end)));
      choose([], others.length < selectedLinks.peek().length ? others : [...others, link]);
    },
    hover,
    setLinkStart,
  };
}
