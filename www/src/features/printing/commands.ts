import { h } from "preact";
import { commandTable } from "../../ui/command";
import { loadChunk } from "../../ui/lazy";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { mayShowStep } from "../lessons/current";
import { lessonToHandOut } from "../writing/exporting";
import { Handout, handoutFromScreen } from "./Handout";
import { printContent } from "./printout";

function printHandout(workspace: Workspace): Promise<void> {
  const lesson = mayShowStep(workspace) ? lessonToHandOut(workspace) : undefined;
  return workspace.tasks.runTask(
    "Making the handout",
    "Nothing was printed",
    async (task) => {
      if (!lesson) return printContent(workspace, handoutFromScreen(workspace));
      const { lessonSheets } = await loadChunk(() => import("./lessonSheets"));
      printContent(
        workspace,
        h(Handout, { title: lesson.title, sheets: await lessonSheets(workspace, lesson, task) }),
      );
    },
    { group: "print" },
  );
}

export const printCommands = perWorkspace((workspace) =>
  commandTable({ print: { label: "Print a handout", keys: ["Ctrl+P"], run: () => printHandout(workspace) } }),
);
