import { expect, test } from "vitest";
import { afterEvents, answer } from "../../../unit/claims";
import { askEngine } from "../../../unit/fakeWorker";
import { finishJobs, noticeTexts, open, ring, watch, workspace } from "../../../unit/helpers";
import type { Doc, Setup } from "../../engine/pkg/waylay";
import { withoutLinks, withoutNodes } from "../../workspace/edits";
import { addChange } from "../changes/changes";
import { askedRound, checkGuesses, exerciseCommands, markedRows, typeGuess } from "../exercise/exercise";
import { sendMessage } from "../timeline/sending";
import { describeRouter } from "../tools/speech";
import { messageCommands, sendVector } from "./commands";
import { addEvent, changeRules, moveShownEvent, removeEvent, returnAfterUndo, toggleDropped } from "./events";
import { hiddenCount, showHiddenCount } from "./HiddenCountNote";
import { runByMessage, runInRounds } from "./mode";
import { followRandomPlay, isPlayingAtRandom } from "./randomPlay";
import { stepInWords } from "./words";

const events = () => workspace.scenario.events.value;
const words = () => answer(() => stepInWords(workspace) || undefined);

/** t – a, and a triangle a, b, c. */
function triangleWithTail(setup: Setup<number>): Doc {
  return { ...ring(4, setup), names: ["t", "a", "b", "c"], links: Uint32Array.of(0, 1, 1, 2, 1, 3, 2, 3) };
}

function reopened(): Doc {
  const nothing = { nodes: 0, links: new Uint32Array() };
  const text = askEngine(nothing, "encode", workspace.scenario.doc.value);
  return askEngine(nothing, "decode", { text });
}

test("quick clicks keep their order, and a new event goes after the one on screen", async () => {
  open(triangleWithTail({ events: [] }));
  for (const router of [0, 1, 2]) sendVector(workspace, router);
  expect((await afterEvents()).at(-1)).toBe("t0 a1>t b2>a c2>a");
  workspace.timeline.goTo({ phase: 1 });
  sendVector(workspace, 3);
  expect(events()).toEqual([0, 3, 1, 2].map((send) => ({ send })));
  moveShownEvent(workspace, 1);
  expect(events()).toEqual([0, 1, 3, 2].map((send) => ({ send })));
});

test("each step is told with its reason, and a dropped vector changes the story", async () => {
  open(triangleWithTail({ events: [{ settle: true }, { link: [0, 1], cost: 5 }, { send: 0 }] }));
  workspace.timeline.goTo({ phase: 3 });
  expect(await words()).toBe(
    "t sends its vector. Router a, about t: “0 + 5 = 5 came from my next hop t, so I take it, though it is worse than 1.”",
  );
  toggleDropped(workspace, 0, 1);
  expect(await words()).toBe("t sends its vector. It does not reach a. No route changes.");
  toggleDropped(workspace, 0, 1);
  addEvent(workspace, { crash: 3 });
  expect(await words()).toBe("c crashes, and loses its table. Nobody is told.");
  expect(describeRouter(workspace, 3)).toContain("down");
});

test("a message that is sent again leaves the seed, and so the events, as they are", async () => {
  open(triangleWithTail({ events: [{ settle: true }, { link: [0, 1], cost: undefined, silent: true }] }));
  workspace.timeline.goTo({ phase: 2 });
  await answer(() => workspace.timeline.recordedRounds.value);
  for (const _ of [1, 2, 3]) sendMessage(workspace, 2);
  const { path, ending } = await answer(() => workspace.timeline.trip.value);
  expect([path, ending, workspace.scenario.setup.value.seed]).toEqual([[2, 1], "dropped", undefined]);
});

test("a look at the rounds and back keeps the events and the rules", () => {
  const script = {
    events: [{ send: 0 }, { link: [0, 1], cost: 3 }],
    rules: { horizon: "split" },
  } satisfies Setup<number>;
  open(triangleWithTail(script));
  runInRounds(workspace);
  runByMessage(workspace);
  expect(workspace.scenario.setup.value).toMatchObject(script);
  runInRounds(workspace);
  workspace.editor.editSetup({ changes: [] });
  runByMessage(workspace);
  expect(events()).toEqual([]);
});

test("undo returns to the event that was on screen", async () => {
  open(triangleWithTail({ events: [0, 1, 2].map((send) => ({ send })) }));
  returnAfterUndo(workspace);
  const phase = async () => (await answer(() => workspace.moment.shownMoment.value)).phase;
  workspace.timeline.goTo({ phase: 3 });
  await phase();
  messageCommands(workspace).moveEarlier.run();
  expect(await phase()).toBe(2);
  workspace.history.undo();
  expect(await phase()).toBe(3);
});

