import type { JSX } from "preact";
import type { Chosen, Cover, SelectionGoal } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { setColluders } from "../../state/colluding";
import { colluderSet, graph, knownMonitors, strategy } from "../../state/document";
import { store } from "../../state/store";
import { Task } from "../../state/tasks";
import { Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { percent, plural, ratio } from "../../ui/format";
import { NumberField } from "../../ui/NumberField";
import { Progress } from "../../ui/Progress";

const OBJECTIVES = {
  interception: "what they intercept",
  gain: "what lying gains them",
  coverage: "shortest paths covered",
};

const { objective, count, wanted, update } = store({
  objective: "interception" as keyof typeof OBJECTIVES,
  count: 3,
  wanted: 50,
});

const choosing = new Task<Chosen | Cover>({
  failure: "No colluders were chosen",
  dependsOn: () => [graph.value, strategy.value, knownMonitors.value],
});

async function choose(kind: string): Promise<void> {
  const aim: SelectionGoal = kind === "count" ? { count: count.value } : { fraction: wanted.value / 100 };
  const found = await choosing.start((task) =>
    objective.value === "coverage"
      ? task.run("cover", aim)
      : task.run("choose", {
          strategy: strategy.value,
          aim,
          byGain: objective.value === "gain",
          monitors: knownMonitors.value,
        }),
  );
  if (found) setColluders(found.colluders);
}

function verdict(found: Chosen | Cover): string {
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
  const found = choosing.answer.value;
  const isOnCanvas =
    found?.colluders.length === colluderSet.value.size &&
    found.colluders.every((node) => colluderSet.value.has(node));
  return (
    <>
      <Select
        label="By"
        value={objective.value}
        options={OBJECTIVES}
        onChange={(to) => update({ objective: to })}
      />
      {objective.value !== "coverage" && (
        <p class="muted">
          Under the chosen strategy, “{STRATEGIES[strategy.value].label}”.
          {knownMonitors.value.length > 0 && " A monitor may be chosen, and is then no monitor."}
        </p>
      )}
      <Form class="row spread" onSubmit={() => choose("count")}>
        <NumberField label="How many" value={count.value} onChange={(to) => update({ count: to })} min={1} />
        <button type="submit">Find the best</button>
      </Form>
      {objective.value !== "gain" && (
        <Form class="row spread" onSubmit={() => choose("fraction")}>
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
      <Progress label="Choosing" progress={choosing.progress.value} cancel={choosing.cancel} />
      <p role="status" data-testid="chosen">
        {isOnCanvas && verdict(found)}
      </p>
    </>
  );
}
