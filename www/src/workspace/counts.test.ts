import { expect, test } from "vitest";
import { waiting } from "../../unit/fakeWorker";
import { finishJobs, open, ring, waitingMethods, watch, workspace } from "../../unit/helpers";
import { sendMessage } from "../features/timeline/sending";
import { countOf } from "./routes";

const shown = (): number | undefined => workspace.counts.headline.value.count?.intercepted;

test("a strategy is counted only while it is shown, and only once", async () => {
  open(ring(20, { colluders: [0] }));
  expect(await waitingMethods()).toEqual([]);
  let hide = watch(() => workspace.counts.resultOf("honest"));
  expect(await waitingMethods()).toEqual(["count"]);
  hide();
  expect(await waitingMethods()).toEqual([]);
  hide = watch(() => workspace.counts.resultOf("honest"));
  await finishJobs();
  hide();
  await waitingMethods();
  watch(() => workspace.counts.resultOf("honest"));
  expect(await waitingMethods()).toEqual([]);
  expect(workspace.counts.resultOf("honest").isFinal).toBe(true);
});

test("an answer goes at once with an edit that bears on it, and stays through others", async () => {
  open(ring(20, { colluders: [0] }));
  watch(() => workspace.counts.headline.value);
  await finishJobs();
  workspace.editor.editSetup({ title: "Ring", target: 3, lies: [{ colluder: 0, target: 5, says: 1 }] });
  expect(shown()).toBe(126);
  workspace.editor.editSetup({ colluders: [] });
  expect(shown()).toBeUndefined();
  await finishJobs();
  expect(shown()).toBe(0);
});

test("a cancelled count stays stopped until it is resumed", async () => {
  open(ring(20, { colluders: [0] }));
  watch(() => workspace.counts.headline.value);
  await waitingMethods();
  workspace.counts.stopCounting();
  expect(await waitingMethods()).toEqual([]);
  expect(workspace.counts.headline.value.isStopped).toBe(true);
  workspace.counts.resumeCounting();
  await finishJobs();
  expect(shown()).toBe(126);
});

test("searching on quadruples the budget each time, and keeps the best so far on show", async () => {
  open(ring(20, { colluders: [0], strategy: "optimal" }));
  watch(() => workspace.counts.headline.value);
  for (const budgets of [4, 16]) {
    await finishJobs();
    workspace.counts.searchLonger();
    expect([...waiting].map(({ request }) => request)).toMatchObject([{ budgets }]);
    expect([shown(), workspace.counts.headline.value.isFinal]).toEqual([126, false]);
  }
});

test("a message can be cancelled on its way to the engine, and sent again", async () => {
  open(ring(8, { colluders: [2], target: 0 }));
  watch(() => workspace.timeline.trip.value);
  sendMessage(workspace, 3);
  expect(await waitingMethods()).toContain("trip");
  workspace.tasks.listedTasks.value.find(({ options }) => options.label === "Sending the message")?.cancel();
  expect(await waitingMethods()).not.toContain("trip");
  sendMessage(workspace, 3);
  await finishJobs();
  expect(workspace.timeline.trip.value?.path).toEqual([3, 2, 1, 0]);
});

test("a target's tally does not count colluders as intercepted anyway", async () => {
  open(ring(8, { colluders: [2], target: 0, strategy: "honest" }));
  watch(() => workspace.moment.settled.value);
  await finishJobs();
  expect(workspace.moment.settled.value && countOf(workspace.moment.settled.value, "anyway")).toBe(1);
});
