import { type Page, test } from "@playwright/test";
import type { Strategy } from "../src/engine/pkg/waylay";
import { duration, GIVEN_FILES, harnessFor, median, randomNodes, report, shared } from "./tools";

const MODELS: Strategy[] = ["optimal", "optimal-nonuniform"];

interface Work {
  file: string;
  colluders: number;
  /** Random sets; without it, the nodes of highest degree. */
  sets?: number;
  strategies: Strategy[];
}

const WORK: Work[] = [
  { file: "as-22july06.gml", colluders: 25, strategies: ["exit-node"] },
  { file: "Geant2012.gml", colluders: 5, sets: 50, strategies: MODELS },
  { file: "Cogentco.gml", colluders: 8, sets: 10, strategies: MODELS },
  { file: "us-as-2006.txt", colluders: 10, strategies: MODELS },
];

async function measure(page: Page, path: string, { file, colluders, sets, strategies }: Work): Promise<void> {
  const { harness, names } = await harnessFor(page, path);
  const hubs = await harness.evaluate(
    async (engine, count) => (await engine.run("pick", { pick: "degree", count })).answer,
    colluders,
  );
  const draws = sets ? Array.from({ length: sets }, () => randomNodes(names.length, colluders)) : [hubs];
  const figures: Record<string, string> = {};
  for (const strategy of strategies) {
    const runs = [];
    for (const draw of draws)
      runs.push(
        await harness.evaluate((engine, setup) => engine.search(setup, 10), { colluders: draw, strategy }),
      );
    const [seconds, gaps] = [runs.map((run) => run.seconds), runs.map((run) => run.answer.width)];
    figures[`${strategy}, time`] =
      `median ${duration(median(seconds))}, longest ${duration(Math.max(...seconds))}`;
    if (strategy === "exit-node") continue;
    figures[`${strategy}, within 10 s`] =
      `${gaps.filter((gap) => gap === 0).length} of ${runs.length} proven, widest interval ${Math.max(...gaps).toPrecision(2)} points`;
  }
  report(`${file}: ${colluders} ${sets ? "random" : "highest-degree"} colluders, wasm, one worker`, figures);
}

for (const work of WORK) {
  test(`search on ${work.file}`, async ({ page }) => {
    const path = shared(work.file);
    test.skip(GIVEN_FILES.length > 0 || !path, `${work.file} is not here, or other files were given`);
    if (path) await measure(page, path, work);
  });
}

for (const [file, count] of [
  ["Cogentco.gml", 5],
  ["us-as-2006.txt", 10],
] as const) {
  test(`choosing on ${file}`, async ({ page }) => {
    const path = shared(file);
    test.skip(GIVEN_FILES.length > 0 || !path, `${file} is not here, or other files were given`);
    const { harness } = await harnessFor(page, path ?? "");
    const { seconds, answer } = await harness.evaluate(
      (engine, aim) => engine.run("choose", { strategy: "rho-star", aim, byGain: false }),
      { count },
    );
    report(`${file}: the best ${count} colluders, wasm, one worker`, {
      time: duration(seconds),
      intercepted: `${((100 * answer.intercepted) / answer.pairs).toFixed(1)} %`,
    });
  });
}
