/** Whether "all delivered" rests on ties being broken afresh for each packet, which real routers do not do. */

import { batch } from "@preact/signals";
import { Priority } from "../../engine/messages";
import type { Strategy } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { derived, perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";

export const BEST_WITHOUT_LOOPS: Strategy = "loop-free-nonuniform";

const search = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { isHeadlineFinal } = workspace.counts;
  const { strategy } = workspace.scenario;
  const { solved } = workspace.routes;
  return query(
    "loopingTarget",
    () =>
      isHeadlineFinal.value && STRATEGIES[strategy.value].guarantee !== "loop-free"
        ? solved.value
        : undefined,
    { priority: Priority.task },
  );
});

/** A target on the way to which a message can revisit a node. */
const loopingTarget = derived((workspace) => search(workspace).answer.value?.target);

/** What is known of loops. "None" is said only when it is certain. */
export const loopStatus = derived((workspace): "none" | "found" | "checking" | "unchecked" => {
  const { strategy } = workspace.scenario;
  const { headline } = workspace.counts;
  // A path shows its own loops, so under policy there are none.
  if (workspace.scenario.isByPolicy.value || STRATEGIES[strategy.value].guarantee === "loop-free")
    return "none";
  const { status, answer } = search(workspace).state.value;
  if (answer) return answer.target === undefined ? "none" : "found";
  return status === "failed" || headline.value.isStopped ? "unchecked" : "checking";
});

const loopNote = perWorkspace((workspace) => {
  const { layoutVersion } = workspace.history;
  return scopedTo(layoutVersion, false);
});

export const showsLoop = derived((workspace) => {
  const { allows } = workspace.editor;
  return loopNote(workspace)[0].value && allows("strategy") && !workspace.scenario.isByPolicy.value;
});

export function showLoop(workspace: Workspace): void {
  const { asDrawn } = workspace.routes;
  const { editSetup } = workspace.editor;
  const { target } = workspace.scenario;
  const { goTo } = workspace.timeline;
  batch(() => {
    if (!asDrawn.peek()?.cycle)
      editSetup({ target: loopingTarget(workspace) ?? target.peek(), source: undefined });
    goTo({});
    loopNote(workspace)[1](true);
  });
}

export function hideLoop(workspace: Workspace): void {
  loopNote(workspace)[1](false);
}
