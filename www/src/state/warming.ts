import { effect } from "@preact/signals";
import { Urgency } from "../engine/messages";
import { colluders, graph } from "./document";
import { counters, WORTH_SHARING } from "./workers";

/** Long enough for a new network to be drawn. */
const DELAY_MS = 600;

/** Has each worker study a large graph and count one batch, so that the first click is as quick as the next. */
export function keepWarm(): void {
  effect(() => {
    const { nodes } = graph.value;
    if (nodes < WORTH_SHARING) return undefined;
    const controller = new AbortController();
    const request = { setup: { colluders: [0] }, share: { index: 0, count: nodes } };
    const options = { graph: graph.value, signal: controller.signal, urgency: Urgency.search };
    const timer = setTimeout(() => {
      // With colluders, the bars' own counts have done this.
      if (colluders.peek().length > 0) return;
      for (const worker of counters) worker.run("count", request, options).catch(() => undefined);
    }, DELAY_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  });
}
