import { signal } from "@preact/signals";
import type { Doc } from "../../engine/pkg/waylay";
import { loadChunk } from "../../ui/lazy";
import { NEW_CHALLENGE } from "../../workspace/activity";
import { derived, perWorkspace } from "../../workspace/scoped";
import { newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { generated, readScenario } from "../networks/opening";
import type { Lesson } from "./lesson";

const loaded = perWorkspace(() => signal<Lesson[]>([]));
const lessonId = derived((workspace) => {
  const { snapshot } = workspace.history;
  return snapshot.value.draft.lesson;
});

/** All lessons, in order. A visit that opens none does not download them. */
export async function loadLessons(workspace: Workspace): Promise<Lesson[]> {
  const { LESSONS } = await loadChunk(() => import("./chapters"));
  loaded(workspace).value = LESSONS;
  return LESSONS;
}

/** The lesson that the scenario on screen began as. */
export const currentLesson = derived((workspace) =>
  loaded(workspace).value.find(({ id }) => id === lessonId(workspace)),
);

/** A lesson's text and controls would give an exercise's answer away. */
export const shownLesson = derived((workspace) => {
  const { rules } = workspace.screen;
  return rules.value.hidesAnswers ? undefined : currentLesson(workspace);
});

/** Saved work opens without waiting for its lesson's text, which this fetches. `loadChunk` reports a failure. */
export function followLessons(workspace: Workspace): void {
  const { follow } = workspace;
  follow(() => {
    if (lessonId(workspace) !== undefined) loadLessons(workspace).catch(() => undefined);
  });
}

async function lessonNamed(workspace: Workspace, id: string): Promise<Lesson> {
  const lesson = (await loadLessons(workspace)).find((other) => other.id === id);
  if (!lesson) throw new Error("it names a lesson that this version of Waylay does not have");
  return lesson;
}

/** A lesson's nodes and links, as a scenario file has them. */
async function networkOf({ network, recipe }: Lesson, task: TaskContext): Promise<object | undefined> {
  if (!recipe) return network;
  const saved = await task.run("save", { doc: await generated(recipe, 1, task), format: "scenario" });
  return JSON.parse(new TextDecoder().decode(saved));
}

export async function lessonDoc(lesson: Lesson, task: TaskContext): Promise<Doc> {
  return readScenario(
    { waylay: 1, ...(await networkOf(lesson, task)), title: lesson.title, ...lesson.setup },
    task,
  );
}

/** A lesson on its own network, or on `changed`, which a shared link brings. */
export async function lessonOpening(
  workspace: Workspace,
  id: string,
  task: TaskContext,
  changed?: Doc,
): Promise<{ snapshot: Snapshot; view: View }> {
  const lesson = await lessonNamed(workspace, id);
  const opened = newSnapshot(changed ?? (await lessonDoc(lesson, task)), { lesson: id });
  return {
    snapshot: lesson.isChallenge && !opened.doc.setup.game ? { ...opened, activity: NEW_CHALLENGE } : opened,
    view: lesson.startsAtRoundZero ? { place: { step: 0 } } : {},
  };
}

export function openLesson(workspace: Workspace, id: string): Promise<void> {
  const { runOpening } = workspace.tasks;
  const { show } = workspace;
  return runOpening("Opening the lesson", "The lesson was not opened", async (task) => {
    const { snapshot: opened, view: start } = await lessonOpening(workspace, id, task);
    show(opened, start);
  });
}
