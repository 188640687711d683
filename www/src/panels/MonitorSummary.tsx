import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { Priority } from "../engine/messages";
import { changeSetup, colluders, setup, setupUnder, strategy } from "../state/document";
import { activeMonitors, setMonitors } from "../state/monitors";
import { query } from "../state/queries";
import { countQuery, figureOf, isHeadlineFinal } from "../state/results";
import { routingSetup } from "../state/target";
import { Check } from "../ui/choices";
import { plural } from "../ui/format";

const areHidden = computed(() => setup.value.monitors_hidden ?? false);

/** The same colluders and strategy, with no monitors. */
const before = countQuery(() =>
  areHidden.value ? undefined : { ...setupUnder(strategy.value), monitors: undefined },
).answer;

const alarms = query("alarms", () => (isHeadlineFinal.value ? { setup: routingSetup.value } : undefined), {
  priority: Priority.task,
  label: "Counting alarms",
}).answer;

function Alarms(): JSX.Element {
  if (!alarms.value) return <span>…</span>;
  const { total, targets, loudest } = alarms.value;
  if (total === 0) return <span class="unbroken">No alarms</span>;
  return (
    <button
      type="button"
      class="name alarming"
      title="One for each monitor and target. Show the target with the most."
      onClick={() => changeSetup({ target: loudest })}
    >
      {plural(total, "alarm")}, about {plural(targets, "target")}
    </button>
  );
}

/** What the monitors change: the figure before them, and their alarms. */
export function MonitorSummary(): JSX.Element {
  const count = plural(activeMonitors.value.length, "monitor");
  const clear = (
    <button
      type="button"
      class="quiet small"
      aria-label="Remove all monitors"
      onClick={() => setMonitors([])}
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
        {areHidden.value ? (
          `${count}, hidden`
        ) : (
          <>
            <b>{figureOf(before.value ?? {}) ?? "…"}</b> without the{" "}
            {activeMonitors.value.length === 1 ? "monitor" : count}
          </>
        )}
        {" · "}
        <Alarms />
      </p>
      {!setup.value.game && (
        <div class="row spread">
          <Check
            label="The colluders know them"
            isOn={!areHidden.value}
            onChange={(isOn) => changeSetup({ monitors_hidden: !isOn || undefined })}
          />
          {clear}
        </div>
      )}
    </div>
  );
}
