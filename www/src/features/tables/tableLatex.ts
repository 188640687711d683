/** The table on screen as LaTeX. It is read from the page, so that it has the same rows, columns and sums. */

import { momentInWords } from "../../workspace/moment";
import type { Workspace } from "../../workspace/workspace";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { type Cell, tableDocument } from "../exporting/tex";

export function saveTableLatex(workspace: Workspace, table: HTMLTableElement, subject: string): void {
  const rows = [...table.rows].map(({ cells }) =>
    [...cells].map(
      (cell): Cell => ({
        text: cell.textContent.trim(),
        isBold: cell.matches("thead th, .least, .belief, .untrue"),
        isUnderlined: cell.dataset.changed === "true",
      }),
    ),
  );
  const when = momentInWords(workspace.moment.shownMoment.value ?? { phase: 0 });
  const name = fileName(workspace.scenario.setup.value.title, `${subject} ${when}`, ".tex");
  download(workspace, tableDocument(`${subject}, ${when}`, rows), name, "application/x-tex");
}
