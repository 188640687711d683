/** Links that fail or change their cost after settling. */

import { Priority } from "../../engine/messages";
import type { Change } from "../../engine/pkg/waylay";
import { commandTable } from "../../ui/command";
import { outcomeInWords } from "../../workspace/changedLinks";
import type { Link } from "../../workspace/edits";
import { derived, perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { addEvent } from "../messages/events";

// Any edit of the network may renumber the link's ends.
const changeField = perWorkspace((workspace) => {
  const { graph } = workspace.scenario;
  return scopedTo<Link | undefined>(graph, undefined);
});

/** The link for which a change is being typed. */
export const editedChange = derived((workspace) => {
  const { allows } = workspace.editor;
  return allows("timeline") ? changeField(workspace)[0].value : undefined;
});

export function editChange(workspace: Workspace, link: Link | undefined): void {
  const { allows } = workspace.editor;
  changeField(workspace)[1](allows("timeline") ? link : undefined);
}

/** Of the changed link's two ends, the one whose routes take more rounds to settle again. */
async function mostAffectedEnd(
  workspace: Workspace,
  change: Change<number>,
  task: TaskContext,
): Promise<number> {
  const { roundsQuestion } = workspace.timeline;
  const { changes, setup } = workspace.scenario;
  const { solved, timeline } = roundsQuestion.peek();
  const changed = { ...timeline, infinity: setup.peek().infinity, changes: [...changes.peek(), change] };
  const rounds = await Promise.all(
    change.link.map(async (end) => {
      const { phases } = await task.run(
        "history",
        { solved, timeline: changed, target: end },
        { priority: Priority.message },
      );
      return phases[phases.length - 1].rounds;
    }),
  );
  return change.link[rounds[1] > rounds[0] ? 1 : 0];
}

function appendChange(workspace: Workspace, change: Change<number>, shownTarget: number): void {
  const { editSetup } = workspace.editor;
  const { changes, linkInWords } = workspace.scenario;
  const { setScreen, tool } = workspace.screen;
  const { select } = workspace.selection;
  const { announce } = workspace.notices;
  const { dispatch } = workspace.timeline;
  if (!editSetup({ changes: [...changes.peek(), change], target: shownTarget })) return;
  if (tool.peek() === "change") setScreen({ tool: "collude" });
  select();
  announce(`After settling, ${linkInWords(change.link)} ${outcomeInWords(change)}.`);
  dispatch({ type: "play-last-change" });
}

/** Message by message, a change is an event, which happens now. */
export function addLinkEvent(workspace: Workspace, event: Change<number> & { silent?: boolean }): void {
  const { setScreen, tool } = workspace.screen;
  if (addEvent(workspace, event) && tool.peek() === "change") setScreen({ tool: "speak" });
}

/** Puts a change after the others, and plays it. Without a cost, the link fails. */
export async function addChange(workspace: Workspace, [a, b]: Link, cost?: number): Promise<void> {
  const { doc, target } = workspace.scenario;
  const { runTask } = workspace.tasks;
  const change: Change<number> = { link: [a, b], cost };
  if (workspace.scenario.isByMessage.peek()) return addLinkEvent(workspace, change);
  const chosen = target.peek();
  if (chosen !== undefined) return appendChange(workspace, change, chosen);
  const chooseTarget = async (task: TaskContext): Promise<void> =>
    appendChange(workspace, change, await mostAffectedEnd(workspace, change, task));
  return runTask("Choosing a target", "The link was not changed", chooseTarget, {
    dependsOn: () => doc.value,
  });
}

export function removeChange(workspace: Workspace, index: number): void {
  const { changes } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const kept = changes.peek().toSpliced(index, 1);
  // Their switches go with the last change, so that the scenario is a plain one again.
  editSetup(
    kept.length > 0
      ? { changes: kept }
      : { changes: undefined, infinity: undefined, poison_reverse: undefined },
  );
}

export const changeCommands = perWorkspace((workspace) => {
  const { allows } = workspace.editor;
  const { selectedLinks } = workspace.selection;
  return commandTable({
    changeLink: {
      label: "Cut or change the selected link, after settling",
      keys: ["X"],
      isLocal: true,
      isEnabled: () => allows("timeline") && selectedLinks.value.length === 1,
      run: () => editChange(workspace, selectedLinks.value[0]),
    },
  });
});
