import type { ReadonlySignal } from "@preact/signals";
import { reportMissing } from "./download";
import {
  type AnswerOf,
  type Build,
  type FromWorker,
  type InterimOf,
  type Method,
  Priority,
  type RequestOf,
  type Topology,
  type ToWorker,
} from "./messages";
import { engineModule, loadFor, readyFor } from "./module";
import type { Problem } from "./pkg/waylay";
import InlineWorker from "./worker?worker&inline";

export interface RunOptions<Interim> {
  graph?: Topology;
  signal?: AbortSignal;
  priority?: number | ReadonlySignal<number>;
  onProgress?: (progress: number, interim: Interim | undefined) => void;
}

/** The engine declined a request, and says why. */
export class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.line === undefined ? problem.cause : `line ${problem.line}: ${problem.cause}`);
  }
}

/** The worker died with this job in hand. */
export class Crash extends Error {}

interface Pending {
  resolve: (answer: never) => void;
  reject: (reason: unknown) => void;
  onProgress?: (progress: number, interim: never) => void;
}

/** One worker, started on first use and again after a crash. */
export class EngineClient {
  private worker?: Worker;
  private graph?: Topology;
  private readonly pending = new Map<number, Pending>();
  private readonly loaded = new Set<Build>();
  private nextId = 0;

  constructor(private readonly onCrash: (cause: string) => void) {}

  async run<M extends Method>(
    method: M,
    request: RequestOf<M>,
    options: RunOptions<InterimOf<M>> = {},
  ): Promise<AnswerOf<M>> {
    const { graph, signal, priority = Priority.task, onProgress } = options;
    // Not awaiting a module that is ready lets the job start before the page redraws.
    const { build, module } = readyFor(method, graph) ?? (await loadFor(method, graph));
    signal?.throwIfAborted();
    this.worker ??= this.spawn();
    if (!this.loaded.has(build)) this.send({ kind: "load", build, module });
    this.loaded.add(build);
    if (graph && graph !== this.graph) {
      this.graph = graph;
      this.send({ kind: "graph", graph });
    }
    const id = this.nextId++;
    const isFixed = typeof priority === "number";
    this.send({ kind: "start", build, id, method, request, priority: isFixed ? priority : priority.peek() });
    const unsubscribe = isFixed
      ? undefined
      : priority.subscribe((now) => this.send({ kind: "prioritise", id, priority: now }));
    const cancel = (): void => {
      this.send({ kind: "cancel", id });
      this.pending.get(id)?.reject(signal?.reason);
      this.pending.delete(id);
    };
    signal?.addEventListener("abort", cancel);
    try {
      const answer = await new Promise<AnswerOf<M>>((resolve, reject) =>
        this.pending.set(id, { resolve, reject, onProgress }),
      );
      signal?.throwIfAborted();
      return answer;
    } catch (error) {
      if (!(error instanceof Refusal && error.problem.needs_full_engine)) throw error;
      await engineModule("full").catch(reportMissing);
      return await this.run(method, request, options);
    } finally {
      this.pending.delete(id);
      signal?.removeEventListener("abort", cancel);
      unsubscribe?.();
    }
  }

  /** Pauses the jobs below `Priority.view`, to leave the worker's core to the page. */
  pause(milliseconds: number): void {
    if (this.pending.size > 0) this.send({ kind: "pause", milliseconds });
  }

  /** Ends the worker at once, even in mid-slice, and frees its memory. */
  stop(reason: unknown): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.graph = undefined;
    this.loaded.clear();
    for (const { reject } of this.pending.values()) reject(reason);
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private spawn(): Worker {
    const worker = new InlineWorker();
    const crash = (cause: string): void => {
      if (this.worker !== worker) return;
      this.stop(new Crash(cause));
      this.onCrash(cause);
    };
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      crash(event.message || "the worker failed");
    });
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "alive") {
        void navigator.locks.request(data.lock, () => crash("the browser ended the worker"));
        return;
      }
      const job = this.pending.get(data.id);
      if (data.kind === "progress") job?.onProgress?.(data.progress, data.interim as never);
      else if (data.kind === "answer") job?.resolve(data.answer as never);
      else job?.reject(new Refusal(data.problem));
    });

    return worker;
  }
}
