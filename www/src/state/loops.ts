/** Whether "all delivered" rests on ties being broken afresh for each packet, which real routers do not do. */

import { batch, computed, signal } from "@preact/signals";
import { Priority } from "../engine/messages";
import type { Strategy } from "../engine/pkg/waylay";
import { STRATEGIES } from "../engine/strategies";
import { changeSetup, strategy, target } from "./document";
import { type Draft, snapshot } from "./history";
import { query } from "./queries";
import { isHeadlineFinal } from "./results";
import { routingSetup, view } from "./target";

export const BEST_WITHOUT_LOOPS: Strategy = "loop-free-nonuniform";

const search = query(
  "loopingTarget",
  () =>
    isHeadlineFinal.value && STRATEGIES[strategy.value].guarantee !== "loop-free"
      ? { setup: routingSetup.value }
      : undefined,
  { priority: Priority.task },
);

/** A target on the way to which a message can revisit a node. */
export const loopingTarget = computed(() => search.answer.value?.target);

const shownIn = signal<Draft | undefined>(undefined);

export const showsLoop = computed(() => shownIn.value === snapshot.value.draft);

export function showLoop(): void {
  batch(() => {
    if (!view.peek()?.cycle)
      changeSetup({ target: loopingTarget.peek() ?? target.peek(), source: undefined });
    shownIn.value = snapshot.peek().draft;
  });
}

export function hideLoop(): void {
  shownIn.value = undefined;
}
