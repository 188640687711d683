import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { ReachRequest, Verdict as ReachVerdict, Strategy } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { OPTIMA } from "../../workspace/counts";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

const wanted = perWorkspace(() => signal(50));

function verdictOn(workspace: Workspace, name: Strategy): ReadonlySignal<ReachVerdict | undefined> {
  const { resultOf } = workspace.counts;
  const { query } = workspace.tasks;
  const count = computed(() => resultOf(name).count);
  return query("reaches", (): ReachRequest | undefined => {
    if (count.value?.upper_bound === undefined) return undefined;
    const { intercepted, upper_bound, pairs } = count.value;
    return { fraction: wanted(workspace).value / 100, bounds: [intercepted, upper_bound], pairs };
  }).answer;
}

const verdicts = perWorkspace((workspace) =>
  Object.fromEntries(OPTIMA.map((name) => [name, verdictOn(workspace, name)])),
);

/** The paper's two decision problems. */
export function Reachable(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <>
      <div class="row">
        <NumberField label="Can they reach" value={wanted(workspace)} max={100} step="any" /> % ?
      </div>
      <p role="status" data-testid="reachable">
        {OPTIMA.map((name) => (
          <span key={name} class="stack-line">
            Under “{STRATEGIES[name].label}”: <b>{verdicts(workspace)[name].value ?? "not yet known"}</b>.{" "}
          </span>
        ))}
      </p>
    </>
  );
}
