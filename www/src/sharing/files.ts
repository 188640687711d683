import type { Export } from "../engine/pkg/waylay";
import { doc, setup } from "../state/document";
import { notify } from "../state/notices";
import { runTask } from "../state/tasks";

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
  // A sandbox drops a download without telling the page.
  if (window.top !== window) {
    const text = "If no file arrived, this frame's sandbox needs allow-downloads.";
    notify({ topic: "download", tone: "info", text });
  }
}

interface Kind {
  format: Export;
  ending: string;
  label: string;
  detail?: string;
}

export const EXPORTS: Kind[] = [
  { format: "edge-list", ending: ".txt", label: "Edge list" },
  { format: "graphml", ending: ".graphml", label: "GraphML" },
  { format: "gml", ending: ".gml", label: "GML" },
  { format: "dot", ending: ".dot", label: "DOT", detail: "for Graphviz" },
  { format: "results", ending: "-results.csv", label: "Results by node", detail: "CSV" },
];

export function saveAs({ format, ending, label }: Kind): Promise<void> {
  return runTask("Saving", `${label}: nothing was saved`, async (task) => {
    download((await task.run("save", { doc: doc.peek(), format })) as BlobPart, ending);
  });
}

export function saveLab(): Promise<void> {
  return runTask("Writing the lab", "No lab was saved", async (task) => {
    download((await task.run("lab", doc.peek())) as BlobPart, "-lab.zip", "application/zip");
  });
}

export function saveScenario(): Promise<void> {
  return saveAs({ format: "scenario", ending: ".waylay.json", label: "Scenario file" });
}
