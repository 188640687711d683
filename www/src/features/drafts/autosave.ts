import { untracked } from "@preact/signals";
import { lasting } from "../../workspace/activity";
import { perWorkspace } from "../../workspace/scoped";
import type { Draft, Snapshot } from "../../workspace/snapshot";
import type { Workspace } from "../../workspace/workspace";
import { saveWork } from "../exporting/files";
import { DatabaseBusy } from "./database";
import { listDrafts, markShown, saveDraft } from "./store";

interface Autosave {
  /** The newest unsaved state of each draft. */
  waiting: Map<Draft, Snapshot>;
  saving?: Promise<void>;
  /** Which draft was last marked as the one on screen. */
  marked?: string;
  hasWarned?: boolean;
  hasAskedToPersist?: boolean;
}

const autosaveOf = perWorkspace((): Autosave => ({ waiting: new Map() }));

function describe(error: unknown): { state: string; details?: string[] } {
  if (error instanceof DOMException && error.name === "QuotaExceededError") return { state: "full" };
  if (error instanceof DatabaseBusy)
    return { state: "blocked", details: ["Close Waylay's other tabs, and saving goes on."] };
  if (window.origin === "null" && window.top !== window)
    return { state: "blocked", details: ["To save here, this frame's sandbox needs allow-same-origin."] };
  return { state: "blocked" };
}

function warn(workspace: Workspace, error: unknown): void {
  const { notify } = workspace.notices;
  const { state, details } = describe(error);
  notify({
    topic: "autosave",
    tone: "warning",
    text: `This browser's storage is ${state}, so your work will not survive a reload.`,
    details,
    actions: [{ label: "Save it as a file", run: () => saveWork(workspace) }],
  });
}

/** Without this, a browser may clear the drafts when the disk fills. Plain http has no `storage`. */
function askToPersist(): void {
  navigator.storage?.persist?.().catch(() => undefined);
}

async function saveWaiting(workspace: Workspace, onSaved: () => void): Promise<void> {
  const { snapshot } = workspace.history;
  const { dismiss } = workspace.notices;
  const autosave = autosaveOf(workspace);
  for (const [draft, next] of autosave.waiting) {
    autosave.waiting.delete(draft);
    try {
      await saveDraft(next);
      // A further write would hold up the next change, which a reload might then lose.
      if (draft === snapshot.peek().draft && autosave.marked !== `${draft.id} ${next.isTouched}`) {
        await markShown(next);
        autosave.marked = `${draft.id} ${next.isTouched}`;
      }
      if (next.isTouched) {
        if (!autosave.hasAskedToPersist) askToPersist();
        Object.assign(autosave, { hasWarned: false, hasAskedToPersist: true });
        dismiss("autosave");
      }
      onSaved();
    } catch (error) {
      // A link or a lesson that was only looked at is no work to lose.
      const isWork = next.isTouched || !draft.isBorrowed;
      if (isWork && !autosave.hasWarned) warn(workspace, error);
      autosave.hasWarned ||= isWork;
      // Each attempt waits some seconds for the database, so this loop does not spin.
      if (error instanceof DatabaseBusy && !autosave.waiting.has(draft)) autosave.waiting.set(draft, next);
    }
  }
  autosave.saving = undefined;
}

export function keepSaved(workspace: Workspace, onSaved: () => void): void {
  const { follow } = workspace;
  const { canRedo, canUndo, hasNetwork, snapshot } = workspace.history;
  const autosave = autosaveOf(workspace);
  follow(() => {
    const shown = lasting(snapshot.value);
    // A visit that opens on the example must not hide the saved work from the next visit.
    const isOpeningExample = shown.draft.isExample && !shown.isTouched && !canUndo.value && !canRedo.value;
    if (!hasNetwork.value || isOpeningExample) return;
    autosave.waiting.set(shown.draft, shown);
    autosave.saving ??= untracked(() => saveWaiting(workspace, onSaved));
  });
}

/** Resolves once no save is under way. */
export async function whenSaved(workspace: Workspace): Promise<void> {
  await autosaveOf(workspace).saving;
}

/** Resolves once the work on screen is in the store, and rejects if it cannot be put there. */
export async function saveNow(workspace: Workspace): Promise<void> {
  const { snapshot } = workspace.history;
  // Saves that wait for a busy database may never end, but then the listing rejects.
  await listDrafts();
  await whenSaved(workspace);
  await saveDraft(lasting(snapshot.peek()), true);
}
