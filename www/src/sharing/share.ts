import { signal } from "@preact/signals";
import { doc } from "../state/document";
import { showDialog } from "../state/modes";
import { announcement, notify } from "../state/notices";
import { runTask } from "../state/tasks";
import { clerk } from "../state/workers";
import { grouped } from "../ui/format";
import { home, showInAddressBar } from "./address";
import { saveScenario } from "./files";

const SAFE_LENGTH = 8000;

/** Firefox refuses longer addresses, and Chromium's limit is only twice this. */
const LONGEST_ADDRESS = 1_000_000;

export const lastLink = signal("");

export async function currentLink(): Promise<string> {
  return `${home()}#s=${await clerk.run("encode", doc.peek())}`;
}

export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    announcement.value = "Copied.";
    return true;
  } catch {
    return false;
  }
}

export function share(): Promise<void> {
  return runTask("Making the link", "No link was made", async () => {
    const shared = doc.peek();
    const link = await currentLink();
    const length = grouped(link.length);
    const save = { label: "Save as a file", run: saveScenario };
    if (link.length > LONGEST_ADDRESS) {
      const text = `A link would have ${length} characters. Mail and chat would cut it, and browsers refuse it. Send the file instead.`;
      notify({ topic: "outcome", tone: "warning", text, actions: [save] });
      return;
    }
    lastLink.value = link;
    showInAddressBar(link, shared);
    const isCopied = await copy(link);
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
}
