import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { ReachRequest, Strategy, Verdict } from "../engine/pkg/waylay";
import { STRATEGIES } from "../engine/strategies";
import { query } from "../state/queries";
import { intercepted, OPTIMA, resultOf } from "../state/results";
import { NumberField } from "../ui/NumberField";

const wanted = signal(50);

function verdictOn(name: Strategy): ReadonlySignal<Verdict | undefined> {
  const count = computed(() => resultOf(name).count);
  return query("reaches", (): ReachRequest | undefined => {
    if (count.value?.ceiling === undefined) return undefined;
    const { ceiling, pairs } = count.value;
    return { fraction: wanted.value / 100, bounds: [intercepted(count.value), ceiling], pairs };
  }).answer;
}

const verdicts = Object.fromEntries(OPTIMA.map((name) => [name, verdictOn(name)]));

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
            With {STRATEGIES[name].term} lies: <b>{verdicts[name].value ?? "not yet known"}</b>.{" "}
          </span>
        ))}
      </p>
    </>
  );
}
