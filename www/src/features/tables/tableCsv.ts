import { range } from "../../ui/format";
import { momentInWords } from "../../workspace/moment";
import type { Workspace } from "../../workspace/workspace";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";

/** Saves these routers' tables, at the moment on screen, in a file that names both. */
export function saveTableCsv(workspace: Workspace, routers: number[]): Promise<void> {
  const { tableQuestion } = workspace.moment;
  const { doc } = workspace.scenario;
  const { runTask } = workspace.tasks;
  const [
    question,
    {
      names: allNames,
      setup: { title },
    },
  ] = [tableQuestion.peek(), doc.peek()];
  return runTask("Working out the table", "No table was saved", async (task) => {
    if (!question) throw new Error("the rounds are not worked out yet");
    const tables = { ...question, routers, targets: range(0, allNames.length) };
    const subject = routers.length === 1 ? `table of ${allNames[routers[0]]}` : "tables";
    const name = fileName(
      title,
      `${subject} ${momentInWords(question.moment, question.play !== undefined)}`,
      ".csv",
    );
    download(workspace, await task.run("tablesCsv", { tables, names: allNames }), name, "text/csv");
  });
}
