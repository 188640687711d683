import type { JSX } from "preact";
import { Priority } from "../../engine/messages";
import { Check } from "../../ui/choices";
import { plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { figureOf } from "../../workspace/figures";
import { derived, perWorkspace } from "../../workspace/scoped";
import { setMonitors } from "./monitors";

const areHidden = derived((workspace) => {
  const { setup } = workspace.scenario;
  return setup.value.monitors_hidden ?? false;
});

/** The same colluders and strategy, with no monitors. */
const before = perWorkspace((workspace) => {
  const { countQuery } = workspace.counts;
  const { attackUnder, strategy } = workspace.scenario;
  return countQuery(() =>
    areHidden(workspace) ? undefined : { ...attackUnder(strategy.value), monitors: undefined },
  ).answer;
});

const alarms = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { isHeadlineFinal } = workspace.counts;
  const { solved } = workspace.routes;
  return query("alarms", () => (isHeadlineFinal.value ? solved.value : undefined), {
    priority: Priority.task,
    label: "Counting alarms",
  }).answer;
});

function Alarms(): JSX.Element {
  const workspace = useWorkspace();
  const { editSetup } = workspace.editor;
  const raised = alarms(workspace).value;
  if (!raised) return <span>…</span>;
  const { total, targets, loudest } = raised;
  if (total === 0) return <span class="unbroken">No alarms</span>;
  return (
    <button
      type="button"
      class="name alarming"
      title="One for each monitor and target. Show the target with the most."
      onClick={() => editSetup({ target: loudest })}
    >
      {plural(total, "alarm")}, about {plural(targets, "target")}
    </button>
  );
}

/** What the monitors change: the figure before them, and their alarms. */
export function MonitorSummary(): JSX.Element {
  const workspace = useWorkspace();
  const { activeMonitors, colluders } = workspace.scenario;
  const { allows, editSetup } = workspace.editor;
  const count = plural(activeMonitors.value.length, "monitor");
  const clear = allows("monitors") && (
    <button
      type="button"
      class="quiet small"
      aria-label="Remove all monitors"
      onClick={() => setMonitors(workspace, [])}
    >
      Clear
    </button>
  );
  if (colluders.value.length === 0)
    return (
      <div class="monitors row spread" data-testid="monitors">
        <p>{count}, with no lie to notice.</p>
        {clear}
      </div>
    );
  return (
    <div class="monitors" data-testid="monitors">
      <p role="status">
        {areHidden(workspace) ? (
          `${count}, hidden`
        ) : (
          <>
            <b>{figureOf(before(workspace).value ?? {}) ?? "…"}</b> without the{" "}
            {activeMonitors.value.length === 1 ? "monitor" : count}
          </>
        )}
        {" · "}
        <Alarms />
      </p>
      {allows("strategy") && (
        <div class="row spread">
          <Check
            label="The colluders know them"
            isOn={!areHidden(workspace)}
            onChange={(isOn) => editSetup({ monitors_hidden: !isOn || undefined })}
          />
          {clear}
        </div>
      )}
    </div>
  );
}
