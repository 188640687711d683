import { doc, setup } from "../state/document";
import { runTask } from "../state/tasks";
import { clerk } from "../state/workers";

/** Saves `content` under the scenario's title with this ending. */
export function download(content: BlobPart, ending: string, type = "application/octet-stream"): void {
  const title = (setup.peek().title ?? "").replace(/(\.waylay)?\.\w{2,7}$/, "");
  const name =
    title
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "")
      .slice(0, 60) || "network";
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type }));
  anchor.download = name + ending;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

export function saveScenario(): Promise<void> {
  return runTask("Saving", "The scenario was not saved", async (tools) => {
    download((await clerk.run("save", doc.peek(), tools)) as BlobPart, ".waylay.json", "application/json");
  });
}
