import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { setColluders } from "../state/colluding";
import { colluders, DEFAULT_STRATEGY, graph, knownMonitors } from "../state/document";
import { query } from "../state/queries";
import { intercepted, resultOf } from "../state/results";
import { percent, ratio } from "../ui/format";
import { NumberField } from "../ui/NumberField";

const MAX_SIZE = 4;

const size = signal(3);

const best = query("choose", () => ({
  strategy: DEFAULT_STRATEGY,
  aim: { count: Math.min(size.value, graph.value.nodes) },
  byGain: false,
  monitors: knownMonitors.value,
})).answer;

function score(): string {
  const [mine, toPlace] = [resultOf(DEFAULT_STRATEGY).count, size.value - colluders.value.length];
  if (toPlace !== 0) return toPlace > 0 ? `Place ${toPlace} more.` : `That is ${-toPlace} too many.`;
  if (!mine || !best.value) return "Scoring…";
  const points = Math.floor(100 * ratio(intercepted(mine), best.value.intercepted));
  const [yours, theirs] = [intercepted(mine), best.value.intercepted].map((pairs) =>
    percent(ratio(pairs, mine.pairs)),
  );
  return `Score: ${points} of 100. You intercept ${yours}; the ${best.value.proven ? "true best" : "best found"} is ${theirs}.`;
}

/** Scores the colluders on the canvas against the best set of their size. */
export function Challenge(): JSX.Element {
  return (
    <>
      <NumberField label="Colluders to place" value={size} min={1} max={MAX_SIZE} />
      <p class="try" role="status" data-testid="score">
        <b>{score()}</b>
      </p>
      <button
        type="button"
        disabled={!best.value}
        onClick={() => best.value && setColluders(best.value.colluders)}
      >
        Show the best
      </button>
    </>
  );
}
