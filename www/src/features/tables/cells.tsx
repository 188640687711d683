import type { JSX } from "preact";
import type { Offer, TableRow } from "../../engine/pkg/waylay";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { distanceText, UNREACHABLE } from "../../workspace/routes";

export function sumOf({ says, cost, isPoisoned }: Offer): string {
  if (isPoisoned) return "poisoned";
  return says === UNREACHABLE ? "no route" : `${says} + ${cost}`;
}

export function hasChanged({ belief, oldBelief, hasNewNextHops }: TableRow): boolean {
  return belief !== oldBelief || hasNewNextHops;
}

/** A row's heading, which puts its destination on the canvas. */
export function Destination({ node }: { node: number }): JSX.Element {
  const workspace = useWorkspace();
  const { names, target } = workspace.scenario;
  const { allows, editSetup } = workspace.editor;
  return (
    <th scope="row" aria-current={node === target.value}>
      <button
        type="button"
        class="name"
        title={`Show the routes to ${names.value[node]}`}
        disabled={!allows("message")}
        onClick={() => editSetup({ target: node })}
      >
        {names.value[node]}
      </button>
    </th>
  );
}

export function Distance({ distance, sum }: { distance: number; sum?: string }): JSX.Element {
  return (
    <>
      {distanceText(distance)}
      {sum && <small> {sum}</small>}
    </>
  );
}

/** Why some rows are not what the network would give. */
export function TableNotes({ tables = [] }: { tables?: TableRow[][] }): JSX.Element {
  const workspace = useWorkspace();
  const { tableQuestion } = workspace.moment;
  const { rules } = workspace.screen;
  const rows = tables.flat();
  const infinity = tableQuestion.value?.timeline.infinity ?? UNREACHABLE;
  const isTooFar =
    !rules.value.hidesAnswers && rows.some(({ distance }) => distance >= infinity && distance < UNREACHABLE);
  return (
    <>
      {rows.some((route) => route.isCutShort) && (
        <p class="muted">Some rows stopped at the limit on rounds, unsettled.</p>
      )}
      {isTooFar && (
        <p class="muted">
          Infinity is {grouped(infinity)} here, so a destination that far away has no route. Raise “Infinity”
          to reach it.
        </p>
      )}
    </>
  );
}
