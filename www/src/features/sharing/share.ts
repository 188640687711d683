import { computed } from "@preact/signals";
import { copy } from "../../ui/clipboard";
import { commandTable } from "../../ui/command";
import { grouped } from "../../ui/format";
import type { Activity } from "../../workspace/activity";
import { derived, perWorkspace } from "../../workspace/scoped";
import { scopedTo } from "../../workspace/store";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";
import { saveWork } from "../exporting/files";
import { objectionToGame } from "../game/game";
import { showInAddressBar } from "./address";
import { currentLink, holdsLesson } from "./links";

const SAFE_LENGTH = 8000;

/** Firefox refuses longer addresses, and Chromium's limit is only twice this. */
export const MAX_LENGTH = 1_000_000;

/** What a link holds, where that is not simply the screen. */
const CONTENTS: Partial<Record<Activity["kind"], string>> = {
  exercise: "It opens the exercise at its start.",
  game: "It opens the game at its start, with no monitors placed.",
  challenge: "It opens the challenge at its start.",
};

const lastLink = perWorkspace(({ history }) =>
  scopedTo<string | undefined>(
    computed(() => history.snapshot.value.action),
    undefined,
  ),
);

/** The link that Share made, until the next edit outdates it. */
export const sharedLink = derived((workspace) => lastLink(workspace)[0].value);

async function share(workspace: Workspace): Promise<void> {
  const { snapshot, untilNextAction } = workspace.history;
  const { notify } = workspace.notices;
  const { showDialog } = workspace.screen;
  const { runTask } = workspace.tasks;
  // Safari allows a write to the clipboard only if it begins inside the click, before the link is known.
  let provide: (link?: string) => void = () => undefined;
  const copying = copy(
    new Promise((resolve) => {
      provide = resolve;
    }),
  );
  const makeLink = async (task: TaskContext): Promise<void> => {
    const [shared, isCurrent] = [snapshot.peek(), untilNextAction()];
    const objection =
      !holdsLesson(shared) && shared.doc.setup.game && objectionToGame(shared.doc, shared.doc.setup.game);
    if (objection) throw new Error(`this game cannot be played, since ${objection}`);
    const link = await currentLink(workspace, task);
    const length = grouped(link.length);
    const save = { label: "Save as a file", run: () => saveWork(workspace) };
    if (link.length > MAX_LENGTH) {
      const text = `A link would have ${length} characters. Mail and chat would cut it, and browsers refuse it. Send the file instead.`;
      notify({ topic: "outcome", tone: "warning", text, actions: [save], isCurrent });
      return;
    }
    lastLink(workspace)[1](link);
    showInAddressBar(workspace, link);
    provide(link);
    const isCopied = await copying;
    const details = [];
    if (link.length > SAFE_LENGTH)
      details.push(`It has ${length} characters, so mail and chat may cut it. The file is safer.`);
    if (location.protocol === "file:")
      details.push("It points to this computer's copy of Waylay, so send others the file.");
    notify({
      topic: "outcome",
      tone: details.length > 0 ? "warning" : "info",
      text: isCopied
        ? `Link copied. ${holdsLesson(shared) ? "It holds the whole lesson, and opens at its first step." : (CONTENTS[shared.activity.kind] ?? "It holds the whole scenario.")}`
        : "The link is in the address bar; the browser did not allow copying it.",
      details,
      isCurrent,
      actions: [
        ...(details.length > 0 ? [save] : []),
        { label: "Embed or present…", run: () => showDialog("share") },
      ],
    });
  };
  await runTask("Making the link", "No link was made", makeLink, {
    dependsOn: () => snapshot.value.action,
    group: "sharing",
  });
  provide(undefined);
}

export const shareCommands = perWorkspace((workspace) =>
  commandTable({ share: { label: "Share", run: () => share(workspace) } }),
);
