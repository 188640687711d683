import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Measures } from "../../engine/pkg/waylay";
import { Form } from "../../ui/Form";
import { grouped, percent } from "../../ui/format";
import { NumberField } from "../../ui/NumberField";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

const bound = perWorkspace(() => signal(1.5));
const measuring = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph } = workspace.scenario;
  const { solved } = workspace.routes;
  return newTask<Measures>({
    failure: "Nothing was measured",
    dependsOn: () => [graph.value, solved.value, bound(workspace).value],
  });
});

function measure(workspace: Workspace): void {
  const { solved } = workspace.routes;
  void measuring(workspace).start(({ run, onProgress }) =>
    run("measures", { solved: solved.value, bound: bound(workspace).value }, { onProgress }),
  );
}

function Figures({ found }: { found: Measures }): JSX.Element {
  const workspace = useWorkspace();
  const { graph } = workspace.scenario;
  const isEstimate = found.targets < graph.value.nodes;
  const rows = {
    "Intercepted whatever the ties": percent(found.worst_case),
    "Expected with random ties": percent(found.expected),
    "Intercepted both ways": percent(found.both_ways),
    "Can loop": percent(found.can_loop),
    "Mean stretch": found.mean_stretch.toFixed(3),
    "Greatest stretch": found.greatest_stretch.toFixed(2),
    [`Stretch above ${bound(workspace).value}`]: percent(found.over_bound),
  };
  return (
    <table aria-label="Measures">
      {isEstimate && <caption class="muted">Estimates, from {grouped(found.targets)} random targets</caption>}
      <tbody>
        {Object.entries(rows).map(([label, figure]) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td>{figure}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function OnePair(): JSX.Element {
  const workspace = useWorkspace();
  const { trip } = workspace.timeline;
  const { round } = workspace.moment;
  if (!trip.value || round.value || trip.value.ending === "unsent")
    return (
      <p class="muted">Send a message in the settled network to see one pair's stretch and expected hops.</p>
    );
  const { stretch, expectedHops } = trip.value;
  const hops =
    expectedHops === undefined
      ? "too many colluders to solve for"
      : Number.isFinite(expectedHops)
        ? Number(expectedHops.toPrecision(4))
        : "endless";
  return (
    <p data-testid="pair">
      The message on the canvas: stretch {stretch?.toFixed(2) ?? "none, as it is lost"}; expected hops with
      random ties: {hops}.
    </p>
  );
}

export function MeasuresForm(): JSX.Element {
  const workspace = useWorkspace();
  const { hasCosts } = workspace.scenario;
  const { headline } = workspace.counts;
  const found = measuring(workspace).best.value;
  return (
    <>
      <p class="muted">
        Stretch is the {hasCosts.value ? "cost of the cheapest" : "shortest"} route that delivers, over the
        true distance. It is how a lie would be noticed.
      </p>
      <Form class="row spread" onSubmit={() => measure(workspace)}>
        <NumberField label="Stretch bound" value={bound(workspace)} min={1} step="any" />
        <button type="submit">Measure</button>
      </Form>
      <Progress
        label="Measuring"
        progress={measuring(workspace).progress.value}
        cancel={measuring(workspace).cancel}
      />
      {found && <Figures found={found} />}
      {found && headline.value.count && headline.value.count.precision !== "exact" && (
        <p class="muted">These are of the best plan found, which is not proven optimal.</p>
      )}
      <OnePair />
    </>
  );
}
