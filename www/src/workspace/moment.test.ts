import { expect, test } from "vitest";
import { answer } from "../../unit/claims";
import { finishJobs, open, ring, settle, watch, workspace } from "../../unit/helpers";
import { openLesson } from "../features/lessons/opening";
import { openScenario } from "../features/networks/opening";
import { describeRouter } from "../features/tools/speech";

test("speech and Inspect's source follow the round", async () => {
  await settle(openLesson(workspace, "bad-news", Infinity));
  watch(() => [workspace.moment.round.value, workspace.moment.settled.value]);
  await finishJobs();
  expect(describeRouter(workspace, 1)).toBe("a, 2 links, distance 1, escapes");
  workspace.timeline.dispatch({ type: "go-to-step", step: workspace.timeline.phaseStarts.value[1] + 6 });
  expect(describeRouter(workspace, 1)).toBe("a, 2 links, distance 7");
  expect([workspace.moment.routerState(1), workspace.moment.settled.value]).toEqual([
    { belief: 7, isLiar: false, nextHops: [2] },
    undefined,
  ]);
});

test("every row of a table has the infinity that the timeline shows", async () => {
  const costed = [
    ["A", "B", 4],
    ["B", "C", 3],
    ["C", "D", 5],
    ["D", "E", 6],
    ["C", "E", 9],
  ];
  const scenario = {
    waylay: 2,
    title: "",
    nodes: [..."ABCDE"],
    links: costed,
    target: "A",
    poison_reverse: true,
  };
  await settle(
    openScenario(workspace, { ...scenario, changes: [{ link: ["A", "B"], cost: null }] } as typeof scenario),
  );
  const table = workspace.tasks.query(
    "tables",
    () =>
      workspace.moment.tableQuestion.value && {
        ...workspace.moment.tableQuestion.value,
        routers: [3],
        targets: [1],
      },
  );
  const [[toB]] = await answer(() => table.answer.value);
  expect(workspace.timeline.recordedRounds.value?.infinity).toBe(32);
  expect(toB.offers.find(({ from }) => from === 4)).toMatchObject({ says: 12, cost: 6, total: 18 });
});

test("a key that comes before the rounds is played when they are there", async () => {
  open(ring(4, { target: 0 }));
  workspace.timeline.dispatch({ type: "forward" });
  await finishJobs();
  expect(workspace.moment.shownMoment.value).toEqual({ phase: 0, round: 0 });
});
