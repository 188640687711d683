import { expect, test, vi } from "vitest";
import { finishJobs, open, ring, scrub, settle, watch, workspace } from "../../../unit/helpers";
import type { LessonDocument } from "../../workspace/lesson";
import { toggleColluder } from "../colluders/colluding";
import { openText } from "../importing/importing";
import { currentStep, openLessonOf } from "../lessons/current";
import { openLesson, turnTo } from "../lessons/opening";
import { packLesson } from "../lessons/packing";
import { lessonCommands } from "../lessons/turning";
import { tableCommands } from "../tables/commands";
import { showsTable, tableRouter } from "../tables/shownTable";
import { lessonToHandOut } from "./exporting";
import { changeStep, leaveStep, writingCommands } from "./writing";

const run = (name: keyof ReturnType<typeof writingCommands>) =>
  settle(Promise.resolve(writingCommands(workspace)[name].run()));
const texts = () =>
  openLessonOf(workspace)
    ?.document.steps.map(({ text }) => text)
    .join("");

async function addStep(text: string) {
  await run("addStep");
  changeStep(workspace, { text }, "text");
}

test("steps are added, moved, duplicated and deleted, and each of these is undone", async () => {
  open(ring(4));
  await run("writeLesson");
  for (const text of "abc") await addStep(text);
  const seen = [texts()];
  for (const name of ["moveStepUp", "duplicateStep", "moveStepDown", "deleteStep"] as const) {
    await run(name);
    seen.push(texts());
  }
  expect(seen).toEqual(["abc", "acb", "accb", "acbc", "acb"]);
  for (const earlier of seen.reverse().slice(1)) {
    workspace.history.undo();
    expect(texts()).toBe(earlier);
  }
});

test("a step keeps the moment, the table and the router, and another network leaves the lesson open", async () => {
  open(ring(6, { target: 0, colluders: [3], source: 2 }));
  await run("writeLesson");
  watch(() => workspace.moment.round.value);
  await finishJobs();
  scrub(1);
  workspace.selection.select(4);
  tableCommands(workspace).tables.run();
  await addStep("a");
  await settle(openText(workspace, "x y\ny z\n"));
  await addStep("b");
  await settle(turnTo(workspace, { step: 0, mode: "following" }));
  await finishJobs();
  expect(texts()).toBe("ab");
  expect([workspace.timeline.point.value, tableRouter(workspace), showsTable(workspace)]).toEqual([
    { round: 1 },
    4,
    true,
  ]);
  expect(workspace.screen.rules.value).toMatchObject({ tools: [], hasTabs: false });
});

test("a student's change is reset, and a copy of a generated lesson stays small", async () => {
  await settle(openLesson(workspace, "a-tenth", 1));
  const before = workspace.scenario.colluders.value;
  toggleColluder(workspace, 0);
  await settle(Promise.resolve(lessonCommands(workspace).resetStep.run()));
  expect(workspace.scenario.colluders.value).toEqual(before);
  await run("copyLesson");
  toggleColluder(workspace, 0);
  await run("updateStep");
  expect(currentStep(workspace)?.scenario.colluders).toHaveLength(before.length + 1);
  expect((await packLesson(lessonToHandOut(workspace) as LessonDocument)).length).toBeLessThan(2000);
});

test("a failure or a message that has just played is stored from its beginning", async () => {
  open(ring(6, { target: 0, source: 2, changes: [{ link: [0, 1] }] }));
  await run("writeLesson");
  watch(() => [workspace.moment.round.value, workspace.timeline.trip.value]);
  await finishJobs();
  const { dispatch } = workspace.timeline;
  const openings = [];
  for (const type of ["play-last-change", "play-message"] as const) {
    dispatch({ type });
    dispatch({ type: "tick", positions: 100 });
    await addStep(type);
    openings.push(currentStep(workspace)?.view?.at);
  }
  expect(openings).toEqual([{ phase: 1, round: 0 }, { hop: 0 }]);
});

test("changes that were left out of a step can still be put in it", async () => {
  open(ring(4));
  await run("writeLesson");
  for (const text of "ab") await addStep(text);
  toggleColluder(workspace, 1);
  await settle(leaveStep(workspace, { step: 0 }));
  workspace.notices.shownNotices.value.at(-1)?.actions?.[0].run();
  await finishJobs();
  await vi.waitFor(() =>
    expect(currentStep(workspace)).toMatchObject({ text: "b", scenario: { colluders: [expect.anything()] } }),
  );
});
