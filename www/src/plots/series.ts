import type { Palette } from "../canvas/palette";
import type { Pick, Strategy, SweepPoint } from "../engine/pkg/waylay";
import { STRATEGIES } from "../state/strategies";
import { percent, plural } from "../ui/format";

export const PICK_WORDS: Record<Pick, string> = { random: "at random", degree: "by degree" };
export const PICK_DASHES: Record<Pick, string | undefined> = { random: undefined, degree: "5 4" };
export const PLOT_KEY = "● at random: mean, its 95 % interval, and a band for 90 % of draws.  □ by degree.";

export function seriesColour(p: Palette, strategy: Strategy): string {
  const colours: Record<Strategy, string> = {
    honest: p.arrow,
    "loop-free": p.target,
    independent: p.accent,
    "rho-star": p.colluder,
    "exit-node": p.wonArrow,
    optimal: p.ink,
    "optimal-nonuniform": p.dots[1],
    "black-hole": p.lost,
    custom: p.ink,
  };
  return colours[strategy];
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
  const doubt =
    pick === "random" ? ` (${interval.map(percent).join(" to ")}, ${plural(trials, "draw")})` : "";
  return `${size} ${PICK_WORDS[pick]}, ${STRATEGIES[strategy].plain}: ${is_lower_bound ? "at least " : ""}${percent(mean)}${doubt}`;
}
