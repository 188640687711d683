/** The hand-ins that a teacher has dropped in, and their marks. They stay in memory, and never leave the browser. */

import { signal } from "@preact/signals";
import type { ClassReport, DroppedFile, SetAssignment } from "../../engine/pkg/waylay";
import { perWorkspace } from "../../workspace/scoped";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { bytesOf } from "../importing/sources";
import { desk, markIssued, readAssignment } from "./setting";

export const marking = perWorkspace((workspace) => {
  const { newQuery } = workspace.tasks;
  const [chosenId, files] = [signal<string | undefined>(undefined), signal<DroppedFile[]>([])];
  const classList = signal<DroppedFile | undefined>(undefined);
  const chosen = newQuery({
    failure: "The assignment was not opened",
    request: () => {
      const issued = desk(workspace).issued.value;
      return (issued.find(({ id }) => id === chosenId.value) ?? issued.at(0))?.fragment;
    },
    work: (fragment, task: TaskContext<SetAssignment>) => readAssignment(fragment, task),
  });
  const report = newQuery({
    label: "Marking",
    failure: "The class was not marked",
    request: () => {
      const assignment = chosen.answer.value?.assignment;
      return assignment && files.value.length > 0
        ? { assignment, files: files.value, class_list: classList.value }
        : undefined;
    },
    work: (request, task: TaskContext<ClassReport>) => task.run("markClass", request),
  });
  return { chosenId, chosen, files, classList, report };
});

async function dropped(file: File): Promise<DroppedFile> {
  return { name: file.name, bytes: await bytesOf(file) };
}

/** From its file or its link. */
export function chooseAssignment(workspace: Workspace, source: File | string): Promise<void> {
  return workspace.tasks.runTask("Opening the assignment", "The assignment was not opened", async (task) => {
    const read = await readAssignment(source, task);
    if (read.assignment.practice) throw new Error("it is for practice, so nothing is handed in");
    markIssued(workspace, read);
    marking(workspace).chosenId.value = read.id;
  });
}

/** An assignment's file among them says what to mark. */
export function addHandIns(workspace: Workspace, added: File[]): Promise<void> {
  return workspace.tasks.runTask("Reading the files", "The files were not read", async () => {
    const read = await Promise.all(added.map(dropped));
    const isAssignment = ({ name, bytes }: DroppedFile): boolean =>
      name.endsWith(".json") && new TextDecoder().decode(bytes).includes('"waylay_assignment"');
    const assignment = read.findIndex(isAssignment);
    const { files } = marking(workspace);
    files.value = [...files.peek(), ...read.filter((_, at) => at !== assignment)];
    if (assignment >= 0) await chooseAssignment(workspace, added[assignment]);
  });
}

export function setClassList(workspace: Workspace, file: File): Promise<void> {
  return workspace.tasks.runTask("Reading the class list", "The class list was not read", async () => {
    marking(workspace).classList.value = await dropped(file);
  });
}
