import { type Build, type FromWorker, type Topology, type ToWorker, Urgency } from "./messages";
import * as lean from "./pkg/lean";
import type { Engine, Job, Problem } from "./pkg/waylay";
import * as full from "./pkg/waylay";

const SLICE_MS = 8;
const REPORT_MS = 100;

interface Running {
  job: Job;
  urgency: number;
  reportedAt: number;
  hasInterim?: boolean;
}

const running = new Map<number, Running>();
const engines = new Map<Build, Engine>();
let graph: Topology = { nodes: 0, links: new Uint32Array() };

// A message to ourselves lets the page's messages in between slices, without a timer's delay.
const alarm = new MessageChannel();
let isAlarmSet = false;

/** Until when all jobs but those for the picture wait. */
let restsUntil = 0;
let restTimer: number | undefined;

function engineOf(build: Build): Engine {
  const engine = engines.get(build) ?? (new { lean, full }[build].Engine(graph.nodes, graph.links) as Engine);
  engines.set(build, engine);
  return engine;
}

function send(message: FromWorker): void {
  self.postMessage(message);
}

function wake(): void {
  if (isAlarmSet || running.size === 0) return;
  isAlarmSet = true;
  alarm.port2.postMessage(null);
}

function stop(id: number): void {
  running.get(id)?.job.free();
  running.delete(id);
}

function runSlice(id: number, entry: Running): void {
  let answer: unknown;
  try {
    answer = entry.job.advance(SLICE_MS);
  } catch (thrown) {
    // A trap leaves the engine's memory in doubt; the page replaces a worker that throws.
    if (thrown instanceof Error) throw thrown;
    send({ kind: "refusal", id, problem: thrown as Problem });
    stop(id);
    return;
  }
  if (answer !== undefined) {
    send({ kind: "answer", id, answer });
    stop(id);
    return;
  }
  const isDue = performance.now() - entry.reportedAt >= REPORT_MS;
  // The first provisional answer is the one that the user is waiting for.
  const interim = isDue || !entry.hasInterim ? entry.job.takeInterim() : undefined;
  if (!isDue && interim === undefined) return;
  entry.reportedAt = performance.now();
  if (interim !== undefined) entry.hasInterim = true;
  send({ kind: "progress", id, progress: entry.job.progress(), interim });
}

alarm.port1.onmessage = (): void => {
  isAlarmSet = false;
  const [next] = [...running].sort(([, a], [, b]) => b.urgency - a.urgency);
  if (!next) return;
  const restLeft = next[1].urgency < Urgency.view ? restsUntil - performance.now() : 0;
  if (restLeft > 0) {
    clearTimeout(restTimer);
    restTimer = self.setTimeout(wake, restLeft);
    return;
  }
  runSlice(...next);
  wake();
};

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  switch (data.kind) {
    case "load":
      // The benchmark reads the memory's size.
      Object.assign(self, {
        [`${data.build}Memory`]: { lean, full }[data.build].initSync({ module: data.module }).memory,
      });
      break;
    case "graph":
      for (const engine of engines.values()) engine.free();
      engines.clear();
      graph = data.graph;
      break;
    case "start": {
      const job = engineOf(data.build)[data.method](data.request as never);
      running.set(data.id, { job, urgency: data.urgency, reportedAt: performance.now() });
      break;
    }
    case "urge": {
      const entry = running.get(data.id);
      if (entry) entry.urgency = data.urgency;
      break;
    }
    case "rest":
      restsUntil = performance.now() + data.milliseconds;
      break;
    case "cancel":
      stop(data.id);
  }
  wake();
};

// A worker that the browser ends raises no event, but it does let go of its locks.
const lock = `waylay-worker-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => send({ kind: "alive", lock }))).catch(() => undefined);
