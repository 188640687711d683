/** The moment and the open table, as parameters of a link. */

import type { Doc } from "../../engine/pkg/waylay";
import { currentView, type View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { showsTable, tableRouter } from "../tables/shownTable";

export const VIEW_PARAMETERS = ["at", "hop", "table", "tables"];

export function viewParameters(workspace: Workspace): string[] {
  const { at: { phase = 0, round, hop } = {}, wantsTable, showsAllTables, focus } = currentView(workspace);
  const isChosen = wantsTable || showsAllTables || focus !== undefined;
  const router = workspace.scenario.names.peek()[tableRouter(workspace)];
  return [
    (phase > 0 || round !== undefined) && `at=${phase}${round === undefined ? "" : `.${round}`}`,
    hop !== undefined && `hop=${hop}`,
    showsTable(workspace) && isChosen && (showsAllTables ? "tables" : `table=${encodeURIComponent(router)}`),
  ].filter((part) => part !== false && part !== undefined);
}

/** A parameter that cannot be read is left out: the scenario is whole without it. */
export function viewIn(fragment: URLSearchParams, { names }: Doc): View {
  const numberIn = (text?: string | null): number | undefined =>
    /^\d{1,9}$/.test(text ?? "") ? Number(text) : undefined;
  const [phase, round] = fragment.get("at")?.split(".").map(numberIn) ?? [];
  const router = names.indexOf(fragment.get("table") ?? "");
  return {
    at: { phase: phase || undefined, round, hop: numberIn(fragment.get("hop")) },
    showsAllTables: fragment.has("tables"),
    ...((fragment.has("table") || fragment.has("tables")) && { wantsTable: true, tab: undefined }),
    ...(router >= 0 && { focus: router }),
  };
}
