import type { JSX } from "preact";
import type { TableRow } from "../../engine/pkg/waylay";
import { grouped, plural, range } from "../../ui/format";
import { Scroller } from "../../ui/Scroller";
import { useWorkspace } from "../../workspace/context";
import { distanceText, UNREACHABLE } from "../../workspace/routes";
import { Destination, TableNotes } from "../tables/cells";
import { useTables } from "../tables/useTables";
import { stepAccount } from "./events";
import { ROUND_SECONDS, reasonInWords, routerName, subjectInWords } from "./words";

const MAX_REASONS = 6;

function Row({ row }: { row: TableRow }): JSX.Element {
  const workspace = useWorkspace();
  const { target, belief, oldBelief, nextHops, hasNewNextHops, age, isWithdrawn } = row;
  return (
    <tr>
      <Destination node={target} />
      <td class="belief" data-changed={belief !== oldBelief}>
        {belief === UNREACHABLE && !isWithdrawn ? <small>unknown</small> : distanceText(belief)}
        {isWithdrawn && <small> withdrawn</small>}
      </td>
      <td data-changed={hasNewNextHops}>{nextHops.map((next) => routerName(workspace, next))}</td>
      <td class={age ? "ageing" : "muted"}>{age !== undefined && `${grouped(ROUND_SECONDS * age)} s`}</td>
    </tr>
  );
}

/** A router's table as RIP keeps it: one route for each destination, with its age. */
export function OneRouteTable({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { tables, isBusy } = useTables([node], range(0, workspace.scenario.graph.value.nodes));
  if (workspace.moment.crashed.value.has(node))
    return <p class="muted">{routerName(workspace, node)} is down, and has no table.</p>;
  return (
    <>
      <Scroller class="table-box" label="the table">
        <table class="routing" aria-label="Routing table" aria-busy={isBusy}>
          <thead>
            <tr>
              <th>To</th>
              <th>Distance</th>
              <th>Next hop</th>
              <th>Age</th>
            </tr>
          </thead>
          <tbody>{tables?.[0].map((row) => row.target !== node && <Row key={row.target} row={row} />)}</tbody>
        </table>
      </Scroller>
      <TableNotes tables={tables} />
    </>
  );
}

/** Why tables changed in this step. The changes of `node` come first. */
export function Reasons({ node }: { node: number }): JSX.Element | null {
  const workspace = useWorkspace();
  const { changes = [], changeCount = 0 } = stepAccount(workspace).value ?? {};
  const told = changes
    .filter(({ reason }) => reason !== "reset")
    .toSorted((a, b) => Number(b.router === node) - Number(a.router === node))
    .slice(0, MAX_REASONS);
  if (told.length === 0) return null;
  return (
    <ul class="list reasons" aria-label="Why routes changed">
      <li class="muted">What changed in this step, at any router:</li>
      {told.map((change) => (
        <li key={`${change.router} ${change.target}`}>
          <b>{subjectInWords(workspace, change)}:</b> “{reasonInWords(workspace, change)}”
        </li>
      ))}
      {changeCount > told.length && (
        <li class="muted">And {plural(changeCount - told.length, "more change")}.</li>
      )}
    </ul>
  );
}
