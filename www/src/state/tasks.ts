import { signal } from "@preact/signals";
import { reporting } from "./workers";

/** Long work that the user started and can cancel. */
export interface Task {
  label: string;
  progress: number;
  cancel: () => void;
}

export interface TaskTools {
  signal: AbortSignal;
  onProgress: (progress: number) => void;
}

/** There is one at a time: a new one cancels the last. */
export const task = signal<Task | undefined>(undefined);

/** Runs `work` under a progress bar. A failure's message begins with `failure`. */
export async function runTask(
  label: string,
  failure: string,
  work: (tools: TaskTools) => Promise<void>,
): Promise<void> {
  task.peek()?.cancel();
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const isCurrent = (): boolean => task.peek()?.cancel === cancel;
  task.value = { label, progress: 0, cancel };
  const onProgress = (progress: number): void => {
    if (isCurrent()) task.value = { label, progress, cancel };
  };
  await work({ signal: controller.signal, onProgress }).catch(reporting(failure));
  if (isCurrent()) task.value = undefined;
}
