import type { JSX } from "preact";
import type { Offer, Route } from "../../engine/pkg/waylay";
import { changeSetup, names, target } from "../../state/document";
import { distanceText, UNREACHABLE } from "../../state/target";

export function sumOf({ says, cost, isPoisoned }: Offer): string {
  if (isPoisoned) return "poisoned";
  return says === UNREACHABLE ? "no route" : `${says} + ${cost}`;
}

export function hasChanged({ belief, oldBelief, hasNewNextHops }: Route): boolean {
  return belief !== oldBelief || hasNewNextHops;
}

/** A row's heading, which puts its destination on the canvas. */
export function Destination({ node }: { node: number }): JSX.Element {
  return (
    <th scope="row" aria-current={node === target.value}>
      <button
        type="button"
        class="name"
        title={`Show the routes to ${names.value[node]}`}
        onClick={() => changeSetup({ target: node })}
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

export function CutShort({ tables }: { tables?: Route[][] }): JSX.Element | null {
  const isCutShort = tables?.[0].some((route) => route.isCutShort);
  return isCutShort ? <p class="muted">Some rows stopped at the limit on rounds, unsettled.</p> : null;
}
