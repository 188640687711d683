import { basename } from "node:path";
import { expect, test } from "@playwright/test";
import type { Strategy } from "../src/engine/pkg/waylay";
import {
  duration,
  GIVEN_FILES,
  generated,
  generatedOr,
  harnessFor,
  median,
  peakMegabytes,
  randomNodes,
  report,
  shared,
  timeIgraph,
  waylay,
} from "./tools";

const OTHERS: Strategy[] = ["honest", "loop-free", "independent", "black-hole"];

const files =
  GIVEN_FILES.length > 0
    ? GIVEN_FILES
    : [
        generatedOr("us-as-2006.txt", "internet"),
        generatedOr("as-22july06.gml", "internet --nodes 22963 --links 48436"),
        ...[shared("20250901.as-rel2.txt.bz2") ?? []].flat(),
        generated("grid --rows 100 --columns 100"),
        generated("ring --nodes 10000"),
      ];

for (const file of files) {
  test(`kernel on ${basename(file)}`, async ({ page }) => {
    const { harness, names, links } = await harnessFor(page, file);
    const count = (
      colluders: number[],
      strategy: Strategy,
      shares: number,
    ): Promise<{ seconds: number; answer: number }> =>
      harness.evaluate((engine, asked) => engine.count(...asked), [colluders, strategy, shares] as const);
    const draw = (share: number): number[] =>
      randomNodes(names.length, Math.max(1, Math.round(names.length * share)));
    const times: Record<string, number[]> = {};
    const record = (label: string, seconds: number): void => {
      times[label] = [...(times[label] ?? []), seconds];
    };
    // The first runs let the browser compile the hot code.
    for (const strategy of OTHERS) await count(draw(0.002), strategy, 2);
    for (let run = 0; run < (names.length > 50_000 ? 3 : 9); run++) {
      const colluders = draw(0.002);
      record("preparation", await harness.evaluate((engine) => engine.prepare()));
      await count([...names.keys()], "honest", 2);
      const { seconds, answer } = await count(colluders, "rho-star", 1);
      record("one", seconds);
      record("two", (await count(colluders, "rho-star", 2)).seconds);
      record("twice", await harness.evaluate((engine, nodes) => engine.countTwice(nodes), colluders));
      record("fixed", await harness.evaluate((engine, nodes) => engine.countNothing(nodes), colluders));
      record("many", (await count(draw(0.1), "rho-star", 1)).seconds);
      for (const strategy of OTHERS) record(strategy, (await count(colluders, strategy, 1)).seconds);
      for (const threads of ["1", "2"]) {
        const list = colluders.map((node) => names[node]).join("\n");
        const native = JSON.parse(
          waylay(
            "analyze",
            file,
            "--colluders",
            list,
            "--strategy",
            "rho-star",
            "--threads",
            threads,
            "--json",
          ),
        );
        expect(native.intercepted).toBe(answer);
        record(`native ${threads}`, native.seconds - native.preparation_seconds);
        record("native preparation", native.preparation_seconds);
      }
    }
    const megabytes = await peakMegabytes(page);
    const igraph = timeIgraph(names.length, links);
    const time = (label: string): number => median(times[label]);
    const versus = (label: string, factor: number, words: string): string =>
      `${duration(time(label))}, ${factor.toFixed(factor < 20 ? 2 : 0)}× ${words}`;
    const cost = (label: string): string => versus(label, time(label) / time("one"), "the time of rho-star");
    report(`${basename(file)}: ${names.length} nodes, medians over fresh random 0.2 % colluders`, {
      "igraph path_length_hist": `${duration(igraph.seconds)}${igraph.estimated ? " (estimated from a sample of sources)" : ""}`,
      "wasm, rho-star, one worker": versus("one", igraph.seconds / time("one"), "igraph"),
      "wasm, two workers": versus("two", time("one") / time("two"), "one"),
      "  a whole count on each at once": versus(
        "twice",
        (2 * time("one")) / time("twice"),
        "the work of one",
      ),
      "  what each worker repeats": duration(time("fixed")),
      "wasm, 10 % colluders": cost("many"),
      ...Object.fromEntries(OTHERS.map((strategy) => [`wasm, ${strategy}`, cost(strategy)])),
      "native, one thread": versus("native 1", igraph.seconds / time("native 1"), "igraph"),
      "native, two threads": versus("native 2", time("native 1") / time("native 2"), "one"),
      "wasm memory of a worker": `${megabytes} MB`,
      "once per graph: wasm, native": `${duration(time("preparation"))}, ${duration(time("native preparation"))}`,
    });
  });
}
