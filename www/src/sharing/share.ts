import { signal } from "@preact/signals";
import { doc } from "../state/document";
import { isPredicting, showDialog } from "../state/modes";
import { notify } from "../state/notices";
import { runTask, type TaskContext } from "../state/tasks";
import { grouped } from "../ui/format";
import { pageAddress, showInAddressBar } from "./address";
import { copy } from "./clipboard";
import { saveScenario } from "./files";

const SAFE_LENGTH = 8000;

/** Firefox refuses longer addresses, and Chromium's limit is only twice this. */
export const MAX_LENGTH = 1_000_000;

export const lastLink = signal("");

export async function currentLink(task: TaskContext): Promise<string> {
  return `${pageAddress()}#s=${await task.run("encode", doc.peek())}${isPredicting.peek() ? "&predict" : ""}`;
}

export async function share(): Promise<void> {
  // Safari allows a write to the clipboard only if it begins inside the click, before the link is known.
  let provide: (link?: string) => void = () => undefined;
  const copying = copy(
    new Promise((resolve) => {
      provide = resolve;
    }),
  );
  await runTask("Making the link", "No link was made", async (task) => {
    const shared = doc.peek();
    const link = await currentLink(task);
    const length = grouped(link.length);
    const save = { label: "Save as a file", run: saveScenario };
    if (link.length > MAX_LENGTH) {
      const text = `A link would have ${length} characters. Mail and chat would cut it, and browsers refuse it. Send the file instead.`;
      notify({ topic: "outcome", tone: "warning", text, actions: [save] });
      return;
    }
    lastLink.value = link;
    showInAddressBar(link, shared);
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
        ? "Link copied. It holds the whole scenario."
        : "The link is in the address bar; the browser did not allow copying it.",
      details,
      actions: [
        ...(details.length > 0 ? [save] : []),
        { label: "Embed or present…", run: () => showDialog("share") },
      ],
    });
  });
  provide(undefined);
}
