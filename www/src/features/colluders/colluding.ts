import { Priority } from "../../engine/messages";
import type { Pick } from "../../engine/pkg/waylay";
import { defaultStrategyUnder } from "../../engine/strategies";
import { UNREACHABLE } from "../../workspace/routes";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

export function setColluders(workspace: Workspace, nodes: number[]): void {
  const { editSetup } = workspace.editor;
  editSetup({ colluders: [...new Set(nodes)] });
}

export function toggleColluder(workspace: Workspace, node: number): void {
  const { colluderSet, colluders } = workspace.scenario;
  const others = colluders.peek().filter((other) => other !== node);
  setColluders(workspace, colluderSet.peek().has(node) ? others : [...others, node]);
}

/** Makes the best linked router lie, of those far enough from the target to have something to lie about. */
export function addLiar(workspace: Workspace): void {
  const { degrees, strategy, target } = workspace.scenario;
  const { asDrawn } = workspace.routes;
  const { editSetup } = workspace.editor;
  const [degree, distance] = [degrees.peek(), asDrawn.peek()?.distance];
  const canLie = (node: number): boolean =>
    !distance || (distance[node] > 1 && distance[node] !== UNREACHABLE);
  const merit = (node: number): number =>
    node === target.peek() ? -1 : degree[node] + (canLie(node) ? degree.length : 0);
  let best = 0;
  for (let node = 1; node < degree.length; node++) if (merit(node) > merit(best)) best = node;
  editSetup({
    colluders: [best],
    strategy:
      strategy.peek() === "honest"
        ? defaultStrategyUnder(workspace.scenario.setup.peek().protocol)
        : strategy.peek(),
  });
}

const picking = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph } = workspace.scenario;
  return newTask({ failure: "No colluders were picked", dependsOn: () => graph.value });
});

export function pickColluders(workspace: Workspace, pick: Pick, count: number): Promise<void> {
  const { graph } = workspace.scenario;
  return picking(workspace).start(async (task) => {
    const request = { pick, count: Math.min(count, graph.peek().nodes) };
    setColluders(workspace, await task.run("pick", request, { priority: Priority.view }));
  });
}
