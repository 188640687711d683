import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { openFile } from "../state/opening";

const isDragging = signal(false);

/** Makes the whole window take files. */
export function acceptDrops(): void {
  window.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    isDragging.value = true;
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
