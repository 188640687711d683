import type { Opened, Recipe, TableOptions } from "../engine/pkg/waylay";
import { lessonCalled } from "../lessons";
import type { Lesson } from "../lessons/lesson";

import type { Doc } from "./document";
import { EMPTY, freshSheet, record, type Sheet } from "./history";
import { dismiss } from "./notices";
import { scrub } from "./playback";
import { tab, tool } from "./selection";
import { runTask, type TaskTools } from "./tasks";
import { reader } from "./workers";

/** The engine's own limit, checked here so that a larger file is never loaded. */
export const MOST_BYTES = 256 * 2 ** 20;
export const TOO_LARGE = "it is larger than 256 MB, which is the limit";

async function inReader<Answer>(
  signal: AbortSignal | undefined,
  work: () => Promise<Answer>,
): Promise<Answer> {
  const stop = (): void => reader.stop(signal?.reason);
  signal?.addEventListener("abort", stop);
  return work().finally(() => signal?.removeEventListener("abort", stop));
}

/** Reads a file's content in the engine, and lays it out. */
export async function read(
  content: Blob,
  options: TableOptions,
  tools: Partial<TaskTools> = {},
): Promise<Opened> {
  if (content.size > MOST_BYTES) throw new Error(TOO_LARGE);
  const bytes = new Uint8Array(await content.arrayBuffer());
  return inReader(tools.signal, () => reader.run("open", { bytes, options }, tools));
}

export function readScenario(scenario: object, tools?: TaskTools): Promise<Doc> {
  return inReader(tools?.signal, () => reader.run("parse", { text: JSON.stringify(scenario) }, tools));
}

export function readLink(text: string, tools: TaskTools): Promise<Doc> {
  return inReader(tools.signal, () => reader.run("decode", { text }, tools));
}

export function generated(recipe: Recipe, seed: number, tools: TaskTools): Promise<Doc> {
  return inReader(tools.signal, () => reader.run("generate", { recipe, seed }, tools));
}

/** Puts a sheet on screen, as one step that can be undone. */
export function show(next: Sheet): void {
  record(next);
  dismiss("outcome");
  if (next.doc.setup.experiment) tab.value = "experiment";
  const lesson = lessonCalled(next.draft.lesson);
  if (!lesson) return;
  tool.value = "collude";
  tab.value = lesson.setup.target === undefined ? "colluders" : "inspect";
  if (lesson.startsAtRoundZero) scrub(0);
}

export function startBlank(): void {
  show(freshSheet({ ...EMPTY, links: new Uint32Array() }));
  tool.value = "draw";
}

export function openScenario(scenario: { title: string }): Promise<void> {
  return runTask(`Opening ${scenario.title}`, `${scenario.title} was not opened`, async (tools) => {
    show(freshSheet(await readScenario(scenario, tools)));
  });
}

export async function lessonSheet(
  { id, title, network, recipe, setup }: Lesson,
  isBorrowed: boolean,
  tools: TaskTools,
): Promise<Sheet> {
  if (!recipe)
    return freshSheet(await readScenario({ waylay: 1, ...network, title, ...setup }, tools), {
      lesson: id,
      isBorrowed,
    });
  const doc = await generated(recipe, 1, tools);
  return freshSheet(
    { ...doc, setup: { ...doc.setup, colluders: setup.colluders?.map(Number) ?? [] } },
    { lesson: id, isBorrowed },
  );
}

export function openLesson(lesson: Lesson): Promise<void> {
  return runTask("Opening the lesson", "The lesson was not opened", async (tools) =>
    show(await lessonSheet(lesson, false, tools)),
  );
}
