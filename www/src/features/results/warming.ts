import { Priority } from "../../engine/messages";
import type { Attack } from "../../engine/pkg/waylay";
import { GRAPH_WORKERS, MIN_NODES_TO_SHARE } from "../../engine/pool";
import type { Workspace } from "../../workspace/workspace";

/** Long enough for a new network to be drawn. */
const DELAY_MS = 600;

/** Has each worker prepare a large graph and count one batch, so that the first click is as quick as the next. */
export function keepWarm(workspace: Workspace): void {
  const { newTask } = workspace.tasks;
  const { colluders, graph } = workspace.scenario;
  const { follow } = workspace;
  const warming = newTask<unknown>({ dependsOn: () => graph.value });
  follow(() => {
    const { nodes } = graph.value;
    if (nodes < MIN_NODES_TO_SHARE) return undefined;
    const attack: Attack<number> = graph.value.policy
      ? { colluders: [0], protocol: "policy", strategy: "honest" }
      : { colluders: [0] };
    const request = { attack, share: { index: 0, count: nodes } };
    const timer = setTimeout(() => {
      // With colluders, the bars' own counts have done this.
      if (colluders.peek().length > 0) return;
      void warming.start((task) =>
        Promise.all(
          Array.from({ length: GRAPH_WORKERS }, (_, worker) =>
            task.run("count", request, { worker, priority: Priority.search }),
          ),
        ),
      );
    }, DELAY_MS);
    return () => clearTimeout(timer);
  });
}
