import { beforeAll, expect, test } from "vitest";
import { addChange, linksNow, removeChange } from "../src/state/changes";
import { construct } from "../src/state/constructing";
import { change, changeSetup, changes, doc } from "../src/state/document";
import { setLink } from "../src/state/editing";
import { withoutNodes } from "../src/state/edits";
import { undo } from "../src/state/history";
import { typeLinks } from "../src/state/linkText";
import { narration } from "../src/state/narration";
import { followTimeline, lastPosition, scrub, sendMessage } from "../src/state/playback";
import { explanation, readBelief } from "../src/state/predicting";
import { headline } from "../src/state/results";
import { history, phaseStarts, recording } from "../src/state/rounds";
import { UNREACHABLE } from "../src/state/target";
import { Task } from "../src/state/tasks";
import { finishJobs, noticeTexts, open, ring, waitingMethods, watch } from "./helpers";

const cut = (a: number, b: number) => ({ link: [a, b] as [number, number], cost: undefined });

/** r0 is cut off, in two changes. */
const SEVERED = { target: 0, changes: [cut(0, 1), cut(3, 0)] };

beforeAll(followTimeline);

test("a change goes with the node or link that it names, with a word, and comes back with undo", async () => {
  const edits = [
    () => setLink([1, 0], false),
    () => change(withoutNodes(doc.value, [1])),
    () => typeLinks("r3 r0\nr1 r2\nr2 r3"),
    () => construct("reduction"),
  ];
  for (const edit of edits) {
    open(ring(4, { ...SEVERED, colluders: [1] }));
    void edit();
    await finishJobs();
    const left = changes.value.map(({ link }) => link.map((end) => doc.value.names[end]).join());
    expect(left).toEqual(["r3,r0"]);
    expect(noticeTexts().join()).toContain("1 change after settling named what is now gone");
    undo();
    expect(changes.value).toEqual(SEVERED.changes);
  }
});

test("changes leave the count alone, and the last one takes the switches with it", async () => {
  open(ring(4, { colluders: [2], target: 0 }));
  watch(() => headline.value);
  await finishJobs();
  addChange([0, 1]);
  changeSetup({ poison_reverse: true, infinity: 5 });
  expect(await waitingMethods()).not.toContain("count");
  removeChange(0);
  const saving = new Task<Uint8Array>().start((task) =>
    task.run("save", { doc: doc.value, format: "scenario" }),
  );
  await finishJobs();
  expect(new TextDecoder().decode(await saving)).toMatch(/^{"waylay":1,/);
});

test("each step is told, over the links as they are then", async () => {
  open(ring(4, { target: 0, changes: [{ link: [0, 2], cost: 1 }, cut(0, 1)] }));
  watch(() => narration.value);
  await finishJobs();
  const told = [];
  for (let position = phaseStarts.value[1]; position <= lastPosition.value; position++) {
    scrub(position);
    told.push(narration.value);
  }
  expect(told).toEqual([
    "A link r0 – r2 comes up, and costs 1. Its two ends notice in the next round.",
    "r2 hears 0 from r0, and believes 1 instead of 2.",
    "Settled after 1 round. Every router has a route to r0.",
    "The link r0 – r1 fails. Its two ends notice in the next round.",
    "r1 hears 1 from r2, and believes 2 instead of 1.",
    "Settled after 1 round. Every router has a route to r0.",
  ]);
  expect([...(linksNow.value.costs ?? [])]).toEqual([0, 1, 1, 1, 1]);
});

test("a message meets the tables of the round in which it is sent", async () => {
  open(ring(4, SEVERED));
  watch(() => narration.value);
  await finishJobs();
  const sentAt = async (position: number, from: number): Promise<string> => {
    changeSetup({ source: undefined });
    scrub(position);
    sendMessage(from);
    await finishJobs();
    return narration.value;
  };
  const last = phaseStarts.value[2];
  expect(await sentAt(0, 2)).toBe("r2 has no route to send it on.");
  expect(await sentAt(last, 1)).toBe("The message goes r1 → r2 → r3, and is dropped: r3 has no route.");
  expect(await sentAt(last + 1, 1)).toMatch(/^The message goes r1 → r2 → r3 → r2\. It is caught in a loop/);
});

test("an endless count can be cancelled, and otherwise stops at the limit and says so", async () => {
  open(ring(4, { ...SEVERED, infinity: 4e9 }));
  watch(() => narration.value);
  expect(await waitingMethods()).toContain("history");
  recording.cancel();
  expect(await waitingMethods()).not.toContain("history");
  recording.resume();
  await finishJobs();
  expect(history.value?.phases.map(({ isSettled }) => isSettled)).toEqual([true, true, false]);
  scrub(lastPosition.value);
  expect(narration.value).toMatch(/stops here, at its limit: after 99,99\d rounds/);
}, 60_000);

test("a wrong prediction is told its likely slip", async () => {
  open({ ...ring(4), costs: Uint32Array.of(2, 3, 4, 20) });
  const asking = new Task<string[]>().start(async (task) => {
    const moment = { phase: 0, round: 2 };
    const tables = await task.run("tables", {
      setup: { infinity: 32 },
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
    return guesses.map(([router, guess]) => explanation(router, guess, tables.flat(), 32));
  });
  await finishJobs();
  const working = "r2 hears 2 + 3 from r1, 20 + 4 from r3, so it believes 5.";
  expect(await asking).toEqual([
    `24 is the sum by way of r3, but not the least. ${working}`,
    `The cost of the link to r1 is missing. ${working}`,
    "r2 only learns that in this round, so r3 hears it in the next. r3 hears 0 + 20 from r0, so it believes 20.",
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
