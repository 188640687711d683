/** Works out a sheet for each step of a lesson, in a workspace of its own that is never on screen. Loaded on demand. */

import { computed, effect } from "@preact/signals";
import { render } from "preact";
import { WorkspaceContext } from "../../workspace/context";
import type { LessonDocument } from "../../workspace/lesson";
import type { TaskContext } from "../../workspace/task";
import { createWorkspace, type Workspace } from "../../workspace/workspace";
import { LazyMarkdown } from "../lessons/lazyText";
import { LazyMaths } from "../lessons/Markdown";
import { lessonSnapshot } from "../lessons/opening";
import { cameraOf } from "../picture/camera";
import { picture } from "../picture/picture";
import { shownBars } from "../results/shownBars";
import { showsTable } from "../tables/shownTable";
import { Tables } from "../tables/Tables";
import { type Sheet, sheetOnScreen } from "./Handout";

const [WIDTH, HEIGHT] = [620, 400];
const POLL_MS = 15;

function isWorkedOut(workspace: Workspace): boolean {
  const { awaitsReply, headline, resultOf } = workspace.counts;
  const { round, settled } = workspace.moment;
  const { colluders, target } = workspace.scenario;
  // Each part is read even if another is missing, since the engine works only on what is being read.
  const parts = [
    !cameraOf(workspace).awaitsFit.value,
    !workspace.timeline.isPending.value,
    target.value === undefined || round.value || settled.value,
    ...(colluders.value.length > 0
      ? [headline.value.count, ...shownBars(workspace).map((name) => resultOf(name).count)]
      : []),
  ];
  return awaitsReply.value || parts.every(Boolean);
}

async function sheetOf(offstage: Workspace, signal: AbortSignal): Promise<Sheet> {
  const panel = document.createElement("div");
  const isReady = computed(() => isWorkedOut(offstage));
  const stopReading = effect(() => void [isReady.value, picture(offstage)]);
  render(
    <WorkspaceContext.Provider value={offstage}>
      {showsTable(offstage) && <Tables />}
    </WorkspaceContext.Provider>,
    panel,
  );
  try {
    while (!isReady.value || panel.querySelector('[aria-busy="true"]')) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      signal.throwIfAborted();
      const failure = offstage.notices.shownNotices.value.find(({ tone }) => tone === "error");
      if (failure) throw new Error(failure.text);
    }
    return sheetOnScreen(offstage, panel);
  } finally {
    render(null, panel);
    stopReading();
  }
}

export async function lessonSheets(
  workspace: Workspace,
  document: LessonDocument,
  task: TaskContext,
): Promise<Sheet[]> {
  await Promise.all([LazyMarkdown.preload(), LazyMaths.preload()]);
  const offstage = createWorkspace({ isEmbedded: true });
  const camera = cameraOf(offstage);
  camera.resize(WIDTH, HEIGHT);
  offstage.lifetime.addEventListener("abort", camera.fitNewLayouts());
  try {
    const sheets: Sheet[] = [];
    for (const step of document.steps.keys()) {
      // On paper a message cannot move, so its whole route is drawn.
      const at = { ...document.steps[step].view?.at };
      if (at.hop !== undefined) at.hop = Number.MAX_SAFE_INTEGER;
      offstage.show(await lessonSnapshot(workspace, { document, step, mode: "following" }, task), { at });
      sheets.push(await sheetOf(offstage, task.signal));
    }
    return sheets;
  } finally {
    offstage.close();
  }
}
