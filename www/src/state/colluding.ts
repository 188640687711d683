import { Priority } from "../engine/messages";
import type { Pick } from "../engine/pkg/waylay";
import {
  changeSetup,
  colluderSet,
  colluders,
  DEFAULT_STRATEGY,
  degrees,
  graph,
  strategy,
  target,
} from "./document";
import { UNREACHABLE, view } from "./target";
import { Task } from "./tasks";

export function setColluders(nodes: number[]): void {
  changeSetup({ colluders: [...new Set(nodes)] });
}

export function toggleColluder(node: number): void {
  const others = colluders.peek().filter((other) => other !== node);
  setColluders(colluderSet.peek().has(node) ? others : [...others, node]);
}

/** Makes the best linked router lie, of those far enough from the target to have something to lie about. */
export function addLiar(): void {
  const [degree, distance] = [degrees.peek(), view.peek()?.distance];
  const canLie = (node: number): boolean =>
    !distance || (distance[node] > 1 && distance[node] !== UNREACHABLE);
  const merit = (node: number): number =>
    node === target.peek() ? -1 : degree[node] + (canLie(node) ? degree.length : 0);
  let best = 0;
  for (let node = 1; node < degree.length; node++) if (merit(node) > merit(best)) best = node;
  changeSetup({
    colluders: [best],
    strategy: strategy.peek() === "honest" ? DEFAULT_STRATEGY : strategy.peek(),
  });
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
