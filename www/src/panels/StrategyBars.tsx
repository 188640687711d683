import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Strategy } from "../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../engine/strategies";
import { changeSetup, hasCosts, strategy } from "../state/document";
import { currentLesson } from "../state/lesson";
import { BEST_WITHOUT_LOOPS, showsLoop } from "../state/loops";
import {
  figureOf,
  intercepted,
  isCounted,
  type Result,
  resultOf,
  UNPROVEN_NOTE,
  unprovenPairs,
} from "../state/results";
import { percent, ratio } from "../ui/format";
import { Icon } from "../ui/Icon";

const MAIN = STRATEGY_NAMES.filter((name) => STRATEGIES[name].isMain);

/** A bar's parts from left to right, each with its words in the key. */
const PARTS = {
  honest: "seen anyway",
  gain: "gained by lying",
  lost: "lost",
  unproven: "not ruled out",
};
type Part = keyof typeof PARTS;

/** Where "More strategies" was opened. Another lesson begins with its own bars again. */
const expandedIn = signal<{ lesson?: string } | undefined>(undefined);

function helpOn(name: Strategy): string {
  return STRATEGIES[name][hasCosts.value ? "helpWithCosts" : "help"];
}

function fractionOf({ count, estimate }: Result): number | undefined {
  return count ? ratio(intercepted(count), count.pairs) : estimate?.fraction;
}

/** As fractions of all pairs. Lost pairs count as intercepted, so the first three add up to the bar's figure. */
function partsOf(result: Result): Record<Part, number> {
  const { count } = result;
  const lost = count ? ratio(count.lost, count.pairs) : 0;
  const delivered = (fractionOf(result) ?? 0) - lost;
  const honest = Math.min(delivered, fractionOf(resultOf("honest")) ?? delivered);
  const unproven = count ? ratio(unprovenPairs(count), count.pairs) : 0;
  return { honest, gain: delivered - honest, lost, unproven };
}

function Bar({ name }: { name: Strategy }): JSX.Element {
  const { label, term } = STRATEGIES[name];
  const result = resultOf(name);
  const figure = figureOf(result);
  const widths = Object.entries(partsOf(result)) as [Part, number][];
  const inWords = widths
    .flatMap(([part, width]) => (width > 1e-12 ? `${percent(width)} ${PARTS[part]}` : []))
    .join(", ");
  return (
    <label
      class="bar"
      title={`${helpOn(name)}\n${inWords}`}
      data-strategy={name}
      data-pending={!result.count}
    >
      <input
        type="radio"
        name="strategy"
        checked={strategy.value === name}
        onChange={() => changeSetup({ strategy: name })}
      />
      <span class="bar-name">
        {label} <small>{term}</small>
      </span>
      <span class="bar-value">{figure ?? (isCounted(name) ? "…" : <small>click</small>)}</span>
      <span class={figure ? "track" : "track blank"}>
        {widths.map(([part, width]) => (
          <span key={part} data-part={part} style={{ width: `${100 * width}%` }} />
        ))}
        {!result.isFinal && <span class="underway" style={{ width: `${100 * result.progress}%` }} />}
      </span>
      <span class="unseen">{inWords}</span>
    </label>
  );
}

/** Names only the parts that these bars can have. */
function Key({ shown }: { shown: Strategy[] }): JSX.Element {
  const canHave: Record<Part, (name: Strategy) => boolean> = {
    honest: () => true,
    gain: (name) => name !== "honest",
    lost: (name) => STRATEGIES[name].guarantee === "none",
    unproven: (name) => partsOf(resultOf(name)).unproven > 0,
  };
  return (
    <ul class="bar-key" aria-hidden="true">
      {(Object.keys(PARTS) as Part[])
        .filter((part) => shown.some(canHave[part]))
        .map((part) => (
          <li key={part}>
            <span data-part={part} />
            {PARTS[part]}
          </li>
        ))}
    </ul>
  );
}

/** A strategy is counted only while its bar is shown. */
export function StrategyBars(): JSX.Element {
  const { id: lesson, bars = MAIN } = currentLesson.value ?? {};
  const isExpanded = expandedIn.value !== undefined && expandedIn.value.lesson === lesson;
  const added = isExpanded ? STRATEGY_NAMES : bars.length > 0 ? [strategy.value] : [];
  const shown = [...new Set([...bars, ...added, ...(showsLoop.value ? [BEST_WITHOUT_LOOPS] : [])])].filter(
    (name) => name !== "custom" || isCounted(name),
  );
  // The headline explains the chosen strategy's star.
  const needsNote = shown.some(
    (name) => name !== strategy.value && resultOf(name).count?.precision === "unproven",
  );
  const toggle = (): void => {
    expandedIn.value = isExpanded ? undefined : { lesson };
  };
  return (
    <div class="bars">
      {shown.length > 0 && (
        <>
          <div role="radiogroup" aria-label="Strategy, with the percentage that it intercepts">
            {shown.map((name) => (
              <Bar key={name} name={name} />
            ))}
          </div>
          <Key shown={shown} />
          {needsNote && <p class="muted footnote">{UNPROVEN_NOTE}</p>}
          <p class="muted help">{helpOn(strategy.value)}</p>
        </>
      )}
      <button type="button" class="quiet small more" aria-expanded={isExpanded} onClick={toggle}>
        More strategies <Icon name="open" />
      </button>
    </div>
  );
}
