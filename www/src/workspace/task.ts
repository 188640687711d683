/**
 * The one way to wait for the engine. A task owns its work's progress, cancelling, failure and staleness.
 * `runTask` and `Query` are tasks too: one for a command, one for an answer that follows the document.
 */

import {
  batch,
  computed,
  effect,
  type ReadonlySignal,
  type Signal,
  signal,
  untracked,
} from "@preact/signals";
import type { AnswerOf, InterimOf, Method, RequestOf, Topology } from "../engine/messages";
import type { JobOptions, WorkerPool } from "../engine/pool";
import type { Notices } from "./notices";

/** What a task's work is given. */
export interface TaskContext<Answer = never> {
  signal: AbortSignal;
  /** `progress` runs from 0 to 1. An `interim` answer is shown until there is a better one. */
  onProgress: (progress: number, interim?: Answer) => void;
  /**
   * Runs a job of the engine: by default on the graph that was open when the task started, with its progress
   * as the task's. It throws once the task is cancelled or stale, so the code after it never sees a late answer.
   */
  run: <M extends Method>(
    method: M,
    request: RequestOf<M>,
    options?: Partial<Omit<JobOptions<InterimOf<M>>, "signal">>,
  ) => Promise<AnswerOf<M>>;
}

export type Work<Answer> = (task: TaskContext<Answer>) => Promise<Answer>;

export interface TaskState<Answer> {
  status: "idle" | "running" | "done" | "cancelled" | "failed";
  progress: number;
  answer?: Answer;
  /** The answer of the last run that came to its end. A later run that does not, leaves it. */
  finished?: Answer;
  error?: string;
}

export interface TaskOptions {
  /** With a label, the task is listed over the canvas while it runs, with a Cancel button. */
  label?: string;
  /** How the notice of a failure begins. Without it there is no notice, and the owner shows `error`. */
  failure?: string;
  /** When this value changes the task is stale: its work stops, and its answer is gone in the same instant. */
  dependsOn?: () => unknown;
  /** Called when going stale has cut the work short. */
  onStale?: () => void;
  /** A labelled task cancels the running ones of its group, and no others. */
  group?: string;
}

export interface ListedTask {
  options: TaskOptions;
  progress: ReadonlySignal<number | undefined>;
  cancel: () => void;
}

const IDLE: TaskState<never> = { status: "idle", progress: 0 };
const STALE = new DOMException("The task's input has changed", "AbortError");

/** What a task needs of its workspace. */
export interface TaskHost {
  pool: WorkerPool;
  graph: ReadonlySignal<Topology>;
  listed: Signal<ListedTask[]>;
  reporting: Notices["reporting"];
}

export class Task<Answer = void> {
  private readonly input = computed(() => this.options.dependsOn?.());
  private readonly latest: Signal<{ input: unknown; state: TaskState<Answer> }> = signal(
    { input: undefined, state: IDLE },
    { watched: () => this.onWatched(true), unwatched: () => this.onWatched(false) },
  );
  private controller?: AbortController;

  readonly state = computed(
    (): TaskState<Answer> => (this.latest.value.input === this.input.value ? this.latest.value.state : IDLE),
  );
  readonly answer = computed(() => this.state.value.answer);
  readonly error = computed(() => this.state.value.error);
  /** Nothing unless the task is running. */
  readonly progress = computed(() =>
    this.state.value.status === "running" ? this.state.value.progress : undefined,
  );

  /** The run under way, or else the last finished one, or else the part of one that was stopped. */
  readonly best = computed(() => {
    const { status, answer, finished } = this.state.value;
    return status === "running" ? (answer ?? finished) : (finished ?? answer);
  });

  constructor(
    private readonly host: TaskHost,
    readonly options: TaskOptions,
  ) {}

  /** Replaces any work under way, and shows `interim` meanwhile. Gives nothing unless the work succeeds. */
  async start(work: Work<Answer>, interim?: Answer): Promise<Answer | undefined> {
    const { label, group, failure, onStale } = this.options;
    const { pool, graph, listed, reporting } = this.host;
    const controller = new AbortController();
    const { signal } = controller;
    const [input, openGraph] = [this.input.peek(), graph.peek()];
    const update = (part: Partial<TaskState<Answer>>): void => {
      if (!signal.aborted) this.latest.value = { input, state: { ...this.latest.peek().state, ...part } };
    };
    batch(() => {
      this.controller?.abort();
      this.controller = controller;
      for (const other of listed.peek())
        if (group && other !== this && other.options.group === group) other.cancel();
      const { finished } = this.state.peek();
      this.latest.value = { input, state: { status: "running", progress: 0, answer: interim, finished } };
      if (label && !listed.peek().includes(this)) listed.value = [...listed.peek(), this];
    });
    const stopWatching = effect(() => {
      if (this.input.value === input || this.controller !== controller) return;
      controller.abort(STALE);
      this.clear();
    });
    const context: TaskContext<Answer> = {
      signal,
      onProgress: (progress, answer) => update(answer === undefined ? { progress } : { progress, answer }),
      run: (method, request, options) =>
        pool.run(method, request, {
          graph: openGraph,
          onProgress: (progress) => update({ progress }),
          ...options,
          signal,
        }),
    };
    try {
      const answer = await untracked(() => work(context));
      const isWanted = !signal.aborted;
      update({ status: "done", progress: 1, answer, finished: answer });
      return isWanted ? answer : undefined;
    } catch (error) {
      if (signal.reason === STALE && !this.controller) onStale?.();
      if (!signal.aborted && failure) reporting(failure)(error);
      update({ status: "failed", error: error instanceof Error ? error.message : String(error) });
      // The work may have other jobs under way.
      controller.abort();
      return undefined;
    } finally {
      stopWatching();
      if (this.controller === controller) this.release();
    }
  }

  /** Stops the work, and keeps any interim answer. */
  readonly cancel = (): void => this.stop("cancelled");

  /** Stops the work, and forgets its answer. */
  readonly clear = (): void => {
    this.stop("idle");
    this.latest.value = { input: undefined, state: IDLE };
  };

  protected stop(status: "cancelled" | "idle"): void {
    if (!this.controller) return;
    this.controller.abort();
    this.release();
    const { input, state } = this.latest.peek();
    if (state.status === "running") this.latest.value = { input, state: { ...state, status } };
  }

  /** Called when the first reader of the task's signals comes, and when the last one goes. */
  protected onWatched(_isWatched: boolean): void {}

  private release(): void {
    const { listed } = this.host;
    this.controller = undefined;
    if (listed.peek().includes(this)) listed.value = listed.peek().filter((other) => other !== this);
  }
}
