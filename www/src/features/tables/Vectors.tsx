import type { JSX } from "preact";
import type { TableRow } from "../../engine/pkg/waylay";
import { range, shortened } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { useWorkspace } from "../../workspace/context";
import { distanceText } from "../../workspace/routes";
import { Destination, hasChanged, OfferText, TableNotes, workingOf } from "./cells";
import { useTables } from "./useTables";

function Entry({ route }: { route: TableRow }): JSX.Element {
  const { names } = useWorkspace().scenario;
  const { belief, nextHops, offers } = route;
  const taken = offers.find(({ from, total }) => from === nextHops[0] && total === belief);
  const via = nextHops.map((next) => shortened(names.value[next], 5)).join(",");
  return (
    <td
      data-changed={hasChanged(route)}
      title={taken && `${workingOf(taken)} via ${names.value[taken.from]}`}
    >
      {taken ? <OfferText offer={taken} isWorkedOut={hasChanged(route)} /> : distanceText(belief)}
      {via && <small class="stack-line"> via {via}</small>}
    </td>
  );
}

/** Every router's distance vector, each in a column. */
export function Vectors(): JSX.Element {
  const { graph, names } = useWorkspace().scenario;
  const nodes = range(0, graph.value.nodes);
  const { tables, isBusy } = useTables(nodes, nodes);
  return (
    <>
      <Scroller class="table-box" label="the table">
        <table class="routing" aria-label="All distance vectors" aria-busy={isBusy}>
          <thead>
            <tr>
              <th>To</th>
              {nodes.map((router) => (
                <th key={router}>at {shortened(names.value[router], 8)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nodes.map((goal) => (
              <tr key={goal}>
                <Destination node={goal} />
                {tables?.map((routes, router) => (
                  <Entry key={nodes[router]} route={routes[goal]} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <TableNotes tables={tables} />
    </>
  );
}
