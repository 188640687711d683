import type { JSX } from "preact";
import type { Count } from "../../engine/pkg/waylay";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";

/** The headline of a scenario without colluders. It is small, since the routing table is the thing to see. */
export function RoutingSummary({ count: { pairs } }: { count: Count }): JSX.Element {
  const { graph, hasCosts, isByPolicy } = useWorkspace().scenario;
  if (pairs === 0) return <p>No routes yet. They appear as soon as two routers are linked.</p>;
  const unconnected = graph.value.nodes * (graph.value.nodes - 1) - pairs;
  if (isByPolicy.value)
    return (
      <p>
        <b>{grouped(pairs)}</b> pairs of routers reach each other by policy.
        {unconnected > 0 && ` For ${grouped(unconnected)} more, nobody would carry the traffic.`}
      </p>
    );
  return (
    <p>
      <b>{grouped(pairs)}</b> pairs of routers reach each other by {hasCosts.value ? "cheapest" : "shortest"}{" "}
      routes.
      {unconnected > 0 && ` ${grouped(unconnected)} more are not connected.`}
    </p>
  );
}
