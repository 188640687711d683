import { expect, test } from "vitest";
import { changeSetup, doc, names, positions } from "../src/state/document";
import { layOutAgain, setLink } from "../src/state/editing";
import { undo } from "../src/state/history";
import { openScenario, readScenario } from "../src/state/opening";
import { listedTasks, runTask, Task } from "../src/state/tasks";
import { waiting } from "./fakeWorker";
import { finishJobs, flush, noticeTexts, open, ring, waitingMethods } from "./helpers";

const lone = (name: string) => ({ waylay: 1, title: name, nodes: [name], links: [] });

test("unrelated tasks run side by side, and each is cancelled alone", async () => {
  open(ring(4));
  const finished: string[] = [];
  for (const label of ["Saving", "Sharing", "Drawing"]) {
    void runTask(label, "Failed", async (task) => {
      await task.run("encode", doc.peek());
      finished.push(label);
    });
  }
  listedTasks.value[2].cancel();
  await finishJobs();
  expect(finished).toEqual(["Saving", "Sharing"]);
  expect([listedTasks.value, noticeTexts()]).toEqual([[], []]);
});

test("the network opened last wins, and other work in the reader survives", async () => {
  void openScenario(lone("first"));
  const other = new Task<string>().start(async (task) => (await readScenario(lone("other"), task)).names[0]);
  void openScenario(lone("second"));
  expect(listedTasks.value).toHaveLength(1);
  await finishJobs();
  expect(names.value).toEqual(["second"]);
  expect(await other).toBe("other");
});

test("an edit stops the work that it makes stale, and says so", async () => {
  open(ring(5));
  void layOutAgain();
  changeSetup({ colluders: [1] });
  expect(await waitingMethods()).toEqual(["arrange"]);
  setLink([0, 2]);
  expect(await waitingMethods()).toEqual([]);
  expect(noticeTexts()).toEqual(["The network was not laid out: the scenario was edited meanwhile."]);
  expect(positions.value).toEqual(ring(5).positions);
});

test("a stale task does not come back as running when the edit is undone", async () => {
  open(ring(5));
  const task = new Task<string>({ dependsOn: () => doc.value });
  void task.start(({ run }) => run("encode", doc.peek()));
  expect(task.progress.value).toBe(0);
  setLink([0, 2]);
  undo();
  expect(task.state.value.status).toBe("idle");
});

test("a refusal is reported with its cause", async () => {
  open(ring(3));
  void runTask("Finding", "Not found", async (task) => {
    await task.run("find", { doc: doc.peek(), text: "Oslo" });
  });
  await finishJobs();
  expect(noticeTexts()).toEqual([expect.stringMatching(/^Not found: .*Oslo/)]);
});

test("a job outlives a crash, but a worker that always crashes is given up", async () => {
  open(ring(3));
  const task = new Task<string>({ failure: "No link" });
  void task.start(({ run }) => run("encode", doc.peek()));
  [...waiting][0].worker.crash();
  await finishJobs();
  expect(task.state.value.status).toBe("done");

  void task.start(({ run }) => run("encode", doc.peek()));
  let crashes = 0;
  for (; waiting.size > 0 && crashes < 20; crashes++) {
    [...waiting][0].worker.crash();
    await flush();
  }
  expect(crashes).toBe(3);
  expect(noticeTexts()).toEqual([expect.stringMatching(/^No link: the engine keeps crashing/)]);
});
