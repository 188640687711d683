import { effect } from "@preact/signals";
import type { Doc, Setup } from "../src/engine/pkg/waylay";
import { newSnapshot } from "../src/workspace/snapshot";
import { createWorkspace, type Workspace } from "../src/workspace/workspace";
import { type WaitingJob, waiting } from "./fakeWorker";

/** The workspace under test. Each test gets a new one. */
export let workspace: Workspace;

/** What the page has handed to the browser to save. */
export const savedFiles: { name: string; content: Blob }[] = [];

const watchers: (() => void)[] = [];

export function newWorkspace(): void {
  for (const stop of watchers.splice(0)) stop();
  workspace?.close();
  savedFiles.length = 0;
  workspace = createWorkspace();
}

/** Reads as a component on screen does, until the workspace is replaced or the result is called. */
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

/** Lets the engine finish its jobs, and those that follow from them. It holds back those that `mayFinish` refuses. */
export async function finishJobs(mayFinish: (job: WaitingJob) => boolean = () => true): Promise<void> {
  for (;;) {
    await flush();
    const next = [...waiting].find(mayFinish);
    if (!next) return;
    next.finish();
  }
}

/** Lets the engine work until `work` is done. */
export async function settle<Answer>(work: Promise<Answer>): Promise<Answer> {
  let isDone = false;
  const finished = work.finally(() => {
    isDone = true;
  });
  while (!isDone) await finishJobs();
  return finished;
}

export const noticeTexts = (): string[] => workspace.notices.shownNotices.value.map(({ text }) => text);

export function ring(size: number, setup: Setup<number> = {}): Doc {
  return {
    names: Array.from({ length: size }, (_, node) => `r${node}`),
    links: Uint32Array.from({ length: 2 * size }, (_, end) => ((end + 1) >> 1) % size),
    positions: Float64Array.from({ length: 2 * size }, (_, at) => at),
    setup,
  };
}

export function open(doc: Doc): void {
  workspace.show(newSnapshot(doc));
}

export function scrub(position: number): void {
  workspace.timeline.dispatch({ type: "scrub", position });
}
