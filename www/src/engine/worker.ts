import type { FromWorker, ToWorker } from "./messages";
import { Engine, initSync, type Job } from "./pkg/waylay";

const SLICE_MS = 8;
const REPORT_MS = 100;

interface Running {
  job: Job;
  urgency: number;
  reportedAt: number;
}

const running = new Map<number, Running>();
let engine: Engine;

// A message to ourselves lets the page's messages in between slices, without a timer's delay.
const alarm = new MessageChannel();
let isAlarmSet = false;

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
    send({ kind: "refusal", id, problem: thrown as Extract<FromWorker, { kind: "refusal" }>["problem"] });
    stop(id);
    return;
  }
  if (answer !== undefined) {
    send({ kind: "answer", id, answer });
    stop(id);
  } else if (performance.now() - entry.reportedAt >= REPORT_MS) {
    entry.reportedAt = performance.now();
    send({ kind: "progress", id, progress: entry.job.progress(), interim: entry.job.takeInterim() });
  }
}

alarm.port1.onmessage = (): void => {
  isAlarmSet = false;
  const [next] = [...running].sort(([, a], [, b]) => b.urgency - a.urgency);
  if (next) runSlice(...next);
  wake();
};

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  switch (data.kind) {
    case "load":
      initSync({ module: data.module });
      engine = new Engine(0, new Uint32Array());
      break;
    case "graph":
      engine.free();
      engine = new Engine(data.graph.nodes, data.graph.links);
      break;
    case "start": {
      const job = engine[data.method](data.request as never);
      running.set(data.id, { job, urgency: data.urgency, reportedAt: performance.now() });
      break;
    }
    case "urge": {
      const entry = running.get(data.id);
      if (entry) entry.urgency = data.urgency;
      break;
    }
    case "cancel":
      stop(data.id);
  }
  wake();
};

// A worker that the browser ends raises no event, but it does let go of its locks.
const lock = `waylay-worker-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => send({ kind: "alive", lock }))).catch(() => undefined);
