import { expect, test } from "vitest";
import {
  finishJobs,
  noticeTexts,
  open,
  ring,
  scrub,
  settle,
  waitingMethods,
  watch,
  workspace,
} from "../../../unit/helpers";
import { withoutLinks, withoutNodes } from "../../workspace/edits";
import { lastPositionIn } from "../../workspace/playback";
import { UNREACHABLE } from "../../workspace/routes";
import { construct } from "../colluders/constructing";
import { setLink } from "../editing/editing";
import { typeLinks } from "../editing/linkText";
import { announcements } from "../picture/motion";
import { narration } from "../timeline/narration";
import { sendMessage } from "../timeline/sending";
import { addChange, removeChange } from "./changes";

const cut = (a: number, b: number) => ({ link: [a, b] as [number, number], cost: undefined });

/** r0 is cut off, in two changes. */
const SEVERED = { target: 0, changes: [cut(0, 1), cut(3, 0)] };

test("a change goes with the node or link that it names, with a word, and comes back with undo", async () => {
  const edits = [
    () => setLink(workspace, [1, 0], false),
    () => workspace.editor.edit(withoutNodes(workspace.scenario.doc.value, [1])),
    () => typeLinks(workspace, "r3 r0\nr1 r2\nr2 r3"),
    () => construct(workspace, "reduction"),
  ];
  for (const edit of edits) {
    open(ring(4, { ...SEVERED, colluders: [1] }));
    void edit();
    await finishJobs();
    const left = workspace.scenario.changes.value.map(({ link }) =>
      link.map((end) => workspace.scenario.doc.value.names[end]).join(),
    );
    expect(left).toEqual(["r3,r0"]);
    expect(noticeTexts().join()).toContain("1 change after settling named what is now gone");
    workspace.history.undo();
    expect(workspace.scenario.changes.value).toEqual(SEVERED.changes);
  }
});

test("changes leave the count alone, and the last one takes the switches with it", async () => {
  open(ring(4, { colluders: [2], target: 0 }));
  watch(() => workspace.counts.headline.value);
  await finishJobs();
  await addChange(workspace, [0, 1]);
  workspace.editor.editSetup({ poison_reverse: true, infinity: 5 });
  expect(await waitingMethods()).not.toContain("count");
  removeChange(workspace, 0);
  const saving = workspace.tasks
    .newTask<Uint8Array>()
    .start((task) => task.run("save", { doc: workspace.scenario.doc.value, format: "scenario" }));
  await finishJobs();
  expect(new TextDecoder().decode(await saving)).toMatch(/^{"waylay":1,/);
});

test("each step is told, over the links as they are then", async () => {
  open(ring(4, { target: 0, changes: [{ link: [0, 2], cost: 1 }, cut(0, 1)] }));
  watch(() => narration(workspace));
  await finishJobs();
  const told = [];
  for (
    let position = workspace.timeline.phaseStarts.value[1];
    position <= lastPositionIn(workspace.timeline.extent.value);
    position++
  ) {
    scrub(position);
    told.push(narration(workspace));
  }
  expect(told).toEqual([
    "A link r0 – r2 comes up, and costs 1. Its two ends notice in the next round.",
    "r2 hears 0 from r0, so its distance is 1 instead of 2.",
    "Settled after 1 round. Every router has a route to r0.",
    "The link r0 – r1 fails. Its two ends notice in the next round.",
    "r1 hears 1 from r2, so its distance is 2 instead of 1.",
    "Settled after 1 round. Every router has a route to r0.",
  ]);
  expect([...(workspace.moment.linksNow.value.costs ?? [])]).toEqual([0, 1, 1, 1, 1]);
});

test("a message meets the tables of the round in which it is sent", async () => {
  open(ring(4, SEVERED));
  watch(() => narration(workspace));
  await finishJobs();
  const sentAt = async (position: number, from: number): Promise<string | undefined> => {
    workspace.editor.editSetup({ source: undefined });
    scrub(position);
    sendMessage(workspace, from);
    await finishJobs();
    return narration(workspace);
  };
  const last = workspace.timeline.phaseStarts.value[2];
  expect(await sentAt(0, 2)).toBe("r2 has no route to send it on.");
  expect(await sentAt(last, 1)).toBe("The message goes r1 → r2 → r3, and is dropped: r3 has no route.");
  expect(await sentAt(last + 1, 1)).toMatch(/^The message goes r1 → r2 → r3 → r2\. It is caught in a loop/);
});

test("an endless count can be cancelled, and otherwise stops at the limit and says so", async () => {
  open(ring(4, { ...SEVERED, infinity: 4e9 }));
  watch(() => narration(workspace));
  expect(await waitingMethods()).toContain("history");
  workspace.timeline.recording.cancel();
  expect(await waitingMethods()).not.toContain("history");
  workspace.timeline.recording.resume();
  await finishJobs();
  expect(workspace.timeline.recordedRounds.value?.phases.map(({ isSettled }) => isSettled)).toEqual([
    true,
    true,
    false,
  ]);
  scrub(lastPositionIn(workspace.timeline.extent.value));
  expect(narration(workspace)).toMatch(/stops here, at its limit: after 99,99\d rounds/);
}, 60_000);

test.each([
  [2, 3],
  [3, 2],
])(
  "cutting the last link of a line, as %i to %i, shows the routes to the router that is cut off",
  async (a, b) => {
    open(withoutLinks(ring(4), [[3, 0]]));
    await settle(addChange(workspace, [a, b]));
    expect(workspace.scenario.target.value).toBe(3);
    workspace.history.undo();
    expect([workspace.scenario.target.value, workspace.scenario.changes.value]).toEqual([undefined, []]);
  },
);

test.each([
  ["honest", UNREACHABLE],
  ["independent", 1],
] as const)(
  "with poison reverse, a colluder that plays %s announces %i to its next hop",
  async (name, says) => {
    open(
      ring(6, {
        colluders: [2],
        strategy: name,
        target: 0,
        poison_reverse: true,
        changes: [{ link: [0, 1], cost: 2 }],
      }),
    );
    watch(() => announcements(workspace));
    await finishJobs();
    const told = new Set();
    for (let position = 0; position <= lastPositionIn(workspace.timeline.extent.value); position++) {
      scrub(position);
      for (const said of announcements(workspace)) if (said.from === 2 && said.to === 1) told.add(said.says);
    }
    expect([...told]).toEqual([says]);
  },
);

test("a change that takes the costs over their limit is refused, and a file that has one can be mended", () => {
  const dear = (link: [number, number]) => ({ link, cost: 2 ** 30 });
  const changes = [dear([0, 1]), dear([1, 2]), dear([2, 3])];
  open(ring(4, { target: 0 }));
  expect(workspace.editor.editSetup({ changes: changes.slice(0, 1) })).toBe(true);
  expect(workspace.editor.editSetup({ changes: changes.slice(0, 2) })).toBe(false);
  expect(
    workspace.editor.editSetup({ changes: [changes[0], { link: [1, 0], cost: undefined }, changes[1]] }),
  ).toBe(true);

  open(ring(4, { target: 0, changes }));
  expect(workspace.editor.editSetup({ changes: changes.slice(0, 2) })).toBe(true);
});
