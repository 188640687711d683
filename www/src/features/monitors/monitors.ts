import type { Workspace } from "../../workspace/workspace";

/** Their switch goes with the last of them, so that the scenario is a plain one again. */
export function setMonitors(workspace: Workspace, nodes: number[]): void {
  const { editSetup } = workspace.editor;
  const all = [...new Set(nodes)];
  if (workspace.scenario.isByPolicy.peek())
    editSetup(all.length > 0 ? { validators: all } : { validators: undefined, check: undefined });
  else editSetup(all.length > 0 ? { monitors: all } : { monitors: undefined, monitors_hidden: undefined });
}

/** A colluder that is made a monitor turns honest. In a game, the engine's reply sees to that. */
export function toggleMonitor(workspace: Workspace, node: number): void {
  const { colluderSet, colluders, monitors, setup } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { notify } = workspace.notices;
  const [{ game }, others] = [setup.peek(), monitors.peek().filter((other) => other !== node)];
  if (!game && colluderSet.peek().has(node))
    editSetup({
      [`${workspace.scenario.monitorWord.peek()}s`]: [...others, node],
      colluders: colluders.peek().filter((other) => other !== node),
    });
  else if (others.length < monitors.peek().length) setMonitors(workspace, others);
  else if (!game || others.length < game.monitors) setMonitors(workspace, [...others, node]);
  else
    notify({
      topic: "outcome",
      tone: "info",
      text: "All monitors are placed. Click one to take it back.",
      isCurrent: workspace.history.untilNextAction(),
    });
}
