import { computed, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Route } from "../../engine/pkg/waylay";
import { colluderSet, graph, names } from "../../state/document";
import { distanceText, UNREACHABLE } from "../../state/target";
import { plural, shortened } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { NodeNames } from "../NodeName";
import { CutShort, Destination, Distance, sumOf } from "./cells";
import { range, useTables } from "./useTables";

const ROWS = 15;
const MAX_NEIGHBOURS = 6;

const first = signal(0);
const shownFirst = computed(() => (first.value < graph.value.nodes ? first.value : 0));

/** In node order. If there are too many, those that are next hops in these rows are kept. */
function shownNeighbours(routes: Route[]): number[] {
  const all = routes[0]?.offers.map(({ from }) => from) ?? [];
  const used = new Set(routes.flatMap(({ nextHops }) => nextHops));
  const kept = all.toSorted((a, b) => Number(used.has(b)) - Number(used.has(a))).slice(0, MAX_NEIGHBOURS);
  return kept.sort((a, b) => a - b);
}

function OfferCell({ route, from }: { route: Route; from: number }): JSX.Element {
  const offer = route.offers.find((other) => other.from === from);
  if (!offer) return <td />;
  const isNew = route.newOffers.includes(from);
  const isLeast = offer.total !== UNREACHABLE && route.nextHops.includes(from);
  return (
    <td class={isLeast ? "least" : ""} data-changed={isNew} title={sumOf(offer)}>
      <Distance distance={offer.total} sum={isNew || offer.isPoisoned ? sumOf(offer) : undefined} />
    </td>
  );
}

/** A row for each destination: what each neighbour offers, the least of that, and its next hops. */
export function RoutingTable({ node }: { node: number }): JSX.Element {
  const targets = range(shownFirst.value, Math.min(ROWS, graph.value.nodes - shownFirst.value));
  const { tables, isBusy } = useTables([node], targets);
  const routes = tables?.[0].filter(({ target }) => target !== node) ?? [];
  const neighbours = shownNeighbours(routes);
  const unshown = (routes[0]?.offers.length ?? 0) - neighbours.length;
  const hasColluders = colluderSet.value.size > 0;
  return (
    <>
      <div class="sideways">
        <table class="routing" aria-label="Routing table" aria-busy={isBusy}>
          <thead>
            <tr>
              <th>To</th>
              {neighbours.map((from) => (
                <th key={from}>via {shortened(names.value[from], 8)}</th>
              ))}
              <th>{colluderSet.value.has(node) ? "Says" : "Least"}</th>
              <th>Next hops</th>
              {hasColluders && <th>Truly</th>}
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
                  class={hasColluders && route.belief < route.distance ? "untrue" : "belief"}
                  data-changed={route.belief !== route.oldBelief}
                >
                  {distanceText(route.belief)}
                </td>
                <td data-changed={route.hasNewNextHops}>
                  <NodeNames nodes={route.nextHops} limit={3} />
                </td>
                {hasColluders && <td>{distanceText(route.distance)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {unshown > 0 && <p class="muted">The offers of {plural(unshown, "more neighbour")} are in the CSV.</p>}
      <CutShort tables={tables} />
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
