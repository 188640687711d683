import type { Engine, JobOf, Problem } from "./pkg/waylay";

/** The engine's jobs, with their types as Rust declares them. */
export type Method = {
  [Name in keyof Engine]: ReturnType<Engine[Name]> extends JobOf<unknown, unknown> ? Name : never;
}[keyof Engine];
export type RequestOf<M extends Method> = Parameters<Engine[M]>[0];
export type AnswerOf<M extends Method> = NonNullable<ReturnType<ReturnType<Engine[M]>["advance"]>>;
export type InterimOf<M extends Method> = NonNullable<ReturnType<ReturnType<Engine[M]>["takeInterim"]>>;

export type Build = "lean" | "full";

export interface Topology {
  nodes: number;
  links: Uint32Array;
  costs?: Uint32Array;
  /** Only if the network routes by policy. The names decide ties. */
  policy?: { relationships?: Uint8Array; names: string[] };
}

export function engineFor({ nodes, links, costs, policy }: Topology, Build: typeof Engine): Engine {
  const engine = new Build(nodes, links, costs);
  if (policy) engine.relate(links, policy.relationships, policy.names);
  return engine;
}

/** Within a worker, the job with the highest priority runs first. */
export const Priority = { view: 4, message: 3, bar: 2, task: 1, search: 0 } as const;

export type ToWorker =
  | { kind: "load"; build: Build; module: WebAssembly.Module }
  | { kind: "graph"; graph: Topology }
  | { kind: "start"; build: Build; id: number; method: Method; request: unknown; priority: number }
  | { kind: "prioritise"; id: number; priority: number }
  | { kind: "pause"; milliseconds: number }
  | { kind: "cancel"; id: number };

export type FromWorker =
  | { kind: "alive"; lock: string }
  | { kind: "progress"; id: number; progress: number; interim: unknown }
  | { kind: "answer"; id: number; answer: unknown }
  | { kind: "refusal"; id: number; problem: Problem };
