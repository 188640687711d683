/** Opens lessons and their steps. */

import { Refusal } from "../../engine/client";
import type { Doc, Recipe } from "../../engine/pkg/waylay";
import { shortened } from "../../ui/format";
import { loadChunk } from "../../ui/lazy";
import { usualActivity } from "../../workspace/activity";
import { type OpenLesson, type Step, stepOf } from "../../workspace/lesson";
import { perWorkspace } from "../../workspace/scoped";
import { type Draft, newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { asExercise } from "../exercise/exercise";
import { generated, readScenario } from "../networks/opening";

/** The built-in lessons. A visit that opens none does not download them. */
export function loadLibrary(): Promise<typeof import("./chapters")> {
  return loadChunk(() => import("./chapters"));
}

/** By recipe, the nodes and links of a scenario file. Several steps share a network that takes seconds to lay out. */
const generatedNetworks = perWorkspace(() => new Map<string, Record<string, unknown>>());

export async function scenarioFileOf(doc: Doc, task: TaskContext): Promise<Record<string, unknown>> {
  return JSON.parse(new TextDecoder().decode(await task.run("save", { doc, format: "scenario" })));
}

export async function generatedNetwork(
  workspace: Workspace,
  recipe: Recipe,
  task: TaskContext,
): Promise<Record<string, unknown>> {
  const [known, key] = [generatedNetworks(workspace), JSON.stringify(recipe)];
  const { nodes, links, customers } =
    known.get(key) ?? (await scenarioFileOf(await generated(recipe, 1, task), task));
  const network = { nodes, links, ...(customers !== undefined && { customers }) };
  known.set(key, network);
  return network;
}

export async function docOfStep(
  workspace: Workspace,
  { scenario, generate }: Step,
  task: TaskContext,
): Promise<Doc> {
  return readScenario(
    { ...scenario, ...(generate && (await generatedNetwork(workspace, generate, task))) },
    task,
  );
}

/** A lesson at one of its steps: on the step's own scenario, or on `changed`, which a shared link brings. */
export async function lessonSnapshot(
  workspace: Workspace,
  { document, step, mode }: Omit<OpenLesson, "isChanged">,
  task: TaskContext,
  changed?: Doc,
): Promise<Snapshot> {
  const lesson = {
    document,
    mode,
    step: Math.max(0, Math.min(step, document.steps.length - 1)),
    isChanged: changed !== undefined,
  };
  const opened = newSnapshot(
    changed ?? (await docOfStep(workspace, document.steps[lesson.step], task)),
    {},
    lesson,
  );
  return mode !== "exploring" && stepOf(lesson)?.view?.predict ? asExercise(workspace, opened) : opened;
}

export async function builtInSnapshot(
  workspace: Workspace,
  id: string,
  step: number,
  task: TaskContext,
  changed?: Doc,
): Promise<Snapshot> {
  const document = (await loadLibrary()).builtInLesson(id)?.document;
  if (!document) throw new Error("it names a lesson that this version of Waylay does not have");
  const opened = await lessonSnapshot(workspace, { document, step, mode: "following" }, task, changed);
  return { ...opened, draft: { ...opened.draft, lesson: id } };
}

/** A lesson from a file or a link, checked in every step. */
export async function readForeignLesson(
  workspace: Workspace,
  text: string,
  step: number,
  task: TaskContext,
): Promise<Snapshot> {
  const document = (await loadChunk(() => import("./file"))).parseLesson(text);
  // A damaged step must not first be met in front of a class.
  for (const [index, each] of document.steps.entries()) {
    const refuse = (cause: string): never => {
      throw new Error(`step ${index + 1}: ${cause}`);
    };
    const { names } = await docOfStep(workspace, each, task).catch((error) =>
      error instanceof Refusal ? refuse(error.problem.cause) : Promise.reject(error),
    );
    const router = each.view?.router;
    if (router !== undefined && !names.includes(router))
      refuse(`no router is named “${shortened(router, 40)}”`);
  }
  return lessonSnapshot(workspace, { document, step, mode: "following" }, task);
}

/** The view at which a clicker leaves a step, and so comes back to it. */
function endOf({ lesson }: Snapshot): View {
  return { at: stepOf(lesson)?.view?.until ?? { phase: Number.MAX_SAFE_INTEGER } };
}

/** `Infinity` is the last step. */
export function openLesson(workspace: Workspace, id: string, step = 0, isAtEnd = false): Promise<void> {
  return workspace.tasks.runOpening("Opening the lesson", "The lesson was not opened", async (task) => {
    const opened = await builtInSnapshot(workspace, id, step, task);
    workspace.show(opened, isAtEnd ? endOf(opened) : undefined);
  });
}

/** Shows a step of the open lesson as it is stored. Undo brings back what was on screen. */
export function turnTo(
  workspace: Workspace,
  to: Partial<Omit<OpenLesson, "isChanged">>,
  isAtEnd = false,
): Promise<void> {
  const { snapshot } = workspace.history;
  const { draft, lesson: before } = snapshot.peek();
  return workspace.tasks.runOpening("Opening the step", "The step was not opened", async (task) => {
    if (!before) return;
    const opened = await lessonSnapshot(workspace, { ...before, ...to }, task);
    const now = snapshot.peek();
    if (now.draft !== draft || !now.lesson || !opened.lesson) return;
    // Text that was typed meanwhile stays.
    const lesson = { ...opened.lesson, document: to.document ?? now.lesson.document };
    const isTouched = now.isTouched || to.document !== undefined;
    workspace.show({ ...opened, draft, lesson, isTouched }, isAtEnd ? endOf(opened) : undefined);
  });
}

/** A draft from before lessons had steps has only its lesson's id. Its scenario began as that of the last step. */
export function followLessons(workspace: Workspace): void {
  const { snapshot } = workspace.history;
  const attach = async (draft: Draft, id: string): Promise<void> => {
    const document = (await loadLibrary()).builtInLesson(id)?.document;
    const now = snapshot.peek();
    if (!document || now.draft !== draft || now.lesson) return;
    const lesson: OpenLesson = {
      document,
      step: document.steps.length - 1,
      mode: "following",
      isChanged: now.isTouched,
    };
    workspace.editor.amend({
      lesson,
      activity: now.activity.kind === "exploring" ? usualActivity(now.doc, lesson) : now.activity,
    });
  };
  workspace.follow(() => {
    const { draft, lesson } = snapshot.value;
    // `loadChunk` reports a failure.
    if (draft.lesson !== undefined && !lesson) attach(draft, draft.lesson).catch(() => undefined);
  });
}
