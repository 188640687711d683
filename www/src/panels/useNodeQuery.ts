import { useMemo } from "preact/hooks";
import type { AnswerOf, Method, RequestOf } from "../engine/messages";
import { graph } from "../state/document";
import { query } from "../state/queries";

/**
 * The answer to a query about `nodes` that a component was given. A query follows an edit before the component
 * does, so it must not ask another graph about them.
 */
export function useNodeQuery<M extends Method>(
  method: M,
  request: () => RequestOf<M> | undefined,
  nodes: number[],
): AnswerOf<M> | undefined {
  const rendered = graph.value;
  return useMemo(
    () => query(method, () => (graph.value === rendered ? request() : undefined)).answer,
    [rendered, ...nodes],
  ).value;
}
