import { saveFile } from "../../ui/download";
import type { Workspace } from "../../workspace/workspace";

export function download(
  workspace: Workspace,
  content: BlobPart,
  name: string,
  type = "application/octet-stream",
): void {
  const { notify } = workspace.notices;
  saveFile(name, new Blob([content], { type }));
  // A sandbox drops a download without telling the page.
  if (window.top !== window) {
    const text = "If no file arrived, this frame's sandbox needs allow-downloads.";
    notify({ topic: "download", tone: "info", text });
  }
}
