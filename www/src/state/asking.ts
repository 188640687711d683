import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { type AnswerOf, type Method, type RequestOf, Urgency } from "../engine/messages";
import { graph } from "./document";
import { counters, reporting, restarts } from "./workers";

/**
 * The engine's answer to whatever `request` now says, or nothing while it is on its way.
 * The engine is asked only while something watches the answer.
 */
export function asking<M extends Method>(
  method: M,
  request: () => RequestOf<M> | undefined,
  urgency: number = Urgency.view,
): ReadonlySignal<AnswerOf<M> | undefined> {
  const question = computed(() => ({ request: request(), graph: graph.value, attempt: restarts.value }));
  let stop: (() => void) | undefined;
  let isWatched = false;

  const ask = (): (() => void) | undefined => {
    const asked = question.value;
    if (asked.request === undefined || latest.peek()?.asked === asked) return undefined;
    const { request, graph } = asked;
    const controller = new AbortController();
    untracked(() =>
      counters[counters.length - 1].run(method, request, {
        graph,
        signal: controller.signal,
        urgency,
      }),
    )
      .then((answer) => {
        latest.value = { asked, answer };
      })
      .catch(reporting("The engine could not answer"));
    return () => controller.abort();
  };

  const watch = (watched: boolean) => (): void => {
    isWatched = watched;
    // Signals forbid starting an effect from inside a computation.
    queueMicrotask(() => {
      if (isWatched === (stop !== undefined)) return;
      stop?.();
      stop = isWatched ? effect(ask) : undefined;
    });
  };
  const latest = signal<{ asked: unknown; answer: AnswerOf<M> } | undefined>(undefined, {
    watched: watch(true),
    unwatched: watch(false),
  });
  return computed(() => (latest.value?.asked === question.value ? latest.value.answer : undefined));
}
