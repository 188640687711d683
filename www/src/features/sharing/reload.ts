/** The way out when a file of the site is missing: a reload that keeps the work. */

import { untracked } from "@preact/signals";
import { missingFile } from "../../engine/download";
import type { Workspace } from "../../workspace/workspace";
import { saveNow } from "../drafts/autosave";
import { saveWork } from "../exporting/files";
import { currentLink } from "./links";
import { MAX_LENGTH } from "./share";

/** Puts the work where a reload finds it: in the store, or else in the address. */
async function keepWork(workspace: Workspace): Promise<void> {
  const { snapshot } = workspace.history;
  const { newTask } = workspace.tasks;
  try {
    await saveNow(workspace);
    if (snapshot.peek().isTouched)
      window.history.replaceState({ ...window.history.state, draft: snapshot.peek().draft.id }, "");
  } catch {
    const link = await newTask<string>().start((task) => currentLink(workspace, task));
    if (!link || link.length > MAX_LENGTH) throw new Error("no link can hold the work");
    window.history.replaceState(null, "", link);
  }
}

async function reload(workspace: Workspace): Promise<void> {
  const { isEmbedded } = workspace.screen;
  const { notify } = workspace.notices;
  try {
    if (!isEmbedded) await keepWork(workspace);
    location.reload();
  } catch {
    notify({
      topic: "reload",
      tone: "error",
      text: "The page was not reloaded, since this browser could not keep your work meanwhile.",
      actions: [
        { label: "Save it as a file", run: () => saveWork(workspace) },
        { label: "Reload and lose it", run: () => location.reload() },
      ],
    });
  }
}

export function offerReloads(workspace: Workspace): void {
  const { follow } = workspace;
  const { notify } = workspace.notices;
  const { isEmbedded } = workspace.screen;
  follow(() => {
    if (!missingFile.value) return;
    untracked(() =>
      notify({
        topic: "reload",
        tone: "warning",
        text: "A part of Waylay is missing. The site may have been updated, or the connection is down.",
        actions: [{ label: isEmbedded ? "Reload" : "Keep my work and reload", run: () => reload(workspace) }],
      }),
    );
  });
}
