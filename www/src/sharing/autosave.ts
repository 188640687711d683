import { effect } from "@preact/signals";
import { type Draft, type Snapshot, snapshot } from "../state/history";
import { dismiss, notify } from "../state/notices";
import { DatabaseBusy } from "./database";
import { saveScenario } from "./files";
import { listDrafts, saveDraft } from "./store";

/** The newest unsaved state of each draft. */
const waiting = new Map<Draft, Snapshot>();
let saving: Promise<void> | undefined;
let hasWarned = false;
let hasAskedToPersist = false;

function describe(error: unknown): { state: string; details?: string[] } {
  if (error instanceof DOMException && error.name === "QuotaExceededError") return { state: "full" };
  if (error instanceof DatabaseBusy)
    return { state: "blocked", details: ["Close Waylay's other tabs, and saving goes on."] };
  if (window.origin === "null" && window.top !== window)
    return { state: "blocked", details: ["To save here, this frame's sandbox needs allow-same-origin."] };
  return { state: "blocked" };
}

function warn(error: unknown): void {
  if (hasWarned) return;
  hasWarned = true;
  const { state, details } = describe(error);
  notify({
    topic: "autosave",
    tone: "warning",
    text: `This browser's storage is ${state}, so your work will not survive a reload.`,
    details,
    actions: [{ label: "Save it as a file", run: saveScenario }],
  });
}

/** Without this, a browser may clear the drafts when the disk fills. Plain http has no `storage`. */
function askToPersist(): void {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().catch(() => undefined);
}

async function saveWaiting(onSaved: () => void): Promise<void> {
  for (const [draft, next] of waiting) {
    waiting.delete(draft);
    try {
      await saveDraft(next);
      if (next.isTouched) {
        hasWarned = false;
        dismiss("autosave");
        askToPersist();
      }
      onSaved();
    } catch (error) {
      warn(error);
      // Each attempt waits some seconds for the database, so this loop does not spin.
      if (error instanceof DatabaseBusy && !waiting.has(draft)) waiting.set(draft, next);
    }
  }
  saving = undefined;
}

export function keepSaved(onSaved: () => void): void {
  effect(() => {
    waiting.set(snapshot.value.draft, snapshot.value);
    saving ??= saveWaiting(onSaved);
  });
}

/** Resolves once the work on screen is in the store, and rejects if it cannot be put there. */
export async function saveNow(): Promise<void> {
  // Saves that wait for a busy database may never end, but then the listing rejects.
  await listDrafts();
  await saving;
  await saveDraft(snapshot.peek(), true);
}
