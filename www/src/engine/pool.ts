/** Which worker runs which job. Jobs are started only by tasks: see workspace/task.ts. */

import { Crash, EngineClient, Refusal, type RunOptions } from "./client";
import type { AnswerOf, InterimOf, Method, RequestOf, Topology } from "./messages";
import type { Problem } from "./pkg/waylay";

const CORES = navigator.hardwareConcurrency || 2;
const CORES_FOR_DRAWING = 2;
const PAUSE_MS = 250;

/** A job is given up when this many workers have crashed under it. */
const MAX_CRASHES = 3;

export const GRAPH_WORKERS = Math.min(4, CORES);

/** Below this many nodes a count is over before a second worker could help. */
export const MIN_NODES_TO_SHARE = 1500;

/**
 * - `graph` workers hold the graph and answer questions about it.
 * - The `document` worker edits and writes what is open, so that counting never waits for that.
 * - The `reader` makes new networks. That cannot pause, so it is cancelled by ending the worker.
 */
const WORKER_OF: Record<Method, "graph" | "document" | "reader"> = {
  account: "graph",
  alarms: "graph",
  bestDefence: "graph",
  bestReply: "graph",
  choose: "graph",
  count: "graph",
  cover: "graph",
  defend: "graph",
  drawn: "graph",
  hiddenCount: "graph",
  history: "graph",
  loopingTarget: "graph",
  measures: "graph",
  offers: "graph",
  panels: "graph",
  pick: "graph",
  play: "graph",
  prospects: "graph",
  providerCycle: "graph",
  rank: "graph",
  sweepMonitors: "graph",
  tables: "graph",
  tablesCsv: "graph",
  trial: "graph",
  trip: "graph",
  tripAmongEvents: "graph",
  view: "graph",
  volume: "graph",
  arrange: "document",
  assignCosts: "document",
  encode: "document",
  find: "document",
  lab: "document",
  listing: "document",
  markClass: "document",
  packHandIn: "document",
  questionChoices: "document",
  readAssignment: "document",
  setAssignment: "document",
  studentVersion: "document",
  quotient: "document",
  reaches: "document",
  reduction: "document",
  retype: "document",
  save: "document",
  summarise: "document",
  sweepCsv: "document",
  traffic: "document",
  decode: "reader",
  exercise: "reader",
  generate: "reader",
  open: "reader",
  parse: "reader",
};

/** The jobs on the graph that know routing by policy. Any other would answer by distance, so it is refused. */
const KNOWS_POLICY: Method[] = [
  "choose",
  "count",
  "defend",
  "drawn",
  "history",
  "offers",
  "panels",
  "pick",
  "providerCycle",
  "sweepMonitors",
  "trial",
  "trip",
  "view",
  "volume",
];

/** What the reader's jobs get when it is ended to cancel one of them. The others start again. */
const READER_ENDED = new Error("the reader was ended");

export interface JobOptions<Interim> extends RunOptions<Interim> {
  graph: Topology;
  signal: AbortSignal;
  /** Which of the graph workers; by default the last, since counts begin with the first. */
  worker?: number;
}

export interface WorkerPool {
  run: <M extends Method>(
    method: M,
    request: RequestOf<M>,
    options: JobOptions<InterimOf<M>>,
  ) => Promise<AnswerOf<M>>;
  /** Call while the picture moves. Counting then waits wherever it would take a core that drawing needs. */
  makeWayForDrawing: () => void;
  close: () => void;
}

interface CrashHandlers {
  onCrash: (cause: string) => void;
  /** Called when a job is not tried again. */
  onGiveUp: () => void;
}

export function createWorkerPool({ onCrash, onGiveUp }: CrashHandlers): WorkerPool {
  const graphWorkers = Array.from({ length: GRAPH_WORKERS }, () => new EngineClient(onCrash));
  const otherWorkers = { document: new EngineClient(onCrash), reader: new EngineClient(onCrash) };
  let pausedAt = -Infinity;

  async function run<M extends Method>(
    method: M,
    request: RequestOf<M>,
    { graph, worker = GRAPH_WORKERS - 1, ...options }: JobOptions<InterimOf<M>>,
  ): Promise<AnswerOf<M>> {
    const kind: (typeof WORKER_OF)[Method] = WORKER_OF[method];
    if (kind === "graph" && graph.policy && !KNOWS_POLICY.includes(method))
      throw new Refusal({ cause: "that has no meaning under policy" } as Problem);
    const client = kind === "graph" ? graphWorkers[worker % GRAPH_WORKERS] : otherWorkers[kind];
    const endReader = (): void => client.stop(READER_ENDED);
    if (kind === "reader") options.signal.addEventListener("abort", endReader);
    try {
      for (let crashes = 0; ; ) {
        try {
          return await client.run(method, request, {
            ...options,
            graph: kind === "graph" ? graph : undefined,
          });
        } catch (error) {
          options.signal.throwIfAborted();
          if (error === READER_ENDED) continue;
          if (!(error instanceof Crash)) throw error;
          if (++crashes < MAX_CRASHES) continue;
          onGiveUp();
          throw new Error(`the engine keeps crashing, perhaps for lack of memory (${error.message})`);
        }
      }
    } finally {
      options.signal.removeEventListener("abort", endReader);
    }
  }

  return {
    run,
    makeWayForDrawing() {
      if (performance.now() - pausedAt < PAUSE_MS / 4) return;
      pausedAt = performance.now();
      for (const worker of graphWorkers.slice(Math.max(0, CORES - CORES_FOR_DRAWING))) worker.pause(PAUSE_MS);
    },
    close() {
      const closed = new DOMException("The workspace was closed", "AbortError");
      for (const worker of [...graphWorkers, ...Object.values(otherWorkers)]) worker.stop(closed);
    },
  };
}
