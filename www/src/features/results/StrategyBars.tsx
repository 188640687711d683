import type { JSX } from "preact";
import type { Strategy } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { percent } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { useWorkspace } from "../../workspace/context";
import { figureOf, UNPROVEN_NOTE } from "../../workspace/figures";
import type { Workspace } from "../../workspace/workspace";
import { isFollowing } from "../lessons/current";
import { PARTS, type Part, partsOf } from "./barParts";
import { barExpansion, shownBars } from "./shownBars";

function helpOn(workspace: Workspace, name: Strategy): string {
  const { hasCosts, isByPolicy } = workspace.scenario;
  if (isByPolicy.value && name === "honest")
    return "Colluders follow the protocol, and see only what passes them anyway.";
  return STRATEGIES[name][hasCosts.value ? "helpWithCosts" : "help"];
}

function Bar({ name }: { name: Strategy }): JSX.Element {
  const workspace = useWorkspace();
  const { isCounted, resultOf } = workspace.counts;
  const { strategy } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { label, term } = STRATEGIES[name];
  const result = resultOf(name);
  const figure = figureOf(result);
  const widths = Object.entries(partsOf(workspace, result)) as [Part, number][];
  const inWords = widths
    .flatMap(([part, width]) => (width > 1e-12 ? `${percent(width)} ${PARTS[part]}` : []))
    .join(", ");
  return (
    <label
      class="bar"
      title={`${helpOn(workspace, name)}\n${inWords}`}
      data-strategy={name}
      data-pending={!result.count}
    >
      <input
        type="radio"
        name="strategy"
        checked={strategy.value === name}
        onChange={() => editSetup({ strategy: name })}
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
  const workspace = useWorkspace();
  const { resultOf } = workspace.counts;
  const canHave: Record<Part, (name: Strategy) => boolean> = {
    undivided: () => false,
    honest: () => true,
    gain: (name) => name !== "honest",
    lost: (name) => STRATEGIES[name].guarantee === "none",
    unproven: (name) => partsOf(workspace, resultOf(name)).unproven > 0,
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
export function StrategyBars(): JSX.Element | null {
  const workspace = useWorkspace();
  const { strategy } = workspace.scenario;
  const { resultOf } = workspace.counts;
  const [shown, [isExpanded, expand]] = [shownBars(workspace), barExpansion(workspace)];
  const isFixed = isFollowing(workspace) || !workspace.editor.allows("strategy");
  if (shown.length === 0) return null;
  // The headline explains the chosen strategy's star.
  const needsNote = shown.some(
    (name) => name !== strategy.value && resultOf(name).count?.precision === "unproven",
  );
  return (
    <div class="bars">
      <div role="radiogroup" aria-label="Strategy, with the percentage that it intercepts">
        {shown.map((name) => (
          <Bar key={name} name={name} />
        ))}
      </div>
      <Key shown={shown} />
      {needsNote && <p class="muted footnote">{UNPROVEN_NOTE}</p>}
      {!isFollowing(workspace) && <p class="muted help">{helpOn(workspace, strategy.value)}</p>}
      {!isFixed && (
        <button
          type="button"
          class="quiet small more"
          aria-expanded={isExpanded.value}
          onClick={() => expand(!isExpanded.value)}
        >
          More strategies <Icon name="open" />
        </button>
      )}
    </div>
  );
}
