/** The fragment of a link, both ways. See docs/sharing.md. */

import { handedOut } from "../../workspace/activity";
import { newSnapshot, type Snapshot } from "../../workspace/snapshot";
import type { TaskContext } from "../../workspace/task";
import type { View } from "../../workspace/view";
import type { Workspace } from "../../workspace/workspace";
import { asExercise, exerciseSnapshot } from "../exercise/exercise";
import { importSnapshot } from "../importing/importing";
import { fetchSource } from "../importing/sources";
import { lessonOpening } from "../lessons/opening";

export interface Opening {
  snapshot: Snapshot;
  view?: View;
}

/** The page's own address, with no fragment. */
export function pageAddress(): string {
  return location.href.split("#")[0];
}

/** A link that opens this work, in its activity. */
export async function linkTo(shared: Snapshot, task: TaskContext): Promise<string> {
  const { lesson } = shared.draft;
  const parts = [
    `s=${await task.run("encode", handedOut(shared, "link"))}`,
    lesson !== undefined && `lesson=${encodeURIComponent(lesson)}`,
    shared.activity.kind === "exercise" && "predict",
  ];
  return `${pageAddress()}#${parts.filter(Boolean).join("&")}`;
}

async function namedBy(
  workspace: Workspace,
  fragment: URLSearchParams,
  task: TaskContext,
): Promise<Opening | undefined> {
  const [code, lessonId, address, exercise] = ["s", "lesson", "url", "exercise"].map((key) =>
    fragment.get(key),
  );
  if (code !== null) {
    const linked = await task.run("decode", { text: code });
    const plain = { snapshot: newSnapshot(linked) };
    // The scenario is whole without its lesson, which may be a later release's.
    return lessonId === null ? plain : lessonOpening(workspace, lessonId, task, linked).catch(() => plain);
  }
  if (address !== null) {
    const imported = await importSnapshot(workspace, await fetchSource(address, task), {}, task);
    return imported && { snapshot: imported };
  }
  if (lessonId !== null) return lessonOpening(workspace, lessonId, task);
  if (exercise !== null) return { snapshot: await exerciseSnapshot(workspace, exercise, true, task) };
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
  const borrowed = { ...found.snapshot, draft: { ...found.snapshot.draft, isBorrowed: true } };
  return fragment.has("predict")
    ? { snapshot: asExercise(workspace, borrowed) }
    : { ...found, snapshot: borrowed };
}
