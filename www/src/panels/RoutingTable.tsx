import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import { colluderSet, graph } from "../state/document";
import { query } from "../state/queries";
import { focus } from "../state/selection";
import { hopsText, routingSetup } from "../state/target";
import { Pager } from "../ui/Pager";
import { NodeName, NodeNames } from "./NodeName";

const ROWS = 15;

const first = signal(0);
const shownFirst = computed(() => (first.value < graph.value.nodes ? first.value : 0));

const routes = query("routes", () => {
  const targets = Array.from(
    { length: Math.min(ROWS, graph.value.nodes - shownFirst.value) },
    (_, row) => shownFirst.value + row,
  );
  return focus.value === undefined ? undefined : { setup: routingSetup.value, node: focus.value, targets };
}).answer;

export function RoutingTable({ node }: { node: number }): JSX.Element {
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
          {routes.value?.map(({ target, belief, nextHops, distance }) => (
            <tr key={target}>
              <td>
                <NodeName node={target} />
              </td>
              <td class={belief === distance ? "" : "untrue"}>{hopsText(belief)}</td>
              <td>
                <NodeNames nodes={nextHops} limit={3} />
              </td>
              <td>{hopsText(distance)}</td>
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
