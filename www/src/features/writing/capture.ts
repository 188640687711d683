/** Makes a step of what is on screen. */

import type { Area } from "../../canvas/camera";
import { handedOut } from "../../workspace/activity";
import type { Control, Step, StepView } from "../../workspace/lesson";
import type { Point } from "../../workspace/playback";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { currentStep } from "../lessons/current";
import { generatedNetwork, scenarioFileOf } from "../lessons/opening";
import { cameraOf } from "../picture/camera";
import { shownBars } from "../results/shownBars";
import { showsTable } from "../tables/shownTable";

/** The controls that a scenario calls for, by its file. */
function controlsFor({
  colluders,
  monitors,
  validators,
  changes,
  events,
  source,
  game,
}: Step["scenario"]): Control[] {
  const hasSome = (list: unknown): boolean => Array.isArray(list) && list.length > 0;
  const wanted: [Control, boolean][] = [
    ["figures", hasSome(colluders) || hasSome(monitors) || hasSome(validators) || game !== undefined],
    ["changes", hasSome(changes)],
    ["rules", events !== undefined],
    ["message", source !== undefined],
  ];
  return wanted.flatMap(([control, isWanted]) => (isWanted ? [control] : []));
}

/** The author's own choices for the old step stay. What is new in the scenario brings its controls. */
function controlsOnScreen(workspace: Workspace, scenario: Step["scenario"], old?: Step): Control[] {
  const { showsAllTables, tab } = workspace.screen;
  const before = old ? controlsFor(old.scenario) : [];
  const kept = (old?.view?.controls ?? []).filter(
    (control) => control !== "table" && control !== "all-tables",
  );
  const table: Control[] = showsTable(workspace) ? [showsAllTables.value ? "all-tables" : "table"] : [];
  const inspected: Control[] = tab.value === "inspect" ? ["routes"] : [];
  return [
    ...new Set([
      ...table,
      ...kept,
      ...inspected,
      ...controlsFor(scenario).filter((control) => !before.includes(control)),
    ]),
  ];
}

function rounded(area: Area): Area {
  const digits = 10 ** Math.ceil(Math.log10(2000 / (area[2] - area[0])));
  return area.map((along) => Math.round(along * digits) / digits) as Area;
}

/** Whether a clicker leaves the step at once, and plays none of its rounds. */
export function staysPut({ at = {}, until }: StepView = {}): boolean {
  return (
    until !== undefined && (["phase", "round", "hop"] as const).every((part) => at[part] === until[part])
  );
}

/** A failure or a message that has just played by itself is for the class to see from its beginning. */
function openingPoint({ scenario, timeline }: Workspace): Point {
  const [{ autoplay }, point] = [timeline.playback.peek(), timeline.point.peek()];
  if (autoplay === "change") return { phase: scenario.changes.peek().length, round: 0 };
  return autoplay === "message" ? { ...point, hop: 0 } : point;
}

/** Only a view that leaves routers out is the author's choice. Otherwise the network fills each student's own screen. */
function chosenArea(workspace: Workspace): Area | undefined {
  const area = cameraOf(workspace).shownArea();
  const isOutside = (along: number, at: number): boolean =>
    area !== undefined && (along < area[at % 2] || along > area[2 + (at % 2)]);
  return workspace.scenario.positions.peek().some(isOutside) ? area : undefined;
}

/** With `old`, keeps its text and the author's choices. */
export async function stepOnScreen(workspace: Workspace, task: TaskContext, old?: Step): Promise<Step> {
  const { snapshot } = workspace.history;
  const [doc, focus] = [handedOut(snapshot.peek(), "link"), workspace.selection.focus.peek()];
  const [at, area] = [openingPoint(workspace), chosenArea(workspace)];
  const predict = workspace.activity.peek().kind === "exercise" || undefined;
  const bars = doc.setup.colluders?.length ? shownBars(workspace) : undefined;
  const file = await scenarioFileOf(doc, task);
  const view: StepView = {
    at: predict ? undefined : at,
    until: staysPut(old?.view) ? at : old?.view?.until,
    router: focus === undefined ? undefined : doc.names[focus],
    controls: controlsOnScreen(workspace, file, old),
    bars,
    tools: old?.view?.tools,
    predict,
    camera: area && rounded(area),
  };
  // A generated network that is unchanged stays a recipe, which is a thousandth of its size.
  const { nodes, links, ...setup } = file;
  const recipe = currentStep(workspace)?.generate;
  const isGenerated =
    recipe &&
    JSON.stringify({ nodes, links }) === JSON.stringify(await generatedNetwork(workspace, recipe, task));
  const network = isGenerated ? { scenario: setup, generate: recipe } : { scenario: file };
  const unit_costs = (old?.unit_costs && !doc.costs) || undefined;
  // Through JSON, which leaves out what is undefined.
  return JSON.parse(
    JSON.stringify({ title: old?.title, text: old?.text ?? "", ...network, view, unit_costs }),
  );
}
