import { effect } from "@preact/signals";
import type { Doc, Setup } from "../src/engine/pkg/waylay";
import { newSnapshot, record } from "../src/state/history";
import { dismiss, notices } from "../src/state/notices";
import { listedTasks } from "../src/state/tasks";
import { waiting } from "./fakeWorker";

const watchers: (() => void)[] = [];

/** Reads as a component on screen does, until the test ends or the result is called. */
export function watch(read: () => unknown): () => void {
  const stop = effect(() => void read());
  watchers.push(stop);
  return stop;
}

/** Lets all promises that can settle do so. */
export const flush = (): Promise<void> => new Promise((resume) => setImmediate(resume));

export async function waitingMethods(): Promise<string[]> {
  await flush();
  return [...waiting].map(({ method }) => method);
}

/** Lets the engine finish all its jobs, and those that follow from them. */
export async function finishJobs(): Promise<void> {
  for (await flush(); waiting.size > 0; await flush()) [...waiting][0].finish();
}

export const noticeTexts = (): string[] => notices.value.map(({ text }) => text);

export function ring(size: number, setup: Setup<number> = {}): Doc {
  return {
    names: Array.from({ length: size }, (_, node) => `r${node}`),
    links: Uint32Array.from({ length: 2 * size }, (_, end) => ((end + 1) >> 1) % size),
    positions: Float64Array.from({ length: 2 * size }, (_, at) => at),
    setup,
  };
}

export function open(doc: Doc): void {
  record(newSnapshot(doc));
}

export async function reset(): Promise<void> {
  for (const stop of watchers.splice(0)) stop();
  for (const task of listedTasks.value) task.cancel();
  await finishJobs();
  for (const { topic } of notices.value) dismiss(topic);
}
