import { computed } from "@preact/signals";
import type { Strategy } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { derived, perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import { currentStep, isFollowing } from "../lessons/current";
import { BEST_WITHOUT_LOOPS, showsLoop } from "./loops";

const MAIN = STRATEGY_NAMES.filter((name) => STRATEGIES[name].isMain);

/** Whether "More strategies" is open. Each step of a lesson begins with its own bars again. */
export const barExpansion = perWorkspace(({ history }) =>
  scopedTo(
    computed(() => history.snapshot.value.lesson && history.layoutVersion.value),
    false,
  ),
);

export const shownBars = derived((workspace): Strategy[] => {
  const { lies, strategy } = workspace.scenario;
  const named = currentStep(workspace)?.view?.bars ?? [];
  if (isFollowing(workspace) && named.length === 0) return [];
  if (!workspace.editor.allows("strategy")) return [strategy.value];
  const offered: Strategy[] = [
    ...(named.length > 0 ? named : MAIN),
    ...(barExpansion(workspace)[0].value && !isFollowing(workspace) ? STRATEGY_NAMES : []),
    ...(lies.value.length > 0 ? (["custom"] as const) : []),
    strategy.value,
    ...(showsLoop(workspace) ? [BEST_WITHOUT_LOOPS] : []),
  ];
  return [...new Set(offered)]
    .filter((name) => workspace.scenario.strategyNames.value.includes(name))
    .filter((name) => name !== "custom" || workspace.counts.isCounted(name));
});
