import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { isTyping } from "../../ui/focus";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { routeInAddress } from "../homework/route";
import { openFile, openText } from "./importing";

const isDragging = perWorkspace(() => signal(false));

/** Makes the whole window take dropped files, and pasted files, text or links. */
export function acceptDrops(workspace: Workspace): void {
  const { dialog, hasMenus, isEmbedded } = workspace.screen;
  if (isEmbedded) return;
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    isDragging(workspace).value = true;
  });
  window.addEventListener("paste", (event) => {
    if (routeInAddress() || isTyping(event) || dialog.value || !hasMenus.value) return;
    const [file] = event.clipboardData?.files ?? [];
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const address = /^\s*(https?:\/\/[^\s#]+)(#\S*)?\s*$/.exec(text);
    // A spreadsheet puts a picture of the cells beside their text.
    if (file && (!text || !file.type.startsWith("image/"))) void openFile(workspace, file);
    else if (address)
      location.hash = /^#(s|url|lesson|exercise)=/.test(address[2] ?? "")
        ? address[2]
        : `url=${encodeURIComponent(address[1])}`;
    else if (text.trim()) void openText(workspace, text);
  });
  window.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) isDragging(workspace).value = false;
  });
  window.addEventListener("drop", (event) => {
    isDragging(workspace).value = false;
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (!routeInAddress()) void openFile(workspace, file);
  });
}

export function DropZone(): JSX.Element | null {
  const workspace = useWorkspace();
  return isDragging(workspace).value ? <div class="drop-zone">Drop a network file to open it</div> : null;
}
