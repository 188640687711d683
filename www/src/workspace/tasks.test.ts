import { expect, test } from "vitest";
import { waiting } from "../../unit/fakeWorker";
import {
  finishJobs,
  flush,
  noticeTexts,
  open,
  ring,
  settle,
  waitingMethods,
  workspace,
} from "../../unit/helpers";
import { layOutAgain, setLink } from "../features/editing/editing";
import { openScenario, readScenario } from "../features/networks/opening";

const lone = (name: string) => ({ waylay: 1, title: name, nodes: [name], links: [] });

test("unrelated tasks run side by side, and each is cancelled alone", async () => {
  open(ring(4));
  const finished: string[] = [];
  for (const label of ["Saving", "Sharing", "Drawing"]) {
    void workspace.tasks.runTask(label, "Failed", async (task) => {
      await task.run("encode", workspace.scenario.doc.peek());
      finished.push(label);
    });
  }
  workspace.tasks.listedTasks.value[2].cancel();
  await finishJobs();
  expect(finished).toEqual(["Saving", "Sharing"]);
  expect([workspace.tasks.listedTasks.value, noticeTexts()]).toEqual([[], []]);
});

test("the network opened last wins, and other work in the reader survives", async () => {
  void openScenario(workspace, lone("first"));
  const other = workspace.tasks
    .newTask<string>()
    .start(async (task) => (await readScenario(lone("other"), task)).names[0]);
  void openScenario(workspace, lone("second"));
  expect(workspace.tasks.listedTasks.value).toHaveLength(1);
  await finishJobs();
  expect(workspace.scenario.names.value).toEqual(["second"]);
  expect(await other).toBe("other");
});

test("an edit stops the work that it makes stale, and says so", async () => {
  open(ring(5));
  void layOutAgain(workspace);
  workspace.editor.editSetup({ colluders: [1] });
  expect(await waitingMethods()).toEqual(["arrange"]);
  setLink(workspace, [0, 2]);
  expect(await waitingMethods()).toEqual([]);
  expect(noticeTexts()).toEqual(["The network was not laid out: the scenario was edited meanwhile."]);
  expect(workspace.scenario.positions.value).toEqual(ring(5).positions);
});

test("a stale task does not come back as running when the edit is undone", async () => {
  open(ring(5));
  const task = workspace.tasks.newTask<string>({ dependsOn: () => workspace.scenario.doc.value });
  void task.start(({ run }) => run("encode", workspace.scenario.doc.peek()));
  expect(task.progress.value).toBe(0);
  setLink(workspace, [0, 2]);
  workspace.history.undo();
  expect(task.state.value.status).toBe("idle");
});

test("a refusal is reported with its cause", async () => {
  open(ring(3));
  void workspace.tasks.runTask("Finding", "Not found", async (task) => {
    await task.run("find", { doc: workspace.scenario.doc.peek(), text: "Oslo" });
  });
  await finishJobs();
  expect(noticeTexts()).toEqual([expect.stringMatching(/^Not found: .*Oslo/)]);
});

test("a job outlives a crash, but a worker that always crashes is given up", async () => {
  open(ring(3));
  const task = workspace.tasks.newTask<string>({ failure: "No link" });
  void task.start(({ run }) => run("encode", workspace.scenario.doc.peek()));
  [...waiting][0].worker.crash();
  await finishJobs();
  expect(task.state.value.status).toBe("done");

  void task.start(({ run }) => run("encode", workspace.scenario.doc.peek()));
  let crashes = 0;
  for (; waiting.size > 0 && crashes < 20; crashes++) {
    [...waiting][0].worker.crash();
    await flush();
  }
  expect(crashes).toBe(3);
  expect(noticeTexts()).toEqual([expect.stringMatching(/^No link: the engine keeps crashing/)]);
});

test("a run that is stopped leaves the answer of the one before", async () => {
  open(ring(3));
  const task = workspace.tasks.newTask<string>();
  const link = await settle(task.start(({ run }) => run("encode", workspace.scenario.doc.peek())));
  void task.start(({ run }) => run("listing", workspace.scenario.doc.peek()), "half");
  expect(task.best.value).toBe("half");
  task.cancel();
  expect(task.best.value).toBe(link);
});
