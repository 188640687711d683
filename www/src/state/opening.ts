import type { Opened, ReadOptions, Recipe } from "../engine/pkg/waylay";
import type { Doc } from "./document";
import { EMPTY, newSnapshot, record, type Snapshot } from "./history";
import { currentLesson, loadLessons } from "./lesson";
import { MAX_BYTES } from "./limits";
import { setMode } from "./modes";
import { dismiss } from "./notices";
import { scrub } from "./playback";
import { runTask, type TaskContext } from "./tasks";

/** Checked before the engine does, so that a larger file is never loaded. */
export const TOO_LARGE = `it is larger than ${MAX_BYTES / 2 ** 20} MB, which is the limit`;

/** Runs work that ends by showing another network. The last one asked for wins, so it cancels any other. */
export function runOpening(
  label: string,
  failure: string,
  work: (task: TaskContext) => Promise<void>,
): Promise<void> {
  return runTask(label, failure, work, { group: "opening" });
}

/** Reads a file's content in the engine, and lays it out. */
export async function read(content: Blob, options: ReadOptions, task: TaskContext): Promise<Opened> {
  if (content.size > MAX_BYTES) throw new Error(TOO_LARGE);
  const bytes = new Uint8Array(await content.arrayBuffer());
  return task.run("open", { bytes, options });
}

export function readScenario(scenario: object, task: TaskContext): Promise<Doc> {
  return task.run("parse", { text: JSON.stringify(scenario) });
}

export function readLink(text: string, task: TaskContext): Promise<Doc> {
  return task.run("decode", { text });
}

export function generated(recipe: Recipe, seed: number, task: TaskContext): Promise<Doc> {
  return task.run("generate", { recipe, seed });
}

/** Puts a snapshot on screen, as one step that can be undone. */
export function show(next: Snapshot): void {
  record(next);
  dismiss("outcome");
  setMode({ isPredicting: false });
  // An open tab would take the place of the lesson's own controls.
  if (next.draft.lesson !== undefined) setMode({ tool: "collude", tab: undefined });
  if (next.doc.setup.experiment) setMode({ tab: "experiment" });
  if (next.doc.setup.game) setMode({ tool: "monitor", tab: undefined });
  if (currentLesson.peek()?.startsAtRoundZero) scrub(0);
}

export function startBlank(): void {
  show(newSnapshot({ ...EMPTY, links: new Uint32Array() }));
  setMode({ tool: "draw" });
}

export function openScenario(scenario: { title: string }): Promise<void> {
  return runOpening(`Opening ${scenario.title}`, `${scenario.title} was not opened`, async (task) => {
    show(newSnapshot(await readScenario(scenario, task)));
  });
}

export async function lessonSnapshot(id: string, isBorrowed: boolean, task: TaskContext): Promise<Snapshot> {
  const lesson = (await loadLessons()).find((other) => other.id === id);
  if (!lesson) throw new Error("it names a lesson that this version of Waylay does not have");
  const { title, network, recipe, setup } = lesson;
  if (!recipe)
    return newSnapshot(await readScenario({ waylay: 1, ...network, title, ...setup }, task), {
      lesson: id,
      isBorrowed,
    });
  const doc = await generated(recipe, 1, task);
  const [colluders, monitors] = [setup.colluders?.map(Number), setup.monitors?.map(Number)];
  return newSnapshot({ ...doc, setup: { ...doc.setup, colluders, monitors } }, { lesson: id, isBorrowed });
}

export function openLesson(id: string): Promise<void> {
  return runOpening("Opening the lesson", "The lesson was not opened", async (task) =>
    show(await lessonSnapshot(id, false, task)),
  );
}
