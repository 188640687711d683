import type { JSX } from "preact";
import type { Defence } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { capitalised, plural } from "../../ui/format";
import { lazy } from "../../ui/lazy";
import { NumberField } from "../../ui/NumberField";
import { Progress } from "../../ui/Progress";
import { useWorkspace } from "../../workspace/context";
import {
  defenceForm,
  defending,
  isAgainstRandom,
  monitorSweep,
  placeMonitors,
  runDefence,
} from "./defending";
import { figureOfOutcome } from "./outcome";

const DefencePlot = lazy(async () => (await import("./DefencePlot")).DefencePlot);

const OPPONENTS = { given: "these colluders", random: "random colluders" };
function verdict({ best, hubs, without, proven }: Defence, word: string): string {
  const [mine, ofHubs, ofNone] = [best, hubs, without].map(figureOfOutcome);
  const proof = proven
    ? "Proven best: every set was tried."
    : "The best found by greedy search with swaps; not proven.";
  return `${plural(best.monitors.length, word)}: ${mine} intercepted, against ${ofHubs} with the largest hubs and ${ofNone} with none. ${proof}`;
}

export function DefendForm(): JSX.Element {
  const workspace = useWorkspace();
  const { colluders, isByPolicy, knownMonitors, monitorWord, strategy } = workspace.scenario;
  const { against, count, size, trials, seed, update } = defenceForm(workspace);
  const found = defending(workspace).best.value;
  const isInForce = found?.best.monitors.join() === knownMonitors.value.join();
  const { status, finished } = monitorSweep(workspace).state.value;
  const points = monitorSweep(workspace).best.value;
  return (
    <Form class="stack" onSubmit={(button) => runDefence(workspace, button)}>
      {colluders.value.length > 0 && (
        <Select
          label="Against"
          value={against.value}
          options={OPPONENTS}
          onChange={(to) => update({ against: to })}
        />
      )}
      {isAgainstRandom(workspace) && (
        <div class="row">
          <NumberField
            label="Random colluders"
            value={size.value}
            min={1}
            onChange={(to) => update({ size: to })}
          />
          <NumberField
            label="Draws"
            value={trials.value}
            min={1}
            max={1000}
            onChange={(to) => update({ trials: to })}
          />
          <NumberField label="Their seed" value={seed.value} onChange={(to) => update({ seed: to })} />
        </div>
      )}
      <p class="muted">
        They {!isByPolicy.value && "know the monitors, and "}play “{STRATEGIES[strategy.value].label}”.
      </p>
      <div class="row spread">
        <NumberField
          label={`${capitalised(monitorWord.value)}s`}
          value={count.value}
          min={1}
          onChange={(to) => update({ count: to })}
        />
        <button type="submit" value="place">
          Place them best
        </button>
      </div>
      <div class="row">
        <button type="submit" value="sweep" class="small">
          Plot up to that many
        </button>
        {!isByPolicy.value && (
          <button
            type="submit"
            value="game"
            class="small"
            title="Students place them, and the engine picks the colluders"
          >
            Make it a game
          </button>
        )}
      </div>
      <Progress
        label={`Placing ${monitorWord.value}s`}
        progress={defending(workspace).progress.value}
        cancel={defending(workspace).cancel}
      />
      <Progress
        label={`Sweeping ${monitorWord.value}s`}
        progress={monitorSweep(workspace).progress.value}
        cancel={monitorSweep(workspace).cancel}
      />
      <p role="status" data-testid="defence">
        {found && isInForce && verdict(found, monitorWord.value)}
      </p>
      {points && status !== "running" && status !== "done" && (
        <p class="muted">
          {finished
            ? "That sweep was stopped. This is the one before it."
            : "Stopped early: the larger numbers are missing."}
        </p>
      )}
      {points && <DefencePlot points={points} place={(nodes) => placeMonitors(workspace, nodes)} />}
    </Form>
  );
}
