/** Routing by policy on CAIDA's graph: every victim in wasm on one worker, beside one victim in BGPy. */

import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import type { Attack, Strategy } from "../src/engine/pkg/waylay";
import { duration, GIVEN_FILES, harnessFor, median, peakMegabytes, report, shared } from "./tools";

const CAIDA = shared("20250901.as-rel2.txt.bz2") ?? "";
const ATTACKER = "4134";
const VICTIMS = ["13335", "15169", "3333"];

test.skip(GIVEN_FILES.length > 0 || !CAIDA, "other files were given, or CAIDA's is not there");

test("every victim under policy", async ({ page }) => {
  const script = ["../benches/bgpy_time.py", CAIDA, ATTACKER, ...VICTIMS];
  const bgpy: { seconds: number; fooled: number }[] = JSON.parse(
    execFileSync(process.env.BENCH_PYTHON ?? "python3", script, { encoding: "utf8" }),
  );
  const yardstick = median(bgpy.map(({ seconds }) => seconds));
  const { harness, names } = await harnessFor(page, CAIDA, true);
  const attack = (strategy: Strategy): Attack<number> => ({
    protocol: "policy",
    colluders: [names.indexOf(ATTACKER)],
    strategy,
  });
  const figures: Record<string, string> = { "BGPy, forged-origin, one victim": duration(yardstick) };

  const view = (strategy: Strategy, victim: string) =>
    harness.evaluate(
      async (engine, request) => {
        const { seconds, answer } = await engine.run("view", request);
        return { seconds, fates: Object.fromEntries(answer.fateCounts) };
      },
      { solved: { attack: attack(strategy), effort: 0 }, target: names.indexOf(victim) },
    );
  figures["handing the graph to a worker, and one victim"] = duration(
    (await view("honest", VICTIMS[0])).seconds,
  );
  for (const strategy of ["forged-origin", "cut-path"] as const) {
    const views = [];
    for (const victim of [...VICTIMS, ...VICTIMS, ...VICTIMS]) views.push(await view(strategy, victim));
    figures[`${strategy}, one victim, median of 9`] = duration(median(views.map(({ seconds }) => seconds)));
    const fooled = views
      .slice(0, VICTIMS.length)
      .map(({ fates }) => fates.won + fates.anyway + fates.lost + fates.colluder);
    if (strategy === "forged-origin") expect(fooled).toEqual(bgpy.map((trial) => trial.fooled));
  }
  // The first count also works out which pairs exist. The page has that done before the first click.
  for (const strategy of ["honest", "forged-origin", "cut-path", "more-specific"] as const) {
    const { seconds, answer } = await harness.evaluate(
      (engine, chosen) => engine.search(chosen, 600),
      attack(strategy),
    );
    const ratio = `${(seconds / yardstick).toPrecision(2)} of BGPy's one`;
    figures[`${strategy}, every victim`] =
      `${duration(seconds)}, ${ratio}; estimate after ${duration(answer.first)}`;
  }
  report("CAIDA 2025 by policy, one colluder", {
    ...figures,
    "wasm memory of a worker": `${await peakMegabytes(page)} MB`,
  });
});
