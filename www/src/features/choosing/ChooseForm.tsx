import type { JSX } from "preact";
import type { Cover, Selection } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { percent, plural, ratio } from "../../ui/format";
import { NumberField } from "../../ui/NumberField";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { chooseColluders, chooseForm, choosing, chosenObjective } from "./choosing";

const OBJECTIVES = {
  interception: "what they intercept",
  gain: "what lying gains them",
  coverage: "shortest paths covered",
};

function verdict(found: Selection<number> | Cover<number>): string {
  const set = plural(found.colluders.length, "node");
  if ("coverage" in found) {
    return (
      `${set}, chosen greedily, cover ${percent(found.coverage)} of shortest paths. Greedy is within 1 − 1/e of the best: ` +
      `no ${set} cover more than ${percent(found.best_coverage_at_most)}, and the aim needs at least ${found.fewest_at_least}.`
    );
  }
  const [lying, honest] = [found.intercepted, found.honest].map((pairs) =>
    percent(ratio(pairs, found.pairs)),
  );
  const proof = found.proven
    ? "Proven best: every rival was tried."
    : "The best found by greedy search with swaps; not proven.";
  const bound = found.precision === "exact" ? "" : "at least ";
  return `${set}: ${bound}${lying} intercepted, against ${honest} with no lies. ${proof}`;
}

export function ChooseForm(): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, isByPolicy, knownMonitors, monitorWord, strategy } = workspace.scenario;
  const [{ count, wanted, update }, objective] = [chooseForm(workspace), chosenObjective(workspace)];
  const { coverage: _byDistance, ...byPolicy } = OBJECTIVES;
  const found = choosing(workspace).best.value;
  const isOnCanvas =
    found?.colluders.length === colluderSet.value.size &&
    found.colluders.every((node) => colluderSet.value.has(node));
  return (
    <>
      <Select
        label="By"
        value={objective}
        options={(isByPolicy.value ? byPolicy : OBJECTIVES) as typeof OBJECTIVES}
        onChange={(to) => update({ objective: to })}
      />
      {objective !== "coverage" && (
        <p class="muted">
          Under the chosen strategy, “{STRATEGIES[strategy.value].label}”.
          {knownMonitors.value.length > 0 &&
            ` A ${monitorWord.value} may be chosen, and is then no ${monitorWord.value}.`}
        </p>
      )}
      <Form class="row spread" onSubmit={() => chooseColluders(workspace, "count")}>
        <NumberField label="How many" value={count.value} onChange={(to) => update({ count: to })} min={1} />
        <button type="submit">Find the best</button>
      </Form>
      {objective !== "gain" && (
        <Form class="row spread" onSubmit={() => chooseColluders(workspace, "fraction")}>
          <NumberField
            label="To reach %"
            value={wanted.value}
            onChange={(to) => update({ wanted: to })}
            max={100}
            step="any"
          />
          <button type="submit">Find the fewest</button>
        </Form>
      )}
      <Progress
        label="Choosing"
        progress={choosing(workspace).progress.value}
        cancel={choosing(workspace).cancel}
      />
      <p role="status" data-testid="chosen">
        {isOnCanvas && verdict(found)}
      </p>
    </>
  );
}
