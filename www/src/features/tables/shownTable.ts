import { derived } from "../../workspace/scoped";
import { currentStep, openLessonOf, stepNames } from "../lessons/current";

/** Each row of a table is a run of the protocol, so a larger network's table waits until it is asked for. */
const MAX_NODES_UNASKED = 500;

/** Where nobody lies, the routing table is the main thing to see. A lesson's step says whether it has one. */
export const showsTable = derived((workspace): boolean => {
  const { colluders, graph, monitors, setup } = workspace.scenario;
  const { nodes, links } = graph.value;
  const lesson = openLessonOf(workspace);
  const isUsual = (): boolean => {
    if (lesson && currentStep(workspace) && (lesson.mode !== "writing" || !lesson.isChanged))
      return stepNames(workspace, "table") || stepNames(workspace, "all-tables");
    const isAboutLies = colluders.value.length + monitors.value.length > 0 || setup.value.game !== undefined;
    return (
      (!isAboutLies || workspace.scenario.isByMessage.value) &&
      links.length > 0 &&
      nodes <= MAX_NODES_UNASKED &&
      !workspace.screen.rules.value.hidesAnswers
    );
  };
  return nodes > 1 && (workspace.screen.wantsTable.value ?? isUsual());
});

/** The selected router, or else the sender, or else the first that is not the target. */
export const tableRouter = derived(
  ({ scenario: { source, target }, selection }) =>
    selection.focus.value ?? source.value ?? (target.value === 0 ? 1 : 0),
);

export const MAX_SIDE_BY_SIDE = 12;

/** Whether the table is that of all routers side by side. */
export const showsVectors = derived(
  ({ scenario, screen }) =>
    screen.showsAllTables.value &&
    !scenario.isByPolicy.value &&
    scenario.graph.value.nodes <= MAX_SIDE_BY_SIDE,
);

export const tableTitle = derived((workspace) =>
  showsVectors(workspace)
    ? "All distance vectors"
    : `Routing table of ${workspace.scenario.names.value[tableRouter(workspace)]}`,
);
