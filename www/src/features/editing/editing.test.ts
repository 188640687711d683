import { expect, test } from "vitest";
import { finishJobs, noticeTexts, open, ring, settle, watch, workspace } from "../../../unit/helpers";
import { withoutLinks, withoutNodes } from "../../workspace/edits";
import { MAX_LINKS, MAX_NODES } from "../../workspace/limits";
import { construct } from "../colluders/constructing";
import { addNode, setLink } from "./editing";
import { endTyping, linkText, linkTextError, typeLinks } from "./linkText";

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
  expect(addNode(workspace, [0, 0], undefined)).toBeUndefined();
  expect(workspace.scenario.names.value.length).toBe(MAX_NODES);
  expect(noticeTexts()).toEqual(["Nothing was changed: a network may have at most 1,000,000 nodes."]);
  open({ ...ring(3), links: new Uint32Array(2 * MAX_LINKS) });
  setLink(workspace, [1, 2]);
  expect(workspace.scenario.links.value.length).toBe(2 * MAX_LINKS);
});

test("the notice of a construction goes with its undo, and not with a later edit's", async () => {
  open(ring(4, { colluders: [0] }));
  await settle(construct(workspace, "reduction"));
  expect(noticeTexts()).toEqual([expect.stringMatching(/^Each link/)]);
  workspace.editor.editSetup({ target: 1 });
  workspace.history.undo();
  expect(noticeTexts()).toHaveLength(1);
  workspace.history.undo();
  expect(noticeTexts()).toEqual([]);
  workspace.history.redo();
  expect(noticeTexts()).toHaveLength(1);
});

test("typed links are applied on top of an edit made while the engine read them", async () => {
  open(ring(3));
  void typeLinks(workspace, "r2 - r1\nr1 - new");
  workspace.editor.editSetup({ colluders: [2] });
  await finishJobs();
  expect(workspace.scenario.names.value).toEqual(["r2", "r1", "new"]);
  expect(workspace.scenario.colluders.value).toEqual([0]);
});

test("typed links give way to a newer change of the network", async () => {
  open(ring(4));
  watch(() => linkText(workspace));
  void typeLinks(workspace, "a - b");
  setLink(workspace, [0, 2]);
  const edited = workspace.scenario.doc.value;
  await finishJobs();
  expect(workspace.scenario.doc.value).toBe(edited);
  expect(linkText(workspace)).toContain("r0 - r2");
});

test("a run of keystrokes is one step, and a half-typed name keeps its set-up", async () => {
  open(ring(3, { colluders: [1] }));
  const before = workspace.scenario.doc.value;
  for (const text of ["r0 - r", "r0 - r1"]) {
    void typeLinks(workspace, text);
    await finishJobs();
  }
  expect(workspace.scenario.colluders.value).toEqual([1]);
  workspace.history.undo();
  expect(workspace.scenario.doc.value).toBe(before);
});

test("a typed line knows the routers' names, and a rename on every line keeps place and role", async () => {
  open({ ...ring(3, { colluders: [1] }), names: ["Oslo", "São Paulo", "Lima"] });
  await settle(typeLinks(workspace, 'Oslo São Paulo 9\n"São Paulo" Lima 1\nLima Oslo 1'));
  expect([workspace.scenario.names.value, workspace.scenario.costs.value?.[0]]).toEqual([
    ["Oslo", "São Paulo", "Lima"],
    9,
  ]);
  await settle(typeLinks(workspace, "Oslo Rio 9\nRio Lima 1\nLima Oslo 1"));
  expect([
    workspace.scenario.names.value[1],
    workspace.scenario.colluders.value,
    [...workspace.scenario.positions.value.subarray(2, 4)],
  ]).toEqual(["Rio", [1], [2, 3]]);
});

test("text that was not applied outlasts its pane", async () => {
  open(ring(3));
  await settle(typeLinks(workspace, "a b 4\nb c 0"));
  endTyping(workspace);
  expect([linkText(workspace), linkTextError(workspace)]).toEqual([
    "a b 4\nb c 0",
    expect.stringContaining("line 2"),
  ]);
});
