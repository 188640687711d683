import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Strategy } from "../engine/pkg/waylay";
import { STRATEGIES } from "../engine/strategies";
import { intercepted, OPTIMA, resultOf } from "../state/results";
import { ratio } from "../ui/format";
import { NumberField } from "../ui/NumberField";

const wanted = signal(50);

function answer(name: Strategy): string {
  const { count } = resultOf(name);
  if (count?.ceiling === undefined) return "not yet known";
  const isEnough = (pairs: number): boolean => 100 * ratio(pairs, count.pairs) >= wanted.value - 1e-12;
  return isEnough(intercepted(count)) ? "yes" : isEnough(count.ceiling) ? "not yet known" : "no";
}

/** The paper's two decision problems. */
export function Reachable(): JSX.Element {
  return (
    <>
      <div class="row">
        <NumberField label="Can they reach" value={wanted} max={100} step="any" /> % ?
      </div>
      <p role="status" data-testid="reachable">
        {OPTIMA.map((name) => (
          <span key={name} class="stack-line">
            With {STRATEGIES[name].term} lies: <b>{answer(name)}</b>.{" "}
          </span>
        ))}
      </p>
    </>
  );
}
