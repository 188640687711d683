import { expect, test } from "vitest";
import { construct } from "../src/state/constructing";
import { changeSetup, colluders, doc, links, names } from "../src/state/document";
import { addNode, setLink } from "../src/state/editing";
import { withoutLinks, withoutNodes } from "../src/state/edits";
import { redo, undo } from "../src/state/history";
import { openText } from "../src/state/importing";
import { MAX_LINKS, MAX_NODES } from "../src/state/limits";
import { linkText, typeLinks } from "../src/state/linkText";
import { finishJobs, noticeTexts, open, ring, watch } from "./helpers";

test("deleting a node renumbers all that refers to nodes, and drops what referred to it", () => {
  const before = ring(5, {
    title: "Ring",
    colluders: [1, 3],
    target: 4,
    source: 1,
    lies: [
      { colluder: 3, target: 4, says: 2, to: 2, via: 4 },
      { colluder: 3, target: 0, says: 2, to: 1 },
      { colluder: 1, target: 4, says: 1 },
    ],
    traffic: {
      demands: [
        [0, 1, 7],
        [2, 4, 1],
      ],
    },
  });
  expect(withoutNodes(before, [1])).toEqual({
    names: ["r0", "r2", "r3", "r4"],
    links: Uint32Array.of(1, 2, 2, 3, 3, 0),
    positions: Float64Array.of(0, 1, 4, 5, 6, 7, 8, 9),
    setup: {
      title: "Ring",
      colluders: [2],
      target: 3,
      lies: [{ colluder: 2, target: 3, says: 2, to: 1, via: 3 }],
      traffic: { demands: [[1, 3, 1]] },
    },
  });
});

test("deleting a link leaves the other parts identical, so that they are not saved again", () => {
  const before = ring(3);
  const after = withoutLinks(before, [[2, 1]]);
  expect(after.links).toEqual(Uint32Array.of(0, 1, 2, 0));
  for (const part of ["names", "positions", "setup"] as const) expect(after[part]).toBe(before[part]);
});

test("no edit takes a network past the limits", () => {
  open({ ...ring(3), names: Array(MAX_NODES).fill("x") });
  expect(addNode([0, 0], undefined)).toBeUndefined();
  expect(names.value.length).toBe(MAX_NODES);
  expect(noticeTexts()).toEqual(["Nothing was changed: a network may have at most 1,000,000 nodes."]);
  open({ ...ring(3), links: new Uint32Array(2 * MAX_LINKS) });
  setLink([1, 2]);
  expect(links.value.length).toBe(2 * MAX_LINKS);
});

test.each([
  ["an import", () => openText("a b\nb c\n"), /^Opened/],
  ["a construction", () => construct("reduction"), /^Each link/],
])("the notice of %s goes with its undo, and not with a later edit's", async (_, act, text) => {
  open(ring(4, { colluders: [0] }));
  const done = act();
  await expect.poll(() => finishJobs().then(noticeTexts)).toEqual([expect.stringMatching(text)]);
  await done;
  changeSetup({ target: 1 });
  undo();
  expect(noticeTexts()).toHaveLength(1);
  undo();
  expect(noticeTexts()).toEqual([]);
  redo();
  expect(noticeTexts()).toHaveLength(1);
});

test("typed links are applied on top of an edit made while the engine read them", async () => {
  open(ring(3));
  void typeLinks("r2 - r1\nr1 - new");
  changeSetup({ colluders: [2] });
  await finishJobs();
  expect(names.value).toEqual(["r2", "r1", "new"]);
  expect(colluders.value).toEqual([0]);
});

test("typed links give way to a newer change of the network", async () => {
  open(ring(4));
  watch(() => linkText.value);
  void typeLinks("a - b");
  setLink([0, 2]);
  const edited = doc.value;
  await finishJobs();
  expect(doc.value).toBe(edited);
  expect(linkText.value).toContain("r0 - r2");
});

test("a run of keystrokes is one step, and a half-typed name keeps its set-up", async () => {
  open(ring(3, { colluders: [1] }));
  const before = doc.value;
  for (const text of ["r0 - r", "r0 - r1"]) {
    void typeLinks(text);
    await finishJobs();
  }
  expect(colluders.value).toEqual([1]);
  undo();
  expect(doc.value).toBe(before);
});
