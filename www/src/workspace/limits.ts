import { CATALOGUE } from "../engine/pkg/catalogue";
import type { Doc } from "../engine/pkg/waylay";
import { grouped } from "../ui/format";

export const {
  maxNodes: MAX_NODES,
  maxLinks: MAX_LINKS,
  maxBytes: MAX_BYTES,
  maxTotalCost: MAX_TOTAL_COST,
} = CATALOGUE;

/** Why `doc` could not be opened again, if it could not. */
export function exceededLimit({ names, links, costs }: Doc): string | undefined {
  if (names.length > MAX_NODES) return `a network may have at most ${grouped(MAX_NODES)} nodes`;
  if (links.length / 2 > MAX_LINKS) return `a network may have at most ${grouped(MAX_LINKS)} links`;
  if (costs && costs.reduce((sum, cost) => sum + cost, 0) > MAX_TOTAL_COST)
    return `the costs of all links may add up to at most ${grouped(MAX_TOTAL_COST)}`;
  return undefined;
}
