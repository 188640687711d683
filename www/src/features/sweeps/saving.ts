import { computed } from "@preact/signals";
import type { Workspace } from "../../workspace/workspace";
import { loadSweep, saveSweep } from "../drafts/store";
import { type Sweep, sweeping } from "./sweeping";

/** A sweep can take many minutes, so a finished one is stored with the draft that is on screen, and comes back with it. */
export function keepSweepsSaved(workspace: Workspace): void {
  if (workspace.screen.isEmbedded) return;
  const task = sweeping(workspace);
  const finished = computed(() => task.state.value.finished);
  const draftWithSweep = computed(() => {
    const { doc, draft } = workspace.history.snapshot.value;
    return doc.setup.experiment && draft;
  });
  let stored: { id: string; sweep: Sweep } | undefined;
  // Autosave reports a store that cannot be written.
  const ignore = (): undefined => undefined;

  workspace.follow(() => {
    const sweep = finished.value;
    if (sweep === stored?.sweep) return;
    const id = (sweep ? undefined : stored?.id) ?? workspace.history.snapshot.peek().draft.id;
    stored = sweep && { id, sweep };
    saveSweep(id, sweep).catch(ignore);
  });
  workspace.follow(() => {
    const id = draftWithSweep.value?.id;
    if (id === undefined) return;
    loadSweep(id).then((found) => {
      const sweep = found as Sweep | undefined;
      if (!sweep || task.state.peek().status !== "idle") return;
      stored = { id, sweep };
      void task.start(async () => sweep);
    }, ignore);
  });
}
