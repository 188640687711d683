import type { Pick, Strategy, SweepPoint } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { percent, plural } from "../../ui/format";
import type { Palette } from "../../ui/palette";
import { DEFAULT_STRATEGY } from "../../workspace/scenario";

export const PICK_WORDS: Record<Pick, string> = { random: "at random", degree: "by degree" };
export const PICK_DASHES: Record<Pick, string | undefined> = { random: undefined, degree: "5 4" };
export const PLOT_KEY = "● at random: mean, its 95 % interval, and a band for 90 % of draws.  □ by degree.";

/** The truth is grey and the default strategy has the colluders' colour. The others take theirs in the order of the bars. */
export function seriesColour(p: Palette, strategy: Strategy): string {
  if (strategy === "honest") return p.arrow;
  if (strategy === DEFAULT_STRATEGY) return p.colluder;
  const colours = [p.target, p.accent, p.wonArrow, p.ink, p.dots[1], p.lost, p.anyway, p.won];
  const others = STRATEGY_NAMES.filter((name) => name !== "honest" && name !== DEFAULT_STRATEGY);
  return colours[others.indexOf(strategy) % colours.length];
}

export function describe({
  size,
  pick,
  strategy,
  mean,
  interval,
  trials,
  is_lower_bound,
}: SweepPoint): string {
  const range =
    pick === "random" ? ` (${interval.map(percent).join(" to ")}, ${plural(trials, "draw")})` : "";
  return `${size} ${PICK_WORDS[pick]}, ${STRATEGIES[strategy].label}: ${is_lower_bound ? "at least " : ""}${percent(mean)}${range}`;
}
