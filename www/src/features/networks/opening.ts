import type { Doc, Recipe } from "../../engine/pkg/waylay";
import { commandTable } from "../../ui/command";
import { perWorkspace } from "../../workspace/scoped";
import { emptyDoc, newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { EXAMPLE } from "./example";

export function readScenario(scenario: object, task: TaskContext): Promise<Doc> {
  return task.run("parse", { text: JSON.stringify(scenario) });
}

export function generated(recipe: Recipe, seed: number, task: TaskContext): Promise<Doc> {
  return task.run("generate", { recipe, seed });
}

export async function exampleSnapshot(task: TaskContext): Promise<Snapshot> {
  return newSnapshot(await readScenario(EXAMPLE, task), { isExample: true });
}

function startBlank(workspace: Workspace): void {
  const { showNetwork } = workspace;
  const { setScreen } = workspace.screen;
  showNetwork(newSnapshot(emptyDoc()));
  setScreen({ tool: "draw" });
}

export function openScenario(workspace: Workspace, scenario: { title: string }): Promise<void> {
  const { runOpening } = workspace.tasks;
  const { showNetwork } = workspace;
  return runOpening(`Opening ${scenario.title}`, `${scenario.title} was not opened`, async (task) => {
    showNetwork(newSnapshot(await readScenario(scenario, task)));
  });
}

export const networkCommands = perWorkspace((workspace) => {
  const { showDialog } = workspace.screen;
  return commandTable({
    blank: { label: "New network", run: () => startBlank(workspace) },
    generate: { label: "Generate…", run: () => showDialog("generate") },
    paste: { label: "From text or an address…", run: () => showDialog("paste") },
    drafts: { label: "Your saved work…", run: () => showDialog("drafts") },
  });
});
