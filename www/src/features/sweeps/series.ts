import type { Pick, Strategy, SweepPoint } from "../../engine/pkg/waylay";
import { runsUnder, STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { percent, plural } from "../../ui/format";
import type { Palette } from "../../ui/palette";
import { DEFAULT_STRATEGY } from "../../workspace/scenario";

export const PICK_WORDS: Record<Pick, string> = { random: "at random", degree: "by degree" };
export const PICK_DASHES: Record<Pick, string | undefined> = { random: undefined, degree: "5 4" };
export const PLOT_KEY = "● at random: mean, its 95 % interval, and a band for 90 % of draws.  □ by degree.";

/** The truth, the default strategy and the black hole have the colours of what they stand for on the canvas. */
export function seriesColour(p: Palette, strategy: Strategy): string {
  const own: Partial<Record<Strategy, string>> = {
    honest: p.anyway,
    [DEFAULT_STRATEGY]: p.colluder,
    "black-hole": p.lost,
    "cut-path": p.colluder,
    hijack: p.lost,
  };
  const [protocol] = STRATEGIES[strategy].protocols;
  return (
    own[strategy] ??
    p.series[STRATEGY_NAMES.filter((name) => !(name in own) && runsUnder(name, protocol)).indexOf(strategy)]
  );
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
