import type { JSX } from "preact";
import type { Count, TargetView } from "../../engine/pkg/waylay";
import { grouped, plural, shortened } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { UNREACHABLE } from "../../workspace/routes";

/** How many routers have more than one next hop. */
function tiedRouters({ nextHops }: TargetView): number {
  const tied = new Set<number>();
  for (let at = 2; at < nextHops.length; at += 2)
    if (nextHops[at] === nextHops[at - 2]) tied.add(nextHops[at]);
  return tied.size;
}

function RoutesTo({ seen }: { seen: TargetView }): JSX.Element {
  const { hasCosts, names } = useWorkspace().scenario;
  const name = shortened(names.value[seen.target], 24);
  const distances = seen.distance.filter(
    (distance, node) => node !== seen.target && distance !== UNREACHABLE,
  );
  if (distances.length === 0) return <p class="truth">No router has a route to {name}.</p>;
  const mean = distances.reduce((sum, distance) => sum + distance, 0) / distances.length;
  const average = mean < 1000 ? mean.toFixed(1) : grouped(mean);
  const longest = distances.reduce((most, distance) => Math.max(most, distance));
  const short = hasCosts.value ? "cheap" : "short";
  const [tied, cutOff] = [tiedRouters(seen), seen.distance.length - 1 - distances.length];
  return (
    <>
      <p class="figure">
        <strong>{hasCosts.value ? `Cost ${average}` : `${average} hops`}</strong> to {name}, on average
      </p>
      <p class="truth">
        <b>{hasCosts.value ? grouped(longest) : plural(longest, "hop")}</b> from the farthest router
      </p>
      <p class="muted">
        {tied > 0
          ? `${plural(tied, "router")} can choose between equally ${short} routes.`
          : `No router has two equally ${short} routes.`}
        {cutOff > 0 && ` ${plural(cutOff, "router")} cannot reach it.`}
      </p>
    </>
  );
}

/** The headline of a scenario without colluders. */
export function RoutingSummary({ count: { pairs } }: { count: Count }): JSX.Element | null {
  const workspace = useWorkspace();
  const { graph, hasCosts, target } = workspace.scenario;
  const { asDrawn } = workspace.routes;
  if (target.value !== undefined) return asDrawn.value ? <RoutesTo seen={asDrawn.value} /> : null;
  if (pairs === 0)
    return (
      <>
        <p class="figure">
          <strong>No routes yet</strong>
        </p>
        <p class="muted">Routes appear as soon as two routers are linked.</p>
      </>
    );
  const { nodes } = graph.value;
  const unconnected = nodes * (nodes - 1) - pairs;
  return (
    <>
      <p class="figure">
        <strong>{grouped(pairs)}</strong> pairs of routers
      </p>
      <p class="truth">reach each other by {hasCosts.value ? "cheapest" : "shortest"} routes</p>
      <p class="muted">
        {unconnected > 0 && `${grouped(unconnected)} more are not connected. `}
        Choose a target to see its routes.
      </p>
    </>
  );
}
