import { computed } from "@preact/signals";
import type { JSX } from "preact";
import type { Adversary, Defence, DefencePoint } from "../../engine/pkg/waylay";
import { STRATEGIES } from "../../engine/strategies";
import { changeSetup, colluders, graph, monitors, setupUnder, strategy } from "../../state/document";
import { setMode } from "../../state/modes";
import { store } from "../../state/store";
import { Task } from "../../state/tasks";
import { Select } from "../../ui/choices";
import { Form } from "../../ui/Form";
import { plural } from "../../ui/format";
import { lazy } from "../../ui/lazy";
import { NumberField } from "../../ui/NumberField";
import { Progress } from "../../ui/Progress";
import { figureOfOutcome } from "./outcome";

const DefencePlot = lazy(async () => (await import("../../plots/DefencePlot")).DefencePlot);

const OPPONENTS = { given: "these colluders", random: "random colluders" };
const SWEPT_SIZES = [0, 1, 2, 3, 5, 10, 20, 30, 50, 100];

const { against, count, size, trials, seed, update } = store({
  against: "given" as keyof typeof OPPONENTS,
  count: 3,
  size: 3,
  trials: 20,
  seed: 1,
});

const isRandom = computed(() => against.value === "random" || colluders.value.length === 0);

const adversary = computed(
  (): Adversary =>
    isRandom.value ? { random: { size: size.value, trials: trials.value, seed: seed.value } } : "given",
);

/** Placing the monitors that were found must not make the answer stale. */
const question = computed(() => {
  const { monitors: _placed, monitors_hidden: _hidden, ...attack } = setupUnder(strategy.value);
  return JSON.stringify([attack, adversary.value]);
});
const dependsOn = (): unknown => [graph.value, question.value];

const defending = new Task<Defence>({ failure: "No monitors were placed", dependsOn });
const sweeping = new Task<DefencePoint[]>({ failure: "The sweep stopped", dependsOn });

function place(nodes: number[]): void {
  changeSetup({ monitors: nodes, monitors_hidden: undefined });
}

async function run(button: string): Promise<void> {
  const request = { setup: setupUnder(strategy.value), adversary: adversary.value };
  if (button === "sweep") {
    const sizes = [...SWEPT_SIZES.filter((swept) => swept < count.value), count.value];
    await sweeping.start(({ run, onProgress }) =>
      run("sweepMonitors", { ...request, sizes, seed: seed.value }, { onProgress }),
    );
  } else if (button === "game") {
    const game = { monitors: count.value, colluders: isRandom.value ? size.value : colluders.value.length };
    changeSetup({ game, monitors: undefined, monitors_hidden: undefined });
    setMode({ tool: "monitor", tab: undefined });
  } else {
    const found = await defending.start((task) => task.run("defend", { ...request, count: count.value }));
    if (found) place(found.best.monitors);
  }
}

function verdict({ best, hubs, without, proven }: Defence): string {
  const [mine, ofHubs, ofNone] = [best, hubs, without].map(figureOfOutcome);
  const proof = proven
    ? "Proven best: every set was tried."
    : "The best found by greedy search with swaps; not proven.";
  return `${plural(best.monitors.length, "monitor")}: ${mine} intercepted, against ${ofHubs} with the largest hubs and ${ofNone} with none. ${proof}`;
}

export function DefendForm(): JSX.Element {
  const found = defending.answer.value;
  return (
    <Form class="stack" onSubmit={run}>
      {colluders.value.length > 0 && (
        <Select
          label="Against"
          value={against.value}
          options={OPPONENTS}
          onChange={(to) => update({ against: to })}
        />
      )}
      {isRandom.value && (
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
      <p class="muted">They know the monitors, and play “{STRATEGIES[strategy.value].label}”.</p>
      <div class="row spread">
        <NumberField label="Monitors" value={count.value} min={1} onChange={(to) => update({ count: to })} />
        <button type="submit" value="place">
          Place them best
        </button>
      </div>
      <div class="row">
        <button type="submit" value="sweep" class="small">
          Plot up to that many
        </button>
        <button
          type="submit"
          value="game"
          class="small"
          title="Students place them, and the engine picks the colluders"
        >
          Make it a game
        </button>
      </div>
      <Progress label="Placing monitors" progress={defending.progress.value} cancel={defending.cancel} />
      <Progress label="Sweeping monitors" progress={sweeping.progress.value} cancel={sweeping.cancel} />
      <p role="status" data-testid="defence">
        {found?.best.monitors.join() === monitors.value.join() && verdict(found)}
      </p>
      {sweeping.answer.value && <DefencePlot points={sweeping.answer.value} place={place} />}
    </Form>
  );
}
