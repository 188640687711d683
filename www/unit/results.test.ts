import { expect, test } from "vitest";
import { changeSetup } from "../src/state/document";
import { sendMessage, trip } from "../src/state/playback";
import {
  headline,
  intercepted,
  resultOf,
  resumeCounting,
  searchLonger,
  stopCounting,
} from "../src/state/results";
import { countOf, view } from "../src/state/target";
import { listedTasks } from "../src/state/tasks";
import { waiting } from "./fakeWorker";
import { finishJobs, open, ring, waitingMethods, watch } from "./helpers";

const shown = (): number | undefined => headline.value.count && intercepted(headline.value.count);

test("a strategy is counted only while it is shown, and only once", async () => {
  open(ring(20, { colluders: [0] }));
  expect(await waitingMethods()).toEqual([]);
  let hide = watch(() => resultOf("honest"));
  expect(await waitingMethods()).toEqual(["count"]);
  hide();
  expect(await waitingMethods()).toEqual([]);
  hide = watch(() => resultOf("honest"));
  await finishJobs();
  hide();
  await waitingMethods();
  watch(() => resultOf("honest"));
  expect(await waitingMethods()).toEqual([]);
  expect(resultOf("honest").isFinal).toBe(true);
});

test("an answer goes at once with an edit that bears on it, and stays through others", async () => {
  open(ring(20, { colluders: [0] }));
  watch(() => headline.value);
  await finishJobs();
  changeSetup({ title: "Ring", target: 3, lies: [{ colluder: 0, target: 5, says: 1 }] });
  expect(shown()).toBe(126);
  changeSetup({ colluders: [] });
  expect(shown()).toBeUndefined();
  await finishJobs();
  expect(shown()).toBe(0);
});

test("a cancelled count stays stopped until it is resumed", async () => {
  open(ring(20, { colluders: [0] }));
  watch(() => headline.value);
  await waitingMethods();
  stopCounting();
  expect(await waitingMethods()).toEqual([]);
  expect(headline.value.isStopped).toBe(true);
  resumeCounting();
  await finishJobs();
  expect(shown()).toBe(126);
});

test("searching on quadruples the budget each time, and keeps the best so far on show", async () => {
  open(ring(20, { colluders: [0], strategy: "optimal" }));
  watch(() => headline.value);
  for (const budgets of [4, 16]) {
    await finishJobs();
    searchLonger();
    expect([...waiting].map(({ request }) => request)).toMatchObject([{ budgets }]);
    expect([shown(), headline.value.isFinal]).toEqual([126, false]);
  }
});

test("a message can be cancelled on its way to the engine, and sent again", async () => {
  open(ring(8, { colluders: [2], target: 0 }));
  watch(() => trip.value);
  sendMessage(3);
  expect(await waitingMethods()).toContain("trip");
  listedTasks.value[0].cancel();
  expect(await waitingMethods()).not.toContain("trip");
  sendMessage(3);
  await finishJobs();
  expect(trip.value?.path).toEqual([3, 2, 1, 0]);
});

test("a target's tally does not count colluders as intercepted anyway", async () => {
  open(ring(8, { colluders: [2], target: 0, strategy: "honest" }));
  watch(() => view.value);
  await finishJobs();
  expect(view.value && countOf(view.value, "anyway")).toBe(1);
});
