/** Costs, monitors, measures and the loop-free optimum, each beside its yardstick from the same run. */

import { basename } from "node:path";
import { expect, test } from "@playwright/test";
import type { Attack, PlayRequest } from "../src/engine/pkg/waylay";
import {
  duration,
  GIVEN_FILES,
  generatedOr,
  harnessFor,
  median,
  peakMegabytes,
  randomNodes,
  report,
  timeIgraph,
  waylay,
  withCosts,
} from "./tools";

const US = (): string => generatedOr("us-as-2006.txt", "internet");
const WORLD = (): string => generatedOr("as-22july06.gml", "internet --nodes 22963 --links 48436");

test.skip(GIVEN_FILES.length > 0, "other files were given");

function analyze(file: string, colluders: string[], ...flags: string[]): Record<string, number> {
  return JSON.parse(
    waylay("analyze", file, "--colluders", colluders.join("\n"), "--threads", "1", "--json", ...flags),
  );
}

for (const [name, network] of Object.entries({ US, WORLD }))
  for (const highest of [10, 10_000])
    test(`costs to ${highest} on ${name}`, async ({ page }) => {
      const file = withCosts(network(), highest);
      const { harness, names, links, costs } = await harnessFor(page, file);
      const igraph = timeIgraph(names.length, links, costs).seconds;
      const versus = (seconds: number): string =>
        `${duration(seconds)}, ${(igraph / seconds).toPrecision(3)}× igraph`;
      const count = (colluders: number[]): Promise<{ seconds: number; answer: number }> =>
        harness.evaluate((engine, nodes) => engine.count(nodes, "rho-star", 1), colluders);
      const [wasm, native]: number[][] = [[], []];
      await count([0]);
      for (let run = 0; run < 3; run++) {
        const colluders = randomNodes(names.length, Math.round(0.002 * names.length));
        const { seconds, answer } = await count(colluders);
        const counted = analyze(
          file,
          colluders.map((node) => names[node]),
        );
        expect(counted.intercepted).toBe(answer);
        wasm.push(seconds);
        native.push(counted.seconds - counted.preparation_seconds);
      }
      const many = await count(randomNodes(names.length, Math.round(0.1 * names.length)));
      report(`${basename(network())} with costs from 1 to ${highest}, rho-star`, {
        "igraph, weighted": `${duration(igraph)} (estimated from a sample of sources)`,
        "wasm, 0.2 % colluders, median of 3": versus(median(wasm)),
        "native, one thread": versus(median(native)),
        "wasm, 10 % colluders": versus(many.seconds),
        "wasm memory of a worker": `${await peakMegabytes(page)} MB`,
      });
    });

test("settling message by message", async ({ page }) => {
  const { harness } = await harnessFor(
    page,
    generatedOr("hundred-routers.txt", "internet --nodes 100 --links 200"),
  );
  const settle = async (triggered: boolean): Promise<string> => {
    const request: PlayRequest = {
      solved: { attack: { colluders: [] }, effort: 0 },
      play: { script: { events: [{ settle: true }], rules: { triggered } }, seed: 1 },
      target: 0,
    };
    const seconds = [];
    for (let run = 0; run < 5; run++)
      seconds.push((await harness.evaluate((engine, asked) => engine.run("play", asked), request)).seconds);
    return duration(median(seconds));
  };
  report("100 routers settle message by message, wasm, median of 5", {
    "round after round": await settle(false),
    "with triggered updates": await settle(true),
  });
});

test("monitors, measures and lies without loops", async ({ page }) => {
  const { harness, names, links } = await harnessFor(page, US());
  const draws = Array.from({ length: 9 }, () => randomNodes(names.length, 18));
  const { answer: monitors } = await harness.evaluate((engine) =>
    engine.run("pick", { pick: "degree", count: 10 }),
  );
  const time = async (attack: Attack<number>): Promise<number> =>
    (
      await harness.evaluate(
        (engine, asked) => engine.run("count", { attack: asked, share: { index: 0, count: 1 } }),
        attack,
      )
    ).seconds;
  const [plain, watched]: number[][] = [[], []];
  for (const colluders of [...draws, ...draws]) {
    plain.push(await time({ colluders }));
    watched.push(await time({ colluders, monitors }));
  }
  const [searches, defences] = [[], []] as [
    { seconds: number; answer: { width: number; first: number } }[],
    number[],
  ];
  for (const colluders of draws.slice(0, 5)) {
    const attack: Attack<number> = { colluders, strategy: "loop-free-nonuniform" };
    searches.push(await harness.evaluate((engine, asked) => engine.search(asked, 10), attack));
    const request = { attack: { colluders }, adversary: "given", count: 10 } as const;
    defences.push((await harness.evaluate((engine, asked) => engine.run("defend", asked), request)).seconds);
  }
  const start = performance.now();
  analyze(
    US(),
    draws[0].map((node) => names[node]),
    "--measures",
  );
  const measures = (performance.now() - start) / 1000;
  const igraph = timeIgraph(names.length, links).seconds;
  const spread = (seconds: number[]): string =>
    `median ${duration(median(seconds))}, longest ${duration(Math.max(...seconds))}`;
  report(`${basename(US())}, 18 random colluders, wasm on one worker unless stated`, {
    "rho-star with 10 hubs as monitors": `${duration(median(watched))}, ${(median(watched) / median(plain)).toFixed(2)}× the plain count`,
    "the best 10 monitors": spread(defences),
    "loop-free-nonuniform, first figure": spread(searches.map(({ answer }) => answer.first)),
    "  until it ends, or 10 s": spread(searches.map(({ seconds }) => seconds)),
    "  widest interval by then": `${Math.max(...searches.map(({ answer }) => answer.width)).toPrecision(2)} points`,
    "--measures, one native thread, whole command": `${duration(measures)}, ${(measures / igraph).toFixed(2)}× igraph's time`,
  });
});
