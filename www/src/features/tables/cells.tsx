import type { JSX } from "preact";
import type { Offer, TableRow } from "../../engine/pkg/waylay";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { distanceText, UNREACHABLE } from "../../workspace/routes";

/** How an offer comes about, such as "2 + 1 = 3". */
export function workingOf({ says, cost, total, isPoisoned }: Offer): string {
  if (isPoisoned) return "poisoned: ∞";
  return says === UNREACHABLE ? "no route" : `${says} + ${cost} = ${distanceText(total)}`;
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

/** An offer, as a sum if `isWorkedOut`. */
export function OfferText({ offer, isWorkedOut }: { offer: Offer; isWorkedOut: boolean }): JSX.Element {
  const { says, cost, total, isPoisoned } = offer;
  return (
    <>
      {isWorkedOut && says !== UNREACHABLE && <small>{`${says} + ${cost} =`}</small>} {distanceText(total)}
      {isPoisoned && <small> poisoned</small>}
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
