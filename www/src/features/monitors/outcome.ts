import type { Outcome, Precision } from "../../engine/pkg/waylay";
import { percent } from "../../ui/format";

const MARKS: Record<Precision, [before: string, after: string]> = {
  exact: ["", ""],
  estimate: ["≈", ""],
  "lower-bound": ["≥", ""],
  unproven: ["", "*"],
};

export function figureOfOutcome({ fraction, precision }: Outcome<number>): string {
  return MARKS[precision].join(percent(fraction));
}
