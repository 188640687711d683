import { expect, test } from "vitest";
import { finishJobs, open, ring, savedFiles, settle, workspace } from "../../../unit/helpers";
import { runsUnder, STRATEGY_NAMES } from "../../engine/strategies";
import { DARK, LIGHT } from "../../ui/palette";
import { captionOf, exportPlot } from "./export";
import { seriesColour } from "./series";
import { readSizes } from "./sizes";
import { changeExperiment, runSweep, type Sweep, shownSweep, sweeping } from "./sweeping";

async function sweepAndStop(trials: number) {
  changeExperiment(workspace, { trials });
  void runSweep(workspace);
  let budget = 12;
  await finishJobs(() => budget-- > 0);
  sweeping(workspace).cancel();
}

test("a stopped sweep says so, and leaves the finished one before it, under that one's name", async () => {
  open(ring(12, { title: "First" }));
  await sweepAndStop(1000);
  const stopped = shownSweep(workspace) as Sweep;
  expect(captionOf(stopped)).toMatch(/^Seed 1, up to \d draws?\. Unfinished: \d of 1,001 draws/);
  changeExperiment(workspace, { trials: 4 });
  await settle(runSweep(workspace));
  const finished = shownSweep(workspace) as Sweep;
  expect(captionOf(finished)).toBe("Seed 1, up to 4 draws.");
  open(ring(9, { title: "Second" }));
  await sweepAndStop(1000);
  expect(shownSweep(workspace)).toBe(finished);
  await settle(exportPlot(workspace, finished, "CSV", false));
  expect(savedFiles.map(({ name }) => name)).toEqual(["First-sweep.csv"]);
});

test.each([
  ["18, 1,000", [18, 1000]],
  ["1,000", [1000]],
  ["1,2,18", [1, 2, 18]],
  [" 1 5;18, ", [1, 5, 18]],
  ["10,100,1000", [10, 100, 1000]],
])("the sizes %j are %j", (text, sizes) => expect(readSizes(text)).toEqual({ sizes }));

test.each([
  ["10,100", "10100 for one number, or 10, 100"],
  ["2.5", "“2.5” is no number"],
  ["1 000", "“000” is no number"],
  ["", "whole numbers"],
])("the sizes %j are refused", (text, cause) =>
  expect(readSizes(text)).toEqual({ objection: expect.stringContaining(cause) }),
);

test.each([LIGHT, DARK])("no two series of a plot share a colour", (colours) => {
  for (const protocol of ["distance-vector", "policy"] as const) {
    const names = STRATEGY_NAMES.filter((name) => runsUnder(name, protocol));
    expect(new Set(names.map((name) => seriesColour(colours, name)).filter(Boolean)).size).toBe(names.length);
  }
});
