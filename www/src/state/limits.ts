/** The limits of the engine's readers. A unit test holds these to the engine's own. */

import type { Doc } from "../engine/pkg/waylay";
import { grouped } from "../ui/format";

export const MAX_NODES = 1_000_000;
export const MAX_LINKS = 10_000_000;

/** Why `doc` could not be opened again, if it could not. */
export function exceededLimit({ names, links }: Doc): string | undefined {
  if (names.length > MAX_NODES) return `a network may have at most ${grouped(MAX_NODES)} nodes`;
  if (links.length / 2 > MAX_LINKS) return `a network may have at most ${grouped(MAX_LINKS)} links`;
  return undefined;
}
