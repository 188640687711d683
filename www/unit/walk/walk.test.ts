/**
 * A seeded random walk over the whole page's state, with a real engine whose answers come late, out of order or never.
 * `WALK_SEEDS=1000 WALK_FIRST=5000 npx vitest run walk` tries other seeds. A failure lists the moves that led to it.
 */

import { expect, test, vi } from "vitest";
import { startFeatures } from "../../src/app/features";
import { whenSaved } from "../../src/features/drafts/autosave";
import { listDrafts } from "../../src/features/drafts/store";
import { holdsLesson, type Opening, openedByLink } from "../../src/features/sharing/links";
import { shareCommands, sharedLink } from "../../src/features/sharing/share";
import { tabView } from "../../src/features/sharing/tabView";
import { range } from "../../src/ui/format";
import { lasting } from "../../src/workspace/activity";
import type { Snapshot } from "../../src/workspace/snapshot";
import { createWorkspace } from "../../src/workspace/workspace";
import { waiting } from "../fakeWorker";
import { finishJobs, flush, newWorkspace, settle, watch, workspace } from "../helpers";
import { checkScreen, readScreen, workOnScreen, workToShare } from "./checks";
import { MOVES } from "./moves";
import { type Dice, dice } from "./random";
import { clearDrafts, type FakeTab, installTab } from "./tab";

const FIRST = Number(process.env.WALK_FIRST ?? 1);
const SEEDS = Number(process.env.WALK_SEEDS ?? 40);
const STEPS = 120;

async function load(): Promise<void> {
  newWorkspace();
  watch(readScreen);
  await settle(startFeatures(workspace));
}

/** Lets everything under way come to its end, the store's writes included. */
async function rest(): Promise<void> {
  do {
    await finishJobs();
    await listDrafts();
    await whenSaved(workspace);
  } while (waiting.size > 0 || workspace.tasks.listedTasks.value.length > 0);
}

async function reload(): Promise<void> {
  await rest();
  const shown = () => ({ ...workOnScreen(), ...(isIntro || { view: tabView(workspace) }) });
  const isIntro = workspace.activity.value.kind === "intro" && {};
  const before = shown();
  await load();
  await rest();
  expect(shown(), "after a reload").toEqual(before);
}

async function visitAnew(_: Dice, tab: FakeTab): Promise<void> {
  await rest();
  const before = workOnScreen();
  tab.openAnew();
  await load();
  expect(workOnScreen(), "in a new visit").toEqual(before);
}

/** Whenever the address holds a scenario, it is the one on screen. */
async function followOwnLink(): Promise<void> {
  await rest();
  const at = workspace.timeline.point.value;
  shareCommands(workspace).share.run();
  await rest();
  const fragment = new URLSearchParams(location.hash.slice(1));
  if (!sharedLink(workspace)) return;
  const visitor = createWorkspace();
  const opened = await settle(
    visitor.tasks.newTask<Opening | undefined>().start((task) => openedByLink(visitor, fragment, task)),
  );
  visitor.close();
  const [{ snapshot, view }, shared] = [opened as Opening, workspace.history.snapshot.value];
  expect(workToShare(snapshot), "from a link").toEqual(workToShare(shared));
  if (!holdsLesson(shared) && shared.activity.kind !== "exercise")
    expect(view?.at, "the moment in a link").toEqual(at);
}

const ALL_MOVES: typeof MOVES = {
  ...MOVES,
  reload: [3, reload],
  "visit anew": [1, visitAnew],
  share: [2, followOwnLink],
};
const WEIGHTED = Object.entries(ALL_MOVES).flatMap(([name, [weight]]) => Array<string>(weight).fill(name));

/** Moves of which a run is one step to undo, and those that are no step. */
const IS_NO_STEP_OF_ITS_OWN =
  /Target|text|Shift\+Arrow|send|source|click|sweep|answer|undo|redo|reload|visit|share|back or/;

function checkUndo(before: Snapshot): void {
  const { snapshot, undo, redo } = workspace.history;
  const after = lasting(snapshot.value);
  undo();
  expect(snapshot.value, "after undo").toEqual(
    before.activity.kind === "game"
      ? { ...before, doc: expect.anything(), activity: expect.objectContaining({ kind: "game" }) }
      : before,
  );
  redo();
  expect(snapshot.value.action, "after redo").toBe(after.action);
}

test.each(range(FIRST, SEEDS))("the walk with seed %i", async (seed) => {
  const [random, tab, log] = [dice(seed), installTab(), [] as string[]];
  vi.spyOn(Math, "random").mockImplementation(() => random.below(1e6) / 1e6);
  await clearDrafts();
  await load();
  try {
    for (let step = 0; step < STEPS; step++) {
      const [name, before] = [random.pick(WEIGHTED), lasting(workspace.history.snapshot.value)];
      log.push(name);
      const outcome = ALL_MOVES[name][1](random, tab);
      if (typeof outcome === "string") log[step] = outcome;
      const isStep =
        workspace.history.snapshot.value.action !== before.action && !IS_NO_STEP_OF_ITS_OWN.test(log[step]);
      if (isStep && random.below(3) === 0) checkUndo(before);
      await outcome;
      await flush();
      checkScreen();
    }
    await rest();
  } catch (error) {
    throw new Error(`after: ${log.join(", ")}`, { cause: error });
  }
});
