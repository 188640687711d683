import { Urgency } from "../engine/messages";
import type { Pick } from "../engine/pkg/waylay";
import { changeSetup, colluderSet, colluders, graph, target } from "./document";
import { counters, reporting } from "./workers";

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

export function pickColluders(pick: Pick, count: number): void {
  const pickedOn = graph.peek();
  counters[0]
    .run("pick", { pick, count: Math.min(count, pickedOn.nodes) }, { graph: pickedOn, urgency: Urgency.view })
    .then((nodes) => graph.peek() === pickedOn && setColluders(nodes), reporting("No colluders were picked"));
}
