import type { Workspace } from "../../workspace/workspace";
import { loadDraft } from "./store";

/** Opens a saved draft in place of the dialog that lists it. */
export async function reopenDraft(workspace: Workspace, id: string): Promise<void> {
  try {
    const found = (await loadDraft(id)) ?? workspace.history.remembered(id);
    if (!found) throw new Error("another tab has deleted it");
    if (id !== workspace.history.snapshot.peek().draft.id) workspace.show(found);
    workspace.screen.showDialog();
  } catch (error) {
    workspace.notices.reporting("It was not opened")(error);
  }
}
