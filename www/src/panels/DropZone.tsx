import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { canEdit } from "../commands";
import { isTyping } from "../keys";
import { openFile, openText } from "../state/importing";

const isDragging = signal(false);

/** Makes the whole window take dropped files, and pasted files, text or links. */
export function acceptDrops(): void {
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    isDragging.value = true;
  });
  window.addEventListener("paste", (event) => {
    if (isTyping(event) || !canEdit()) return;
    const [file] = event.clipboardData?.files ?? [];
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const address = /^\s*(https?:\/\/[^\s#]+)(#\S*)?\s*$/.exec(text);
    // A spreadsheet puts a picture of the cells beside their text.
    if (file && (!text || !file.type.startsWith("image/"))) void openFile(file);
    else if (address)
      location.hash = /^#(s|url|lesson)=/.test(address[2] ?? "")
        ? address[2]
        : `url=${encodeURIComponent(address[1])}`;
    else if (text.trim()) void openText(text);
  });
  window.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) isDragging.value = false;
  });
  window.addEventListener("drop", (event) => {
    isDragging.value = false;
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  });
}

export function DropZone(): JSX.Element | null {
  return isDragging.value ? <div class="drop-zone">Drop a network file to open it</div> : null;
}
