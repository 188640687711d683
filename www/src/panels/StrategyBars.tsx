import type { JSX } from "preact";
import type { Strategy } from "../engine/pkg/waylay";
import { changeSetup, strategy } from "../state/document";
import { hasCustom, intercepted, resultOf } from "../state/results";
import { BUILT_IN, STRATEGIES, STRATEGY_NAMES } from "../state/strategies";
import { percent, percentFigure, ratio } from "../ui/format";

function Bar({ name }: { name: Strategy }): JSX.Element {
  const { plain, term, help } = STRATEGIES[name];
  const { count, progress } = resultOf(name);
  const share = (pairs: number): number => ratio(pairs, count?.pairs ?? 0);
  const [taken, lost] = count ? [share(intercepted(count)), share(count.lost)] : [0, 0];
  return (
    <label
      class="bar"
      title={lost > 0 ? `${help} Here ${percent(lost)} are lost.` : help}
      data-strategy={name}
      data-pending={!count}
    >
      <input
        type="radio"
        name="strategy"
        checked={strategy.value === name}
        onChange={() => changeSetup({ strategy: name })}
      />
      <span class="bar-name">
        {plain} <small>{term}</small>
      </span>
      <span class="track">
        <span class="taken" style={{ width: `${100 * (taken - lost)}%` }} />
        <span class="dropped" style={{ width: `${100 * lost}%` }} />
        {!count && <span class="underway" style={{ width: `${100 * progress}%` }} />}
      </span>
      <span class="bar-value">{count ? percentFigure(taken) : "…"}</span>
    </label>
  );
}

export function StrategyBars(): JSX.Element {
  return (
    <div class="bars" role="radiogroup" aria-label="Strategy, with the percentage that it intercepts">
      {(hasCustom.value ? STRATEGY_NAMES : BUILT_IN).map((name) => (
        <Bar key={name} name={name} />
      ))}
      <p class="muted help">{STRATEGIES[strategy.value].help}</p>
    </div>
  );
}
