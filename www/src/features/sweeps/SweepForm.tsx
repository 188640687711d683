import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Pick } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { Check } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { PICK_WORDS } from "./series";
import { readSizes } from "./sizes";
import { changeExperiment, experiment, runSweep } from "./sweeping";

function toggled<Item>(all: Item[], chosen: Item[], item: Item): Item[] {
  return all.filter((other) => chosen.includes(other) !== (other === item));
}

/** The form refuses to be submitted while this cannot be read. */
function SizesField({ sizes }: { sizes: number[] }): JSX.Element {
  const workspace = useWorkspace();
  const field = useRef<HTMLInputElement>(null);
  const written = sizes.join(", ");
  const readField = (input: HTMLInputElement): number[] | undefined => {
    const read = readSizes(input.value);
    input.setCustomValidity("objection" in read ? read.objection : "");
    return "sizes" in read ? read.sizes : undefined;
  };
  // What the user typed stays for as long as it means these sizes.
  useLayoutEffect(() => {
    if (!field.current || readField(field.current)?.join(", ") === written) return;
    field.current.value = written;
    field.current.setCustomValidity("");
  }, [written]);
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const typed = readField(currentTarget);
    if (typed) changeExperiment(workspace, { sizes: typed });
  };
  return (
    <label class="field">
      Colluders
      <input
        ref={field}
        class="spacer"
        onInput={onInput}
        onChange={(event) => event.currentTarget.reportValidity()}
      />
    </label>
  );
}

export function SweepForm(): JSX.Element {
  const workspace = useWorkspace();
  const { picks, sizes, strategies, trials, seed, paper } = experiment(workspace);
  const allPicks = Object.keys(PICK_WORDS) as Pick[];
  const run = (button: string): Promise<void> =>
    runSweep(workspace, button === "synthetic" || button === "open" ? button : undefined);
  return (
    <Form class="stack" onSubmit={run}>
      <SizesField sizes={sizes} />
      <div class="pairs">
        {allPicks.map((pick) => (
          <Check
            key={pick}
            label={`Picked ${PICK_WORDS[pick]}`}
            isOn={picks.includes(pick)}
            onChange={() => changeExperiment(workspace, { picks: toggled(allPicks, picks, pick) })}
          />
        ))}
      </div>
      <div class="pairs">
        {workspace.scenario.strategyNames.value
          .filter((name) => name !== "custom")
          .map((name) => (
            <Check
              key={name}
              label={STRATEGIES[name].label}
              isOn={strategies.includes(name)}
              onChange={() =>
                changeExperiment(workspace, { strategies: toggled(STRATEGY_NAMES, strategies, name) })
              }
            />
          ))}
      </div>
      <div class="row">
        <NumberField
          label="Trials"
          value={trials}
          min={1}
          max={100_000}
          onChange={(to) => changeExperiment(workspace, { trials: to })}
        />
        <NumberField label="Seed" value={seed} onChange={(to) => changeExperiment(workspace, { seed: to })} />
        <button type="submit" class={paper ? "" : "primary"}>
          Sweep
        </button>
      </div>
      {!workspace.scenario.isByPolicy.value && (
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
      )}
    </Form>
  );
}
