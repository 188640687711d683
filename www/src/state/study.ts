import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { RunOptions } from "../engine/client";
import { graph } from "./document";
import { counters, reporting } from "./workers";

/** Long work that runs on request. Its answer shows only while what it was about stays the same. */
export class Study<Answer> {
  private readonly state = signal<{ about: unknown; progress?: number; answer?: Answer }>({
    about: undefined,
  });
  private readonly current = computed(() =>
    this.state.value.about === this.about.value ? this.state.value : undefined,
  );
  private stop?: () => void;

  readonly answer = computed(() => this.current.value?.answer);
  readonly progress = computed(() => this.current.value?.progress);

  constructor(
    private readonly failure: string,
    private readonly about: ReadonlySignal<unknown>,
  ) {}

  readonly cancel = (): void => this.stop?.();

  async start(
    work: (worker: (typeof counters)[number], options: RunOptions<Answer>) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    this.cancel();
    const about = this.about.peek();
    const controller = new AbortController();
    const unwatch = effect(() => {
      if (this.about.value !== about) controller.abort();
    });
    this.stop = () => controller.abort();
    const { stop } = this;
    this.state.value = { about, progress: 0 };
    const onProgress = (progress: number, interim: Answer | undefined): void => {
      this.state.value = { about, progress, answer: interim ?? this.state.peek().answer };
    };
    let answer: Answer | undefined;
    try {
      answer = await work(counters[counters.length - 1], {
        graph: graph.peek(),
        signal: controller.signal,
        onProgress,
      });
    } catch (error) {
      reporting(this.failure)(error);
    }
    unwatch();
    if (this.stop === stop) this.state.value = { about, answer: answer ?? this.state.peek().answer };
    return answer;
  }
}
