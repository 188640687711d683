import type { JSX } from "preact";
import type { Pick } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { PICK_WORDS } from "../../plots/series";
import { changeExperiment, experiment, runSweep } from "../../state/sweeping";
import { Check } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";

function toggled<Item>(all: Item[], chosen: Item[], item: Item): Item[] {
  return all.filter((other) => chosen.includes(other) !== (other === item));
}

function onSizes({ currentTarget: field }: { currentTarget: HTMLInputElement }): void {
  if (field.reportValidity())
    changeExperiment({ sizes: [...new Set(field.value.match(/\d+/g)?.map(Number))] });
}

export function SweepForm(): JSX.Element {
  const { picks, sizes, strategies, trials, seed, paper } = experiment.value;
  const allPicks = Object.keys(PICK_WORDS) as Pick[];
  const run = (button: string): Promise<void> =>
    runSweep(button === "synthetic" || button === "open" ? button : undefined);
  return (
    <Form class="stack" onSubmit={run}>
      <label class="field">
        Colluders
        <input
          key={sizes.join()}
          class="spacer"
          required
          pattern="[ ,]*(\d{1,7}([ ,]+|$))+"
          title="Whole numbers, such as 1, 5, 18"
          defaultValue={sizes.join(", ")}
          onChange={onSizes}
        />
      </label>
      <div class="pairs">
        {allPicks.map((pick) => (
          <Check
            key={pick}
            label={`Picked ${PICK_WORDS[pick]}`}
            isOn={picks.includes(pick)}
            onChange={() => changeExperiment({ picks: toggled(allPicks, picks, pick) })}
          />
        ))}
      </div>
      <div class="pairs">
        {STRATEGY_NAMES.filter((name) => name !== "custom").map((name) => (
          <Check
            key={name}
            label={STRATEGIES[name].label}
            isOn={strategies.includes(name)}
            onChange={() => changeExperiment({ strategies: toggled(STRATEGY_NAMES, strategies, name) })}
          />
        ))}
      </div>
      <div class="row">
        <NumberField
          label="Trials"
          value={trials}
          min={1}
          max={100_000}
          onChange={(to) => changeExperiment({ trials: to })}
        />
        <NumberField label="Seed" value={seed} onChange={(to) => changeExperiment({ seed: to })} />
        <button type="submit" class={paper ? "" : "primary"}>
          Sweep
        </button>
      </div>
      <div class="row">
        <button type="submit" value="synthetic" class={paper === "synthetic" ? "small primary" : "small"}>
          The paper's figure
        </button>
        <button
          type="submit"
          value="open"
          class={paper === "open" ? "small primary" : "small"}
          aria-label="The figure with this network as its fourth"
        >
          …with this network
        </button>
      </div>
    </Form>
  );
}
