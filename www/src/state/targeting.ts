import { changeSetup, graph, target } from "./document";
import { layoutVersion } from "./history";

/** The target that "All targets" replaced, and in which network. */
let replaced: { node: number; layout: number } | undefined;

/** To the next or previous target in the network's order. A run of steps undoes as one. */
export function stepTarget(step: 1 | -1): void {
  const { nodes } = graph.peek();
  changeSetup({ target: ((target.peek() ?? (step > 0 ? -1 : 0)) + step + nodes) % nodes }, stepTarget);
}

/** Shows all targets at once, or the one that was shown before. */
export function toggleAllTargets(): void {
  const [node, layout] = [target.peek(), layoutVersion.peek()];
  const before = replaced?.layout === layout && replaced.node < graph.peek().nodes ? replaced.node : 0;
  if (node !== undefined) replaced = { node, layout };
  changeSetup({ target: node === undefined ? before : undefined });
}
