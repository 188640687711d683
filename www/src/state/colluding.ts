import { Priority } from "../engine/messages";
import type { Pick } from "../engine/pkg/waylay";
import { changeSetup, colluderSet, colluders, graph, target } from "./document";
import { Task } from "./tasks";

export function setColluders(nodes: number[]): void {
  changeSetup({ colluders: [...new Set(nodes)] });
}

export function toggleColluder(node: number): void {
  const others = colluders.peek().filter((other) => other !== node);
  setColluders(colluderSet.peek().has(node) ? others : [...others, node]);
}

export function toggleTarget(node: number): void {
  changeSetup({ target: target.peek() === node ? undefined : node });
}

const picking = new Task({ failure: "No colluders were picked", dependsOn: () => graph.value });

export function pickColluders(pick: Pick, count: number): Promise<void> {
  return picking.start(async (task) => {
    const request = { pick, count: Math.min(count, graph.peek().nodes) };
    setColluders(await task.run("pick", request, { priority: Priority.view }));
  });
}
