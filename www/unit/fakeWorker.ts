/** Stands in for the engine's worker. It runs the real engine, but a job only when a test lets it finish. */

import { readFileSync } from "node:fs";
import {
  type AnswerOf,
  engineFor,
  type FromWorker,
  type Method,
  type RequestOf,
  type Topology,
  type ToWorker,
} from "../src/engine/messages";
import { Engine, initSync, type Problem } from "../src/engine/pkg/waylay";

initSync({ module: readFileSync(new URL("../src/engine/pkg/waylay_bg.wasm", import.meta.url)) });

/** The engine's answer, at once. */
export function askEngine<M extends Method>(graph: Topology, method: M, request: RequestOf<M>): AnswerOf<M> {
  const engine = engineFor(graph, Engine);
  const job = engine[method](request as never);
  try {
    for (;;) {
      const answer = job.advance(1000);
      if (answer !== undefined) return answer as AnswerOf<M>;
    }
  } finally {
    job.free();
    engine.free();
  }
}

export interface WaitingJob {
  worker: FakeWorker;
  id: number;
  method: Method;
  request: unknown;
  finish: () => void;
  /** Ends the job with a refusal, whatever the engine would say. */
  fail: () => void;
}

/** The jobs that have been started, and neither finished nor cancelled. */
export const waiting = new Set<WaitingJob>();

export class FakeWorker extends EventTarget {
  private graph: Topology = { nodes: 0, links: new Uint32Array() };

  postMessage(message: ToWorker): void {
    if (message.kind === "graph") this.graph = message.graph;
    if (message.kind === "cancel") this.drop(message.id);
    if (message.kind !== "start") return;
    const { id, method, request } = message;
    const { graph } = this;
    const finish = (): void => {
      this.drop(id);
      try {
        this.reply({ kind: "answer", id, answer: askEngine(graph, method, request as never) });
      } catch (thrown) {
        if (thrown instanceof Error) throw thrown;
        this.reply({ kind: "refusal", id, problem: thrown as Problem });
      }
    };
    const fail = (): void => {
      this.drop(id);
      this.reply({ kind: "refusal", id, problem: { cause: "failed on purpose" } as Problem });
    };
    waiting.add({ worker: this, id, method, request, finish, fail });
  }

  terminate(): void {
    this.drop();
  }

  crash(): void {
    this.dispatchEvent(Object.assign(new Event("error"), { message: "out of memory" }));
  }

  private reply(data: FromWorker): void {
    this.dispatchEvent(new MessageEvent("message", { data }));
  }

  private drop(id?: number): void {
    for (const job of waiting) if (job.worker === this && (id ?? job.id) === job.id) waiting.delete(job);
  }
}
