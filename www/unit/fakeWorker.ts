/** Stands in for the engine's worker. It runs the real engine, but a job only when a test lets it finish. */

import { readFileSync } from "node:fs";
import type { FromWorker, Method, Topology, ToWorker } from "../src/engine/messages";
import { Engine, initSync, type Problem } from "../src/engine/pkg/waylay";

initSync({ module: readFileSync(new URL("../src/engine/pkg/waylay_bg.wasm", import.meta.url)) });

interface WaitingJob {
  worker: FakeWorker;
  id: number;
  method: Method;
  request: unknown;
  finish: () => void;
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
    const { nodes, links, costs } = this.graph;
    const finish = (): void => {
      this.drop(id);
      try {
        const job = new Engine(nodes, links, costs)[method](request as never);
        let answer: unknown;
        while (answer === undefined) answer = job.advance(1000);
        this.reply({ kind: "answer", id, answer });
      } catch (thrown) {
        if (thrown instanceof Error) throw thrown;
        this.reply({ kind: "refusal", id, problem: thrown as Problem });
      }
    };
    waiting.add({ worker: this, id, method, request, finish });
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
