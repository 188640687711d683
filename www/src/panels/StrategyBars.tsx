import type { JSX } from "preact";
import type { Strategy } from "../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../engine/strategies";
import { changeSetup, strategy } from "../state/document";
import { intercepted, isCounted, resultOf, unprovenPairs } from "../state/results";
import { percent, percentFigure, ratio } from "../ui/format";

function Bar({ name }: { name: Strategy }): JSX.Element {
  const { label, term, help } = STRATEGIES[name];
  const { count, progress, isFinal, estimate } = resultOf(name);
  const share = (pairs: number): number => ratio(pairs, count?.pairs ?? 0);
  const [taken, lost, open] = count
    ? [intercepted(count), count.lost, unprovenPairs(count)].map(share)
    : [estimate?.fraction ?? 0, 0, 0];
  const remark =
    lost > 0
      ? ` Here ${percent(lost)} are lost.`
      : open > 0
        ? ` Between ${percent(taken)} and ${percent(taken + open)}.`
        : "";
  return (
    <label class="bar" title={help + remark} data-strategy={name} data-pending={!count}>
      <input
        type="radio"
        name="strategy"
        checked={strategy.value === name}
        onChange={() => changeSetup({ strategy: name })}
      />
      <span class="bar-name">
        {label} <small>{term}</small>
      </span>
      <span class={count || estimate ? "track" : "track blank"}>
        <span class="taken" style={{ width: `${100 * (taken - lost)}%` }} />
        <span class="dropped" style={{ width: `${100 * lost}%` }} />
        <span class="unproven" style={{ width: `${100 * open}%` }} />
        {!isFinal && <span class="underway" style={{ width: `${100 * progress}%` }} />}
      </span>
      <span class="bar-value">
        {count ? (
          `${open > 0 ? "≥" : ""}${percentFigure(taken)}`
        ) : estimate ? (
          `≈${percentFigure(taken)}`
        ) : isCounted(name) ? (
          "…"
        ) : (
          <small>click</small>
        )}
      </span>
    </label>
  );
}

export function StrategyBars(): JSX.Element {
  return (
    <div class="bars" role="radiogroup" aria-label="Strategy, with the percentage that it intercepts">
      {STRATEGY_NAMES.filter((name) => name !== "custom" || isCounted(name)).map((name) => (
        <Bar key={name} name={name} />
      ))}
      <p class="muted help">{STRATEGIES[strategy.value].help}</p>
    </div>
  );
}
