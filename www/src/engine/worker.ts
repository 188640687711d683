import { type Build, engineFor, type FromWorker, Priority, type Topology, type ToWorker } from "./messages";
import * as lean from "./pkg/lean";
import type { Engine, Job, Problem } from "./pkg/waylay";
import * as full from "./pkg/waylay";

const SLICE_MS = 8;
const REPORT_MS = 100;

interface Running {
  job: Job;
  priority: number;
  reportedAt: number;
  hasInterim?: boolean;
}

const running = new Map<number, Running>();
const engines = new Map<Build, Engine>();
let graph: Topology = { nodes: 0, links: new Uint32Array() };

// A message to ourselves lets the page's messages in between slices, without a timer's delay.
const scheduler = new MessageChannel();
let isSliceScheduled = false;

/** Until when the jobs below `Priority.view` wait. */
let pausedUntil = 0;
let pauseTimer: number | undefined;

function engineOf(build: Build): Engine {
  const engine = engines.get(build) ?? engineFor(graph, { lean, full }[build].Engine as typeof Engine);
  engines.set(build, engine);
  return engine;
}

function send(message: FromWorker): void {
  self.postMessage(message);
}

function scheduleSlice(): void {
  if (isSliceScheduled || running.size === 0) return;
  isSliceScheduled = true;
  scheduler.port2.postMessage(null);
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
    // A trap may leave the engine's memory corrupt; the page replaces a worker that throws.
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

scheduler.port1.onmessage = (): void => {
  isSliceScheduled = false;
  const [next] = [...running].sort(([, a], [, b]) => b.priority - a.priority);
  if (!next) return;
  const pauseLeft = next[1].priority < Priority.view ? pausedUntil - performance.now() : 0;
  if (pauseLeft > 0) {
    clearTimeout(pauseTimer);
    pauseTimer = self.setTimeout(scheduleSlice, pauseLeft);
    return;
  }
  runSlice(...next);
  scheduleSlice();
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
      running.set(data.id, { job, priority: data.priority, reportedAt: performance.now() });
      break;
    }
    case "prioritise": {
      const entry = running.get(data.id);
      if (entry) entry.priority = data.priority;
      break;
    }
    case "pause":
      pausedUntil = performance.now() + data.milliseconds;
      break;
    case "cancel":
      stop(data.id);
  }
  scheduleSlice();
};

// A worker that the browser ends raises no event, but it does let go of its locks.
const lock = `waylay-worker-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => send({ kind: "alive", lock }))).catch(() => undefined);
