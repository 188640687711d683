import type { Export } from "../../engine/pkg/waylay";
import { type Command, commandTable } from "../../ui/command";
import { loadChunk } from "../../ui/lazy";
import { handedOut } from "../../workspace/activity";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { lessonToHandOut, saveLessonFile } from "../writing/exporting";
import { download } from "./download";
import { fileName } from "./fileName";
import type { PictureFormat } from "./pictures";

function saveAs(
  workspace: Workspace,
  format: Export,
  label: string,
  subject: string,
  ending: string,
): Promise<void> {
  const { snapshot } = workspace.history;
  const { doc } = workspace.scenario;
  const { runTask } = workspace.tasks;
  const saved = format === "scenario" ? handedOut(snapshot.peek(), "file") : doc.peek();
  return runTask("Saving", `${label}: nothing was saved`, async (task) => {
    download(
      workspace,
      (await task.run("save", { doc: saved, format })) as BlobPart,
      fileName(saved.setup.title, subject, ending),
    );
  });
}

function saveLab(workspace: Workspace): Promise<void> {
  const { doc } = workspace.scenario;
  const { runTask } = workspace.tasks;
  const saved = doc.peek();
  return runTask("Writing the lab", "No lab was saved", async (task) => {
    download(
      workspace,
      (await task.run("lab", saved)) as BlobPart,
      fileName(saved.setup.title, "lab", ".zip"),
      "application/zip",
    );
  });
}

function saveScenario(workspace: Workspace): Promise<void> {
  return saveAs(workspace, "scenario", "Scenario file", "", ".waylay.json");
}

function savePicture(workspace: Workspace, format: PictureFormat): Promise<void> {
  const { reporting } = workspace.notices;
  return loadChunk(() => import("./pictures")).then(
    ({ exportPicture }) => exportPicture(workspace, format),
    reporting("No picture was made"),
  );
}

/** For files that hold figures of the settled network. */
function mayTellAnswers(workspace: Workspace): boolean {
  const { rules } = workspace.screen;
  const { awaitsReply } = workspace.counts;
  return !rules.value.hidesAnswers && !awaitsReply.value;
}

function graphExport(workspace: Workspace, format: Export, label: string, ending: string): Command {
  return {
    label,
    isEnabled: () => mayTellAnswers(workspace),
    run: () => saveAs(workspace, format, label, "", ending),
  };
}

export const exportCommands = perWorkspace((workspace) =>
  commandTable({
    save: { label: "Save as a file", keys: ["Ctrl+S"], run: () => saveWork(workspace) },
    scenario: { label: "Scenario file", run: () => saveScenario(workspace) },
    png: { label: "Picture as PNG", run: () => savePicture(workspace, "png") },
    svg: { label: "Picture as SVG", run: () => savePicture(workspace, "svg") },
    tikz: { label: "Picture as TikZ", run: () => savePicture(workspace, "tikz") },
    edgeList: { label: "Edge list", run: () => saveAs(workspace, "edge-list", "Edge list", "", ".txt") },
    graphml: graphExport(workspace, "graphml", "GraphML", ".graphml"),
    gml: graphExport(workspace, "gml", "GML", ".gml"),
    dot: graphExport(workspace, "dot", "DOT", ".dot"),
    results: {
      label: "Results by node",
      isEnabled: () => mayTellAnswers(workspace),
      run: () => saveAs(workspace, "results", "Results by node", "results", ".csv"),
    },
    lab: { label: "Router lab", isEnabled: () => mayTellAnswers(workspace), run: () => saveLab(workspace) },
  }),
);

/** Saves all the work on screen: the lesson if one of the user's is open, and otherwise the scenario. */
export function saveWork(workspace: Workspace): void {
  const lesson =
    workspace.history.snapshot.peek().draft.lesson === undefined ? lessonToHandOut(workspace) : undefined;
  if (lesson) saveLessonFile(workspace, lesson);
  else void saveScenario(workspace);
}
