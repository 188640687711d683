import type { JSX } from "preact";
import type { TableRow } from "../../engine/pkg/waylay";
import { range, shortened } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { Destination, Distance, hasChanged, sumOf, TableNotes } from "./cells";
import { useTables } from "./useTables";

function Entry({ route }: { route: TableRow }): JSX.Element {
  const { names } = useWorkspace().scenario;
  const { belief, nextHops, offers } = route;
  const taken = offers.find(({ from, total }) => from === nextHops[0] && total === belief);
  const via = nextHops.map((next) => shortened(names.value[next], 5)).join(",");
  return (
    <td data-changed={hasChanged(route)} title={taken && `${sumOf(taken)} via ${names.value[taken.from]}`}>
      <Distance distance={belief} sum={via} />
      {taken && hasChanged(route) && <small class="stack-line">{sumOf(taken)}</small>}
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
      <div class="sideways">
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
      </div>
      <TableNotes tables={tables} />
    </>
  );
}
