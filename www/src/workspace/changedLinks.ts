/** The links as some changes leave them. */

import type { Change } from "../engine/pkg/waylay";
import { grouped } from "../ui/format";
import { indexOfLink, type Link } from "./edits";

/** In place of a failed link's cost. */
export const FAILED = 0;

export interface ChangedLinks {
  /** Those as drawn, and after them any new ones. */
  links: Uint32Array;
  /** Nothing if all are 1. */
  costs?: Uint32Array;
}

export function linksAfter(drawn: ChangedLinks, happened: Change<number>[]): ChangedLinks {
  let now = drawn;
  for (const { link, cost } of happened) {
    const found = indexOfLink(now, link);
    if (found < 0 && !cost) continue;
    const ends = found < 0 ? Uint32Array.from([...now.links, ...link]) : now.links;
    const amounts = new Uint32Array(ends.length / 2).fill(1);
    amounts.set(now.costs ?? []);
    amounts[found < 0 ? amounts.length - 1 : found] = cost ?? FAILED;
    now = { links: ends, costs: amounts };
  }
  return now;
}

/** The link's cost after these changes; `FAILED` if there is no such link then. */
export function costAfter(drawn: ChangedLinks, happened: Change<number>[], link: Link): number {
  const after = linksAfter(drawn, happened);
  const found = indexOfLink(after, link);
  return found < 0 ? FAILED : (after.costs?.[found] ?? 1);
}

export function outcomeInWords({ cost }: Change<number>): string {
  return cost ? `costs ${grouped(cost)}` : "fails";
}
