import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { colluderSet, graph } from "../state/document";
import { distanceText, routingSetup } from "../state/target";
import { Pager } from "../ui/Pager";
import { NodeName, NodeNames } from "./NodeName";
import { useNodeQuery } from "./useNodeQuery";

const ROWS = 15;

const first = signal(0);
const shownFirst = computed(() => (first.value < graph.value.nodes ? first.value : 0));

const shownTargets = computed(() =>
  Array.from(
    { length: Math.min(ROWS, graph.value.nodes - shownFirst.value) },
    (_, row) => shownFirst.value + row,
  ),
);

export function RoutingTable({ node }: { node: number }): JSX.Element {
  const routes = useNodeQuery(
    "routes",
    () => ({ setup: routingSetup.value, node, targets: shownTargets.value }),
    [node],
  );
  return (
    <>
      <table aria-label="Routing table">
        <thead>
          <tr>
            <th>Target</th>
            <th>{colluderSet.value.has(node) ? "Says" : "Belief"}</th>
            <th>Next hops</th>
            <th>Truly</th>
          </tr>
        </thead>
        <tbody>
          {routes?.map(({ target, belief, nextHops, distance }) => (
            <tr key={target}>
              <td>
                <NodeName node={target} />
              </td>
              <td class={belief === distance ? "" : "untrue"}>{distanceText(belief)}</td>
              <td>
                <NodeNames nodes={nextHops} limit={3} />
              </td>
              <td>{distanceText(distance)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Pager
        first={shownFirst.value}
        rows={ROWS}
        total={graph.value.nodes}
        onTurn={(to) => {
          first.value = to;
        }}
      />
    </>
  );
}
