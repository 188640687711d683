import { expect, test } from "vitest";
import { finishJobs, noticeTexts, open, ring, settle, watch, workspace } from "../../../unit/helpers";
import { UNREACHABLE } from "../../workspace/routes";
import type { Snapshot } from "../../workspace/snapshot";
import { editedLinks } from "../costs/costs";
import { targetCommands } from "../targets/targeting";
import { click } from "../tools/gestures";
import { describeRouter } from "../tools/speech";
import {
  checkGuesses,
  exerciseCommands,
  exerciseSnapshot,
  guessFor,
  leaveMarks,
  typeGuess,
} from "./exercise";
import { explanation, readBelief } from "./marking";

test("a wrong prediction is told its likely slip", async () => {
  open({ ...ring(4), costs: Uint32Array.of(2, 3, 4, 20) });
  const asking = workspace.tasks.newTask<string[]>().start(async (task) => {
    const moment = { phase: 0, round: 2 };
    const tables = await task.run("tables", {
      solved: workspace.routes.solved.peek(),
      timeline: { infinity: 32 },
      routers: [0, 1, 2, 3],
      targets: [0],
      moment,
    });
    const guesses = [
      [2, 24],
      [2, 2],
      [3, 9],
      [2, UNREACHABLE],
    ];
    return guesses.map(([router, guess]) => explanation(workspace, router, guess, tables.flat(), 32));
  });
  await finishJobs();
  const working = "r2 hears 2 + 3 from r1, 20 + 4 from r3, so its distance is 5.";
  expect(await asking).toEqual([
    `24 is the sum by way of r3, but not the least. ${working}`,
    `The cost of the link to r1 is missing. ${working}`,
    "r2 only learns that in this round, so r3 hears it in the next. r3 hears 0 + 20 from r0, so its distance is 20.",
    working,
  ]);
  expect([" 7", "Inf", "∞", "7.5", "x"].map(readBelief)).toEqual([
    7,
    UNREACHABLE,
    UNREACHABLE,
    undefined,
    undefined,
  ]);
});

async function openExercise() {
  workspace.show(
    (await settle(
      workspace.tasks.newTask<Snapshot>().start((task) => exerciseSnapshot(workspace, "7", true, task)),
    )) as Snapshot,
  );
  watch(() => [workspace.moment.round.value, workspace.moment.settled.value]);
}

test("no answer is on screen while the rounds are still being worked out", async () => {
  await openExercise();
  await finishJobs(({ method }) => method !== "history");
  expect(workspace.routes.asDrawn.value).toBeDefined();
  expect([
    workspace.moment.settled.value,
    workspace.moment.beliefOf(0),
    describeRouter(workspace, 0),
  ]).toEqual([undefined, undefined, "a, 2 links"]);
  await finishJobs();
  expect(describeRouter(workspace, 0)).toBe("a, 2 links, has no route");
});

test("taps, keys and edits leave the exercise and the typed guesses alone", async () => {
  await openExercise();
  await finishJobs();
  checkGuesses(workspace);
  leaveMarks(workspace);
  typeGuess(workspace, 1, "12");
  const before = workspace.history.snapshot.value;
  click(workspace, { at: [0, 0], node: 2 });
  click(workspace, { at: [0, 0], costLabel: 0 });
  expect([
    workspace.selection.focus.value,
    editedLinks(workspace),
    targetCommands(workspace).allTargets.isEnabled?.(),
  ]).toEqual([2, undefined, false]);
  expect(workspace.editor.editSetup({ target: undefined })).toBe(false);
  expect(noticeTexts()).toEqual([expect.stringContaining("until the exercise is closed")]);
  expect(workspace.history.snapshot.value).toBe(before);
  expect(workspace.moment.shownMoment.value).toEqual({ phase: 0, round: 1 });
});

test("closing an exercise by mistake is undone with all that was typed", async () => {
  await openExercise();
  await finishJobs();
  checkGuesses(workspace);
  leaveMarks(workspace);
  typeGuess(workspace, 1, "12");
  exerciseCommands(workspace).predict.run();
  expect(workspace.moment.shownMoment.value).toEqual({ phase: 0 });
  workspace.history.undo();
  expect([workspace.moment.shownMoment.value, guessFor(workspace, 1)]).toEqual([{ phase: 0, round: 1 }, 12]);
});
