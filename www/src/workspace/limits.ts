import { CATALOGUE } from "../engine/pkg/catalogue";
import type { Doc } from "../engine/pkg/waylay";
import { runsUnder } from "../engine/strategies";
import { grouped } from "../ui/format";
import { linksAfter } from "./changedLinks";
import { changesByPhase } from "./events";
import { DEFAULT_STRATEGY } from "./scenario";

export const {
  maxNodes: MAX_NODES,
  maxLinks: MAX_LINKS,
  maxBytes: MAX_BYTES,
  maxTotalCost: MAX_TOTAL_COST,
} = CATALOGUE;

function totalCost({ links, costs }: Pick<Doc, "links" | "costs">): number {
  return costs?.reduce((sum, cost) => sum + cost, 0) ?? links.length / 2;
}

function hasTooCostlyChange(doc: Doc): boolean {
  const changes = changesByPhase(doc.setup).filter((change) => change !== undefined);
  const addedAtMost = changes.reduce((sum, { cost }) => sum + (cost ?? 0), 0);
  if (addedAtMost === 0 || totalCost(doc) + addedAtMost <= MAX_TOTAL_COST) return false;
  return changes.some((_, last) => totalCost(linksAfter(doc, changes.slice(0, last + 1))) > MAX_TOTAL_COST);
}

/** Why `doc` may not take the place of `before`: it could not be opened again, or its timeline could not be played. */
export function exceededLimit(doc: Doc, before: Doc): string | undefined {
  const { names, links, setup } = doc;
  if (setup.events && (setup.changes?.length || setup.infinity || setup.poison_reverse))
    return "that belongs to rounds, and this scenario runs message by message";
  if (setup.protocol === "policy" && (setup.game || setup.events))
    return "that belongs to distance vectors, and has no meaning under policy";
  if (!runsUnder(setup.strategy ?? DEFAULT_STRATEGY, setup.protocol))
    return "that strategy belongs to the other way of routing";
  if (names.length > MAX_NODES) return `a network may have at most ${grouped(MAX_NODES)} nodes`;
  if (links.length / 2 > MAX_LINKS) return `a network may have at most ${grouped(MAX_LINKS)} links`;
  const costLimit = `the costs of all links may add up to at most ${grouped(MAX_TOTAL_COST)}`;
  if (totalCost(doc) > MAX_TOTAL_COST) return costLimit;
  // A file may come with such changes, and must stay editable so that they can be removed.
  return hasTooCostlyChange(doc) && !hasTooCostlyChange(before)
    ? `${costLimit}, also after each change`
    : undefined;
}
