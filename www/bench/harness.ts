/** Runs in the browser, and times the engine through the same client and worker as the page. */

import { EngineClient } from "../src/engine/client";
import type { AnswerOf, Method, RequestOf, Topology } from "../src/engine/messages";
import type { Attack, Count, Provisional, Strategy } from "../src/engine/pkg/waylay";

export interface Timed<Answer> {
  seconds: number;
  answer: Answer;
}

const workers = [0, 1].map(() => new EngineClient(console.error));
let graph: Topology;

async function timed<Answer>(work: () => Promise<Answer>): Promise<Timed<Answer>> {
  const start = performance.now();
  const answer = await work();
  return { seconds: (performance.now() - start) / 1000, answer };
}

export function run<M extends Method>(method: M, request: RequestOf<M>): Promise<Timed<AnswerOf<M>>> {
  return timed(() => workers[0].run(method, request, { graph }));
}

/** Opens a file in fresh workers, and returns its names and links. */
export async function load(
  address: string,
  policy = false,
): Promise<{ names: string[]; links: string; costs: string }> {
  const bytes = new Uint8Array(await (await fetch(address)).arrayBuffer());
  const { names, links, costs, relationships } = (
    await workers[0].run("open", { bytes, options: { policy } })
  ).doc;
  for (const worker of workers) worker.stop(undefined);
  graph = { nodes: names.length, links, costs, policy: policy ? { relationships, names } : undefined };
  return { names, links: links.join(" "), costs: costs?.join(" ") ?? "" };
}

export function count(colluders: number[], strategy: Strategy, shares: number): Promise<Timed<number>> {
  const attack = { colluders, strategy };
  return timed(async () => {
    const counts = await Promise.all(
      workers
        .slice(0, shares)
        .map((worker, index) => worker.run("count", { attack, share: { index, count: shares } }, { graph })),
    );
    return counts.reduce((left, { pairs, intercepted }) => left - (pairs - intercepted), counts[0].pairs);
  });
}

/** Two whole counts at once, which have nothing to share out: the best that two workers can do on this machine. */
export async function countTwice(colluders: number[]): Promise<number> {
  const request = { attack: { colluders }, share: { index: 0, count: 1 } };
  return (await timed(() => Promise.all(workers.map((worker) => worker.run("count", request, { graph })))))
    .seconds;
}

/** A share with no targets: what every worker repeats in every count, with the messages. */
export async function countNothing(colluders: number[]): Promise<number> {
  return (
    await run("count", { attack: { colluders }, share: { index: graph.nodes, count: graph.nodes + 1 } })
  ).seconds;
}

/** The work that depends on the graph alone: handing it to a running worker, and finding its twins. */
export function prepare(): Promise<number> {
  graph = { ...graph };
  return countNothing([0]);
}

/** Searches for at most `seconds`, and answers with the interval's width in points, and the seconds to a first figure. */
export function search(
  attack: Attack<number>,
  seconds: number,
): Promise<Timed<{ width: number; first: number }>> {
  const start = performance.now();
  let [latest, firstAt]: [Count?, number?] = [];
  const onProgress = (_: number, interim: Provisional | undefined): void => {
    if (interim) firstAt ??= performance.now();
    if (interim && "best" in interim) latest = interim.best;
  };
  return timed(async () => {
    const options = { graph, signal: AbortSignal.timeout(1000 * seconds), onProgress };
    const count = await workers[0]
      .run("count", { attack, share: { index: 0, count: 1 } }, options)
      .catch(() => latest);
    const width = count ? (100 * ((count.upper_bound ?? 0) - count.intercepted)) / count.pairs : Infinity;
    return { width, first: ((firstAt ?? performance.now()) - start) / 1000 };
  });
}

/** In a fresh worker. The first report of progress comes from the layout, so reading is over by then. */
export async function timeReading(address: string): Promise<number> {
  const bytes = new Uint8Array(await (await fetch(address)).arrayBuffer());
  const worker = new EngineClient(console.error);
  const { seconds } = await timed(
    () =>
      new Promise((onProgress) =>
        worker.run("open", { bytes, options: {} }, { onProgress }).then(onProgress, onProgress),
      ),
  );
  worker.stop(undefined);
  return seconds;
}
