import { effect } from "@preact/signals";
import { type Draft, type Sheet, sheet } from "../state/history";
import { dismiss, notify } from "../state/notices";
import { saveScenario } from "./files";
import { saveDraft } from "./store";

/** The newest unsaved state of each draft. */
const waiting = new Map<Draft, Sheet>();
let isSaving = false;
let hasWarned = false;

function warn(error: unknown): void {
  if (hasWarned) return;
  hasWarned = true;
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  notify({
    topic: "autosave",
    tone: "warning",
    text: `This browser's storage is ${isFull ? "full" : "blocked"}, so your work will not survive a reload.`,
    actions: [{ label: "Save it as a file", run: saveScenario }],
  });
}

async function drain(onSaved: () => void): Promise<void> {
  isSaving = true;
  for (const [draft, next] of waiting) {
    waiting.delete(draft);
    try {
      await saveDraft(next);
      if (next.isTouched) {
        hasWarned = false;
        dismiss("autosave");
      }
      onSaved();
    } catch (error) {
      warn(error);
    }
  }
  isSaving = false;
}

export function keepSaved(onSaved: () => void): void {
  effect(() => {
    waiting.set(sheet.value.draft, sheet.value);
    if (!isSaving) void drain(onSaved);
  });
}
