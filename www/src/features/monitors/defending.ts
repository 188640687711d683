import type { Adversary, Defence, DefencePoint } from "../../engine/pkg/waylay";
import { derived, perWorkspace } from "../../workspace/scoped";
import { store } from "../../workspace/store";
import type { Workspace } from "../../workspace/workspace";
import { startGame } from "../game/game";

const SWEPT_SIZES = [0, 1, 2, 3, 5, 10, 20, 30, 50, 100];

export const defenceForm = perWorkspace(() =>
  store({
    against: "given" as "given" | "random",
    count: 3,
    size: 3,
    trials: 20,
    seed: 1,
  }),
);

export const isAgainstRandom = derived((workspace) => {
  const { colluders } = workspace.scenario;
  return defenceForm(workspace).against.value === "random" || colluders.value.length === 0;
});

const adversary = derived(
  (workspace): Adversary =>
    isAgainstRandom(workspace)
      ? {
          random: {
            size: defenceForm(workspace).size.value,
            trials: defenceForm(workspace).trials.value,
            seed: defenceForm(workspace).seed.value,
          },
        }
      : "given",
);

/** Placing the monitors that were found must not make the answer stale. */
const question = derived((workspace) => {
  const { attackUnder, strategy } = workspace.scenario;
  const {
    monitors: _placed,
    monitors_hidden: _hidden,
    validators: _validators,
    ...attack
  } = attackUnder(strategy.value);
  return JSON.stringify([attack, adversary(workspace)]);
});

export const defending = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph } = workspace.scenario;
  return newTask<Defence>({
    failure: "No monitors were placed",
    dependsOn: () => [graph.value, question(workspace)],
  });
});
export const monitorSweep = perWorkspace((workspace) => {
  const { newTask } = workspace.tasks;
  const { graph } = workspace.scenario;
  return newTask<DefencePoint<number>[]>({
    failure: "The sweep stopped",
    dependsOn: () => [graph.value, question(workspace)],
  });
});

export function placeMonitors(workspace: Workspace, nodes: number[]): void {
  const { editSetup } = workspace.editor;
  editSetup(
    workspace.scenario.isByPolicy.peek()
      ? { validators: nodes }
      : { monitors: nodes, monitors_hidden: undefined },
  );
}

/** `button` is the value of the form's button that was pressed. */
export async function runDefence(workspace: Workspace, button: string): Promise<void> {
  const { colluders, attackUnder, strategy } = workspace.scenario;
  const request = { attack: attackUnder(strategy.value), adversary: adversary(workspace) };
  if (button === "sweep") {
    const sizes = [
      ...SWEPT_SIZES.filter((swept) => swept < defenceForm(workspace).count.value),
      defenceForm(workspace).count.value,
    ];
    await monitorSweep(workspace).start(({ run, onProgress }) =>
      run("sweepMonitors", { ...request, sizes, seed: defenceForm(workspace).seed.value }, { onProgress }),
    );
  } else if (button === "game") {
    const game = {
      monitors: defenceForm(workspace).count.value,
      colluders: isAgainstRandom(workspace) ? defenceForm(workspace).size.value : colluders.value.length,
    };
    startGame(workspace, game);
  } else {
    const found = await defending(workspace).start((task) =>
      task.run("defend", { ...request, count: defenceForm(workspace).count.value }),
    );
    if (found) placeMonitors(workspace, found.best.monitors);
  }
}
