import { ratio } from "../../ui/format";
import { type Result, unprovenPairs } from "../../workspace/figures";
import type { Workspace } from "../../workspace/workspace";
import { FATE_WORDS } from "../picture/nodeStyles";

/** A bar's parts from left to right, each with its words in the key. */
export const PARTS = {
  undivided: "intercepted",
  honest: FATE_WORDS.anyway,
  gain: FATE_WORDS.won,
  lost: FATE_WORDS.lost,
  unproven: "not ruled out",
};
export type Part = keyof typeof PARTS;

function fractionOf({ count, estimate }: Result): number | undefined {
  return count ? ratio(count.intercepted, count.pairs) : estimate?.fraction;
}

/** As fractions of all pairs. Lost pairs count as intercepted, so all but the last add up to the bar's figure. */
export function partsOf(workspace: Workspace, result: Result): Record<Part, number> {
  const { resultOf } = workspace.counts;
  const { count } = result;
  const lost = count ? ratio(count.lost, count.pairs) : 0;
  const delivered = (fractionOf(result) ?? 0) - lost;
  const unproven = count ? ratio(unprovenPairs(count), count.pairs) : 0;
  const truthful = fractionOf(resultOf("honest"));
  // What the lie gains is not known until the honest count is.
  if (truthful === undefined) return { undivided: delivered, honest: 0, gain: 0, lost, unproven };
  const honest = Math.min(delivered, truthful);
  return { undivided: 0, honest, gain: delivered - honest, lost, unproven };
}
