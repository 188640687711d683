import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { TableRow } from "../../engine/pkg/waylay";
import { plural, range, shortened } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { Scroller } from "../../ui/Scroller";
import { useWorkspace } from "../../workspace/context";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import { derived, perWorkspace } from "../../workspace/scoped";
import { NodeNames } from "../nodes/NodeName";
import { Destination, OfferText, TableNotes, workingOf } from "./cells";
import { useTables } from "./useTables";

const ROWS = 15;
const MAX_NEIGHBOURS = 6;

const firstRow = perWorkspace(() => signal(0));
const shownFirst = derived((workspace) => {
  const { graph } = workspace.scenario;
  return firstRow(workspace).value < graph.value.nodes ? firstRow(workspace).value : 0;
});

/** In node order. If there are too many, those that are next hops in these rows are kept. */
function shownNeighbours(routes: TableRow[]): number[] {
  const all = routes[0]?.offers.map(({ from }) => from) ?? [];
  const used = new Set(routes.flatMap(({ nextHops }) => nextHops));
  const kept = all.toSorted((a, b) => Number(used.has(b)) - Number(used.has(a))).slice(0, MAX_NEIGHBOURS);
  return kept.sort((a, b) => a - b);
}

function OfferCell({ route, from }: { route: TableRow; from: number }): JSX.Element {
  const offer = route.offers.find((other) => other.from === from);
  if (!offer) return <td />;
  const isNew = route.newOffers.includes(from);
  const isLeast = offer.total !== UNREACHABLE && route.nextHops.includes(from);
  return (
    <td class={isLeast ? "least" : ""} data-changed={isNew} title={workingOf(offer)}>
      <OfferText offer={offer} isWorkedOut={isNew} />
    </td>
  );
}

/** A row for each destination: what each neighbour offers, the least of that, and its next hops. */
export function RoutingTable({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, graph, names } = workspace.scenario;
  const { rules } = workspace.screen;
  const targets = range(shownFirst(workspace), Math.min(ROWS, graph.value.nodes - shownFirst(workspace)));
  const { tables, isBusy } = useTables([node], targets);
  const routes = tables?.[0].filter(({ target }) => target !== node) ?? [];
  const neighbours = shownNeighbours(routes);
  const unshown = (routes[0]?.offers.length ?? 0) - neighbours.length;
  const showsTruth = colluderSet.value.size > 0 && !rules.value.hidesAnswers;
  return (
    <>
      <Scroller class="table-box" label="the table">
        <table class="routing" aria-label="Routing table" aria-busy={isBusy}>
          <thead>
            <tr>
              <th>To</th>
              {neighbours.map((from) => (
                <th key={from}>via {shortened(names.value[from], 8)}</th>
              ))}
              <th>{colluderSet.value.has(node) ? "Says" : "Distance"}</th>
              <th>Next hop</th>
              {showsTruth && <th>Truly</th>}
            </tr>
          </thead>
          <tbody>
            {routes.map((route) => (
              <tr key={route.target}>
                <Destination node={route.target} />
                {neighbours.map((from) => (
                  <OfferCell key={from} route={route} from={from} />
                ))}
                <td
                  class={showsTruth && route.belief < route.distance ? "untrue" : "belief"}
                  data-changed={route.belief !== route.oldBelief}
                >
                  {distanceText(route.belief)}
                </td>
                <td data-changed={route.hasNewNextHops}>
                  <NodeNames nodes={route.nextHops} limit={3} />
                </td>
                {showsTruth && <td>{distanceText(route.distance)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {unshown > 0 && <p class="muted">The offers of {plural(unshown, "more neighbour")} are in the CSV.</p>}
      <TableNotes tables={tables} />
      <Pager
        first={shownFirst(workspace)}
        rows={ROWS}
        total={graph.value.nodes}
        onTurn={(to) => {
          firstRow(workspace).value = to;
        }}
      />
    </>
  );
}
