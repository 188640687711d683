/** The fragment of a link, both ways. See docs/sharing.md. */

import { Refusal } from "../../engine/client";
import type { Doc } from "../../engine/pkg/waylay";
import { handedOut } from "../../workspace/activity";
import { stepOf } from "../../workspace/lesson";
import { newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { asExercise, exerciseSnapshot } from "../exercise/exercise";
import { importSnapshot } from "../importing/importing";
import { fetchSource } from "../importing/sources";
import { builtInSnapshot, readForeignLesson } from "../lessons/opening";
import { packLesson, unpackLesson } from "../lessons/packing";
import { VIEW_PARAMETERS, viewIn, viewParameters } from "./viewInLink";

export interface Opening {
  snapshot: Snapshot;
  view?: View;
}

/** The page's own address, with no fragment. */
export function pageAddress(): string {
  return location.href.split("#")[0];
}

/** Whether a link to this work holds a whole lesson. A built-in lesson needs only its id. */
export function holdsLesson({ draft, lesson }: Snapshot): boolean {
  return draft.lesson === undefined && stepOf(lesson) !== undefined;
}

/** A link that opens the work on screen, in its activity and at its moment. */
export async function currentLink(workspace: Workspace, task: TaskContext): Promise<string> {
  const shared = workspace.history.snapshot.peek();
  const { draft, lesson, activity } = shared;
  if (lesson && holdsLesson(shared)) return `${pageAddress()}#s=${await packLesson(lesson.document)}`;
  const view = activity.kind === "exercise" ? ["predict"] : viewParameters(workspace);
  const step =
    draft.lesson === undefined
      ? []
      : [`lesson=${encodeURIComponent(draft.lesson)}`, `step=${(lesson?.step ?? 0) + 1}`];
  return `${pageAddress()}#${[`s=${await task.run("encode", handedOut(shared, "link"))}`, ...step, ...view].join("&")}`;
}

async function packedSnapshot(
  workspace: Workspace,
  code: string,
  lessonId: string | null,
  step: number,
  task: TaskContext,
): Promise<Snapshot> {
  let linked: Doc;
  try {
    linked = await task.run("decode", { text: code });
  } catch (error) {
    // To the engine a lesson is no scenario.
    const text = error instanceof Refusal ? await unpackLesson(code) : undefined;
    if (text === undefined) throw error;
    return readForeignLesson(workspace, text, step, task);
  }
  const plain = newSnapshot(linked);
  // The scenario is whole without its lesson, which may be a later release's.
  return lessonId === null
    ? plain
    : builtInSnapshot(workspace, lessonId, step, task, linked).catch(() => plain);
}

async function namedBy(
  workspace: Workspace,
  fragment: URLSearchParams,
  task: TaskContext,
): Promise<Snapshot | undefined> {
  const [code, lessonId, address, exercise] = ["s", "lesson", "url", "exercise"].map((key) =>
    fragment.get(key),
  );
  const step = (Math.floor(Number(fragment.get("step"))) || 1) - 1;
  if (code !== null) return packedSnapshot(workspace, code, lessonId, step, task);
  if (address !== null) return importSnapshot(workspace, await fetchSource(address, task), {}, task, step);
  if (lessonId !== null) return builtInSnapshot(workspace, lessonId, step, task);
  if (exercise !== null) return exerciseSnapshot(workspace, exercise, true, task);
  if ([...fragment.keys()].some((key) => !["embed", "present", "predict"].includes(key)))
    throw new Error("it was cut short or altered, and holds no scenario");
  return undefined;
}

/** What a link opens; nothing if it names no network, or the user must first say how to read it. */
export async function openedByLink(
  workspace: Workspace,
  fragment: URLSearchParams,
  task: TaskContext,
): Promise<Opening | undefined> {
  const found = await namedBy(workspace, fragment, task);
  if (!found) return undefined;
  const snapshot = { ...found, draft: { ...found.draft, isBorrowed: true } };
  if (fragment.has("predict")) return { snapshot: asExercise(workspace, snapshot), view: { at: {} } };
  const hasView = !found.lesson || found.lesson.isChanged || VIEW_PARAMETERS.some((key) => fragment.has(key));
  return { snapshot, view: hasView ? viewIn(fragment, found.doc) : undefined };
}
