import { Priority } from "../../engine/messages";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { bytesOf } from "../importing/sources";

export const traffic = derived((workspace) => {
  const { setup } = workspace.scenario;
  return setup.value.traffic;
});

export const volume = perWorkspace((workspace) => {
  const { query } = workspace.tasks;
  const { solved } = workspace.routes;
  return query(
    "volume",
    () => {
      const sent = traffic(workspace);
      return sent && { solved: solved.value, traffic: sent };
    },
    { priority: Priority.bar },
  ).answer;
});

export function readTraffic(workspace: Workspace, content: Blob): Promise<void> {
  const { editSetup } = workspace.editor;
  const { doc, names } = workspace.scenario;
  const { runTask } = workspace.tasks;
  const read = async (task: TaskContext): Promise<void> => {
    const bytes = await bytesOf(content);
    editSetup({ traffic: await task.run("traffic", { doc: doc.peek(), bytes }) });
  };
  return runTask("Reading the traffic", "The traffic was not changed", read, {
    dependsOn: () => names.value,
    group: "traffic",
  });
}

export function weighByDegree(workspace: Workspace): void {
  const { editSetup } = workspace.editor;
  const { degrees } = workspace.scenario;
  editSetup({ traffic: { weights: Array.from(degrees.peek(), (degree, node) => [node, degree]) } });
}
