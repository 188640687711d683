/** A workspace's ways to wait for the engine. Each is a `Task`. */

import { type ReadonlySignal, signal } from "@preact/signals";
import { type AnswerOf, type Method, Priority, type RequestOf, type Topology } from "../engine/messages";
import type { WorkerPool } from "../engine/pool";
import type { Notices } from "./notices";
import { Query, type QueryOptions } from "./query";
import { type ListedTask, Task, type TaskHost, type TaskOptions, type Work } from "./task";

export interface Tasks {
  /** The running tasks that have a label. */
  listedTasks: ReadonlySignal<ListedTask[]>;
  newTask: <Answer = void>(options?: TaskOptions) => Task<Answer>;
  newQuery: <Request, Answer>(options: QueryOptions<Request, Answer>) => Query<Request, Answer>;
  /** A query that is one job of the engine. */
  query: <M extends Method>(
    method: M,
    request: () => RequestOf<M> | undefined,
    options?: { priority?: number; label?: string },
  ) => Query<RequestOf<M>, AnswerOf<M>>;
  /** Runs a command's work under a progress bar. The notice of a failure begins with `failure`. */
  runTask: (
    label: string,
    failure: string,
    work: Work<void>,
    options?: Pick<TaskOptions, "dependsOn" | "group">,
  ) => Promise<void>;
  /** Runs work that ends by showing another network. The last one asked for wins, so it cancels any other. */
  runOpening: (label: string, failure: string, work: Work<void>) => Promise<void>;
}

export function createTasks(pool: WorkerPool, graph: ReadonlySignal<Topology>, notices: Notices): Tasks {
  const host: TaskHost = { pool, graph, listed: signal([]), reporting: notices.reporting };

  const runTask: Tasks["runTask"] = async (label, failure, work, options) => {
    const text = `${failure}: the scenario was edited meanwhile.`;
    const onStale = (): void => notices.notify({ topic: failure, tone: "info", text });
    await new Task(host, { label, failure, onStale, ...options }).start(work);
  };

  return {
    listedTasks: host.listed,
    newTask: (options = {}) => new Task(host, options),
    newQuery: (options) => new Query(host, options),
    query: (method, request, { priority = Priority.view, label } = {}) =>
      new Query(host, {
        label,
        failure: "The engine could not answer",
        request,
        work: (asked, task) => task.run(method, asked, { priority }),
      }),
    runTask,
    runOpening: (label, failure, work) => runTask(label, failure, work, { group: "opening" }),
  };
}
