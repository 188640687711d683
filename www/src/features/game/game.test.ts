import { expect, test } from "vitest";
import { finishJobs, noticeTexts, open, ring, watch, workspace } from "../../../unit/helpers";
import type { Count } from "../../engine/pkg/waylay";
import { handedOut } from "../../workspace/activity";
import { toggleMonitor } from "../monitors/monitors";
import { gameCommands, gameScore, keepReplying, reply, startGame } from "./game";

const GAME = { monitors: 2, colluders: 2 };

async function play() {
  keepReplying(workspace);
  open(ring(10, { colluders: [0] }));
  startGame(workspace, GAME);
  await finishJobs();
}

test("the engine replies with nothing on screen, and nothing is counted until it has", async () => {
  await play();
  const [liar] = workspace.scenario.colluders.value;
  toggleMonitor(workspace, liar);
  watch(() => workspace.counts.headline.value);
  await finishJobs(({ method }) => method !== "bestReply");
  expect(workspace.counts.headline.value.count).toBeUndefined();
  await finishJobs();
  expect(workspace.scenario.colluders.value).not.toContain(liar);
  expect((workspace.counts.headline.value.count as Count).intercepted).toBe(
    reply(workspace).answer.value?.intercepted,
  );
});

test("the strategy is fixed, the revealed answer is not handed out, and the game can start again", async () => {
  await play();
  expect(workspace.editor.editSetup({ strategy: "honest" })).toBe(false);
  gameCommands(workspace).revealDefence.run();
  await finishJobs();
  toggleMonitor(workspace, workspace.scenario.monitors.value[0]);
  for (const as of ["link", "file"] as const)
    expect(handedOut(workspace.history.snapshot.value, as).setup.monitors).toBeUndefined();
  gameCommands(workspace).restartGame.run();
  expect(gameScore(workspace, GAME)).toBe("Place 2 more monitors.");
});

test.each([
  [{ strategy: "custom" }, GAME, "lies that you wrote"],
  [{}, { monitors: 9, colluders: 2 }, "do not fit on 10 routers"],
] as const)("a game that cannot be played is not made", (part, game, cause) => {
  open(ring(10, part));
  startGame(workspace, game);
  expect([workspace.activity.value.kind, noticeTexts()]).toEqual([
    "exploring",
    [expect.stringContaining(cause)],
  ]);
});
