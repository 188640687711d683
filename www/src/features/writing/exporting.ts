/** A lesson as one file, and as one page that works offline. */

import { type Command, commandTable } from "../../ui/command";
import type { LessonDocument } from "../../workspace/lesson";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { download } from "../exporting/download";
import { fileName } from "../exporting/fileName";
import { currentStep, openLessonOf } from "../lessons/current";
import {
  LESSON_TOO_LARGE,
  lessonFileText,
  MAX_LESSON_BYTES,
  packLesson,
  START_META,
} from "../lessons/packing";

export const OFFLINE_PAGE = "waylay-offline.html";

export function builtInFragment(): string {
  return document.querySelector<HTMLMetaElement>(`meta[name="${START_META}"]`)?.content ?? "";
}

async function offlinePage(): Promise<Document> {
  if (import.meta.env.MODE === "offline") {
    const copy = document.cloneNode(true) as Document;
    copy.getElementById("app")?.replaceChildren();
    return copy;
  }
  const response = await fetch(OFFLINE_PAGE).catch(() => undefined);
  const page = response?.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : undefined;
  if (!page?.getElementById("app")) throw new Error(`${OFFLINE_PAGE} could not be downloaded`);
  return page;
}

function saveOffline(workspace: Workspace, lesson: LessonDocument): Promise<void> {
  return workspace.tasks.runTask("Making the page", "No page was saved", async ({ signal }) => {
    const [page, code] = await Promise.all([offlinePage(), packLesson(lesson)]);
    signal.throwIfAborted();
    page.querySelector(`meta[name="${START_META}"]`)?.remove();
    page.head.append(Object.assign(page.createElement("meta"), { name: START_META, content: `s=${code}` }));
    download(
      workspace,
      `<!doctype html>\n${page.documentElement.outerHTML}`,
      fileName(lesson.title, "", ".html"),
      "text/html",
    );
  });
}

export function saveLessonFile(workspace: Workspace, lesson: LessonDocument): void {
  const text = lessonFileText(lesson);
  if (new Blob([text]).size <= MAX_LESSON_BYTES)
    download(workspace, text, fileName(lesson.title, "lesson", ".waylay.json"), "application/json");
  else
    workspace.notices.reporting("The lesson was not saved, since it could not be opened again")(
      LESSON_TOO_LARGE,
    );
}

/** The open lesson, unless it has no steps yet. */
export const lessonToHandOut = derived((workspace) =>
  currentStep(workspace) ? openLessonOf(workspace)?.document : undefined,
);

export const lessonExportCommands = perWorkspace((workspace) => {
  const saving = (
    label: string,
    save: (workspace: Workspace, lesson: LessonDocument) => unknown,
  ): Command => ({
    label,
    isEnabled: () => lessonToHandOut(workspace) !== undefined,
    run: () => {
      const lesson = lessonToHandOut(workspace);
      return lesson && save(workspace, lesson);
    },
  });
  return commandTable({
    saveLesson: saving("Lesson file", saveLessonFile),
    saveLessonPage: saving("Lesson as a web page", saveOffline),
  });
});
