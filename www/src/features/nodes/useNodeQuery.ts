import { useMemo } from "preact/hooks";
import type { AnswerOf, Method, RequestOf } from "../../engine/messages";
import { useWorkspace } from "../../workspace/context";
import type { TaskState } from "../../workspace/task";

/**
 * The state of a query about `nodes` that a component was given. A query follows an edit before the component
 * does, so it must not ask another graph about them.
 */
export function useNodeQuery<M extends Method>(
  method: M,
  request: () => RequestOf<M> | undefined,
  nodes: number[],
): TaskState<AnswerOf<M>> {
  const workspace = useWorkspace();
  const { graph } = workspace.scenario;
  const { query } = workspace.tasks;
  const rendered = graph.value;
  return useMemo(
    () => query(method, () => (graph.value === rendered ? request() : undefined)).state,
    [rendered, ...nodes],
  ).value;
}
