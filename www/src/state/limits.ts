import { CATALOGUE } from "../engine/pkg/catalogue";
import type { Doc } from "../engine/pkg/waylay";
import { grouped } from "../ui/format";

export const { maxNodes: MAX_NODES, maxLinks: MAX_LINKS, maxBytes: MAX_BYTES } = CATALOGUE;

/** Why `doc` could not be opened again, if it could not. */
export function exceededLimit({ names, links }: Doc): string | undefined {
  if (names.length > MAX_NODES) return `a network may have at most ${grouped(MAX_NODES)} nodes`;
  if (links.length / 2 > MAX_LINKS) return `a network may have at most ${grouped(MAX_LINKS)} links`;
  return undefined;
}
