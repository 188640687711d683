/** The way out when a file of the site is missing: a reload that keeps the work. */

import { effect, untracked } from "@preact/signals";
import { missingFile } from "../engine/download";
import { snapshot } from "../state/history";
import { isEmbedded } from "../state/modes";
import { notify } from "../state/notices";
import { Task } from "../state/tasks";
import { saveNow } from "./autosave";
import { saveScenario } from "./files";
import { currentLink, MAX_LENGTH } from "./share";

/** Puts the work where a reload finds it: in the store, or else in the address. */
async function keepWork(): Promise<void> {
  try {
    await saveNow();
    if (snapshot.peek().isTouched) history.replaceState({ draft: snapshot.peek().draft.id }, "");
  } catch {
    const link = await new Task<string>().start(currentLink);
    if (!link || link.length > MAX_LENGTH) throw new Error("no link can hold the work");
    history.replaceState(null, "", link);
  }
}

async function reload(): Promise<void> {
  try {
    if (!isEmbedded) await keepWork();
    location.reload();
  } catch {
    notify({
      topic: "reload",
      tone: "error",
      text: "The page was not reloaded, since this browser could not keep your work meanwhile.",
      actions: [
        { label: "Save it as a file", run: saveScenario },
        { label: "Reload and lose it", run: () => location.reload() },
      ],
    });
  }
}

export function offerReloads(): void {
  effect(() => {
    if (!missingFile.value) return;
    untracked(() =>
      notify({
        topic: "reload",
        tone: "warning",
        text: "A part of Waylay is missing. The site may have been updated, or the connection is down.",
        actions: [{ label: isEmbedded ? "Reload" : "Keep my work and reload", run: reload }],
      }),
    );
  });
}
