/** The marking of a student's beliefs for the next round. */

import type { Offer, TableRow } from "../../engine/pkg/waylay";
import { shortened } from "../../ui/format";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import type { Workspace } from "../../workspace/workspace";

/** A typed belief; nothing if it is not one. */
export function readBelief(text: string): number | undefined {
  const typed = text.normalize("NFKC").trim().toLowerCase();
  if (/^(∞|inf(inity|inite)?|oo|none|[-–—])$/.test(typed)) return UNREACHABLE;
  return /^\d{1,10}$/.test(typed) ? Number(typed) : undefined;
}

const name = (workspace: Workspace, node: number): string => {
  const { names } = workspace.scenario;
  return shortened(names.value[node], 24);
};

/** The slip that would have led to `guess`, if it is one of the usual ones. `rows` are by router. */
function slip(
  workspace: Workspace,
  router: number,
  guess: number,
  rows: TableRow[],
  infinity: number,
): string {
  const { offers, oldBelief } = rows[router];
  if (guess >= infinity) return "";
  const slips: [(offer: Offer) => boolean, (from: string) => string][] = [
    [({ total }) => total === guess, (from) => `${guess} is the sum by way of ${from}, but not the least.`],
    [
      ({ from, cost, isPoisoned }) => isPoisoned && rows[from].oldBelief + cost === guess,
      (from) =>
        `${from} forwards to ${name(workspace, router)}, so with poison reverse it announces infinity.`,
    ],
    [
      ({ from, cost }) => rows[from].belief + cost === guess,
      (from) => `${from} only learns that in this round, so ${name(workspace, router)} hears it in the next.`,
    ],
    [({ says }) => says === guess, (from) => `The cost of the link to ${from} is missing.`],
  ];
  for (const [fits, explain] of slips) {
    const offer = offers.find(fits);
    if (offer) return explain(name(workspace, offer.from));
  }
  return guess === oldBelief ? "A distance is worked out afresh in each round." : "";
}

/** Message by message: why the router holds what it does after the event. `before` is its distance until then. */
export function explanationOfEvent(
  workspace: Workspace,
  router: number,
  row: TableRow,
  before: number,
): string {
  const [who, via] = [name(workspace, router), row.nextHops.map((next) => name(workspace, next))];
  if (workspace.moment.crashed.value.has(router)) return `${who} is down, and has no table.`;
  if (row.belief === before)
    return `${who} keeps ${distanceText(before)}. Only a shorter offer, or other news from its next hop, would change that.`;
  if (row.belief === UNREACHABLE)
    return `${who} loses its route${row.offers.length > 0 ? ", and no offer is below infinity" : ""}.`;
  const why =
    row.belief < before
      ? "that is shorter than what it had"
      : "a router takes its next hop's word even when it is worse";
  return `${who} now has ${row.belief}, through ${via}: ${why}.`;
}

/** Why `guess` is not what the router believes after the round. */
export function explanation(
  workspace: Workspace,
  router: number,
  guess: number,
  rows: TableRow[],
  infinity: number,
): string {
  const { offers, belief } = rows[router];
  const sums = offers
    .filter(({ says }) => says !== UNREACHABLE)
    .map(({ from, says, cost }) => `${says} + ${cost} from ${name(workspace, from)}`);
  const heard = sums.length > 0 ? `hears ${sums.join(", ")}` : "hears of no route";
  const limit = belief === UNREACHABLE && sums.length > 0 ? ` ${infinity} or more counts as infinity.` : "";
  const working = `${name(workspace, router)} ${heard}, so its distance is ${distanceText(belief)}.${limit}`;
  return `${slip(workspace, router, guess, rows, infinity)} ${working}`.trim();
}
