import { computed, effect, type ReadonlySignal, untracked } from "@preact/signals";
import { Task, type TaskContext, type TaskHost, type TaskOptions } from "./task";

export interface QueryOptions<Request, Answer> extends Pick<TaskOptions, "label" | "failure"> {
  /** Nothing while there is nothing to ask. The graph is always part of the question. */
  request: () => Request | undefined;
  /** While this is false no work is done, but a finished answer is kept. */
  isEnabled?: () => boolean;
  work: (request: Request, task: TaskContext<Answer>) => Promise<Answer>;
}

/** A task that starts itself whenever its request changes, but only while something on screen reads it. */
export class Query<Request, Answer> extends Task<Answer> {
  private readonly question: ReadonlySignal<{ request?: Request }>;
  private readonly isEnabled = computed(() => this.query.isEnabled?.() ?? true);
  /** Whether there is a question, and its answer is still to come. */
  readonly isPending = computed(
    (): boolean =>
      this.question.value.request !== undefined && ["idle", "running"].includes(this.state.value.status),
  );
  private isWatched = false;
  private stopFollowing?: () => void;

  constructor(
    host: TaskHost,
    private readonly query: QueryOptions<Request, Answer>,
  ) {
    const question = computed(() => ({ request: query.request(), graph: host.graph.value }));
    super(host, { label: query.label, failure: query.failure, dependsOn: () => question.value });
    this.question = question;
  }

  /** Starts again after a cancel or a failure. */
  resume(): void {
    const { status } = this.state.peek();
    if (status === "cancelled" || status === "failed") this.ask();
  }

  protected override onWatched(isWatched: boolean): void {
    this.isWatched = isWatched;
    // Signals forbid starting an effect from inside a computation.
    queueMicrotask(() => {
      if (this.isWatched === (this.stopFollowing !== undefined)) return;
      this.stopFollowing?.();
      this.stopFollowing = this.isWatched ? this.follow() : undefined;
    });
  }

  private follow(): () => void {
    return effect(() => {
      this.question.value;
      if (this.isEnabled.value && this.state.peek().status === "idle") untracked(() => this.ask());
      return () => this.stop("idle");
    });
  }

  private ask(): void {
    const { request } = this.question.peek();
    if (request !== undefined) void this.start((task) => this.query.work(request, task));
  }
}