test("events that drop no vector still play once the routers are renumbered", async () => {
  open(triangleWithTail({ events: [{ send: 3 }, { round: true }] }));
  workspace.editor.edit(withoutNodes(workspace.scenario.doc.value, [2]));
  expect((await afterEvents()).at(-1)).toBe("t0 a1>t c∞");
});

test("deleting what events name takes them along, can be undone, and leaves a scenario that opens", () => {
  const all = [
    { send: 2, lost: [1, 3] },
    { link: [0, 2], cost: 2 },
    { link: [0, 2], cost: undefined },
    { link: [0, 1], cost: undefined },
    { crash: 3 },
  ] satisfies Setup<number>["events"];
  open(triangleWithTail({ events: all }));
  const { edit } = workspace.editor;
  edit(withoutNodes(workspace.scenario.doc.value, [3]));
  expect(events()).toEqual([{ send: 2, lost: [1] }, ...all.slice(1, 4)]);
  expect(noticeTexts().join()).toContain("1 event named what is now gone");
  edit(withoutLinks(workspace.scenario.doc.value, [[0, 1]]));
  removeEvent(workspace, 1);
  expect(reopened().setup.events).toEqual([{ send: 2, lost: [1] }]);
  for (const _ of [1, 2, 3]) workspace.history.undo();
  expect(events()).toEqual(all);
});

test("changes and events turn into each other, and never stand together", async () => {
  const ofRounds = {
    target: 0,
    changes: [{ link: [0, 1] as [number, number], cost: 4 }],
    poison_reverse: true,
  };
  open(triangleWithTail(ofRounds));
  runByMessage(workspace);
  expect(reopened().setup).toMatchObject({ rules: { horizon: "poison-reverse" }, events: { length: 3 } });
  expect(workspace.editor.editSetup({ poison_reverse: true })).toBe(false);
  changeRules(workspace, { loss: 0.5, infinity: undefined });
  await addChange(workspace, [2, 3], 7);
  expect(reopened().setup.events).toContainEqual({ link: [2, 3], cost: 7 });
  workspace.history.undo();
  runInRounds(workspace);
  expect(reopened().setup).toEqual({ ...ofRounds, colluders: [], strategy: "rho-star" });
});

test("rounds say where ties hide a count to infinity, and one click shows it", async () => {
  open(triangleWithTail({ target: 0, changes: [{ link: [0, 1], cost: undefined }] }));
  expect((await answer(() => hiddenCount(workspace).value)).change).toBeUndefined();
  workspace.editor.editSetup({ poison_reverse: true });
  expect((await answer(() => hiddenCount(workspace).value)).change).toBe(0);
  showHiddenCount(workspace, 0);
  const { phases } = await answer(() => workspace.timeline.recordedRounds.value);
  expect([phases[3].steps > 12, workspace.moment.phase.value]).toEqual([true, 2]);
});

test("playing at random goes on until the tables are right, and is undone at once", async () => {
  open(ring(7, { events: [], rules: { loss: 0.3 } }));
  followRandomPlay(workspace);
  watch(() => stepInWords(workspace));
  messageCommands(workspace).playAtRandom.run();
  while (isPlayingAtRandom(workspace)) {
    await finishJobs();
    if (workspace.timeline.playback.value.playsUntil !== undefined)
      workspace.timeline.dispatch({ type: "tick", positions: 9 });
  }
  expect([events().length > 1, await words()]).toEqual([
    true,
    expect.stringContaining("Every table is right."),
  ]);
  workspace.history.undo();
  expect(events()).toEqual([]);
});

test("Predict asks about the whole of the next event", async () => {
  open(triangleWithTail({ rules: { triggered: true }, events: [{ send: 0 }, { crash: 2 }] }));
  await answer(() => workspace.timeline.recordedRounds.value);
  exerciseCommands(workspace).predict.run();
  expect((await answer(() => askedRound(workspace))).phase).toBe(0);
  typeGuess(workspace, 1, "1");
  checkGuesses(workspace);
  const rows = await answer(() => markedRows(workspace).answer.value);
  expect([askedRound(workspace)?.phase, rows.map(([{ belief }]) => belief)]).toEqual([0, [0, 1, 2, 2]]);
  expect(workspace.timeline.lastStep.value).toBe(workspace.timeline.phaseStarts.value[2] - 1);
});
