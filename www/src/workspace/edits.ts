/** Changes to a network. Each returns a new document. */

import type { Doc, Setup } from "../engine/pkg/waylay";
import { unlessAllOne, withAdded, withRemoved } from "./fields";
import { kindAsDrawn, withRelationships } from "./relationships";

export type Link = readonly [number, number];

/** a, b, … z, a2, b2, … */
function unusedName(names: string[]): string {
  const taken = new Set(names);
  for (let index = 0; ; index++) {
    const name = String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26) + 1);
    if (!taken.has(name)) return name;
  }
}

export function withNode(doc: Doc, point: readonly [number, number]): Doc {
  return withAdded(doc, { node: { name: unusedName(doc.names), point } });
}

/** Its place in `links` and `costs`, or -1. */
export function indexOfLink({ links }: Pick<Doc, "links">, [a, b]: Link): number {
  let end = links.indexOf(a);
  while (end >= 0 && links[end ^ 1] !== b) end = links.indexOf(a, end + 1);
  return end < 0 ? -1 : end >> 1;
}

export function hasLink(doc: Doc, link: Link): boolean {
  return indexOfLink(doc, link) >= 0;
}

export function withLink(doc: Doc, link: Link): Doc {
  if (link[0] === link[1] || hasLink(doc, link)) return doc;
  const linked = withAdded(doc, { link });
  return doc.setup.protocol === "policy"
    ? withRelationships(linked, [doc.links.length / 2], (added) => kindAsDrawn(linked, added))
    : linked;
}

export function linksWhere({ links }: Pick<Doc, "links">, isKept: (link: number) => boolean): Uint32Array {
  const kept = new Uint32Array(links.length / 2);
  let count = 0;
  for (let link = 0; link < kept.length; link++) if (isKept(link)) kept[count++] = link;
  return kept.subarray(0, count);
}

/** A change to a deleted link would otherwise bring it back, or do nothing. */
export function withoutChanges(setup: Setup<number>, isDeleted: (link: Link) => boolean): Setup<number> {
  const changes = setup.changes?.filter(({ link }) => !isDeleted(link));
  const events = setup.events?.filter((event) => !("link" in event && isDeleted(event.link)));
  if (events?.length !== setup.events?.length) return { ...setup, events };
  return changes?.length === setup.changes?.length ? setup : { ...setup, changes };
}

export function withoutLinks(doc: Doc, links: Link[]): Doc {
  const gone = new Set(links.map((link) => indexOfLink(doc, link)).filter((index) => index >= 0));
  if (gone.size === 0) return doc;
  const setup = withoutChanges(doc.setup, (link) => gone.has(indexOfLink(doc, link)));
  return withRemoved({ ...doc, setup }, { keptLinks: linksWhere(doc, (link) => !gone.has(link)) });
}

/** Gives the links at these indices one cost. */
export function withCost(doc: Doc, indices: Uint32Array, cost: number): Doc {
  if (indices.every((link) => (doc.costs?.[link] ?? 1) === cost)) return doc;
  const costs = doc.costs?.slice() ?? new Uint32Array(doc.links.length / 2).fill(1);
  for (const link of indices) costs[link] = cost;
  return { ...doc, costs: unlessAllOne(costs) };
}

export function withoutNodes(doc: Doc, nodes: number[]): Doc {
  const gone = new Set(nodes);
  const numbers = new Int32Array(doc.names.length);
  let kept = 0;
  for (let node = 0; node < numbers.length; node++) numbers[node] = gone.has(node) ? -1 : kept++;
  const { links } = doc;
  const keptLinks = linksWhere(
    doc,
    (link) => numbers[links[2 * link]] >= 0 && numbers[links[2 * link + 1]] >= 0,
  );
  return withRemoved(doc, { numbers, keptLinks });
}

/** Rounds a coordinate to a pixel at this `scale`, since further digits would only lengthen a shared link. */
export function roundedToPixel(along: number, scale: number): number {
  return Number(along.toFixed(Math.max(0, Math.min(20, Math.ceil(Math.log10(scale))))));
}

export function withMoved(doc: Doc, nodes: number[], step: readonly [number, number], scale: number): Doc {
  const positions = doc.positions.slice();
  for (const node of nodes)
    for (const axis of [0, 1])
      positions[2 * node + axis] = roundedToPixel(positions[2 * node + axis] + step[axis] / scale, scale);
  return { ...doc, positions };
}
