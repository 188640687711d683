import { expect, test } from "vitest";
import { finishJobs, noticeTexts, open, ring, watch, workspace } from "../../../unit/helpers";
import { indexOfLink, withoutLinks, withoutNodes } from "../../workspace/edits";
import { MAX_TOTAL_COST } from "../../workspace/limits";
import { construct } from "../colluders/constructing";
import { setLink } from "../editing/editing";
import { assignCosts, costSeed, highestCost, resetCosts, setCost } from "./costs";

const FIRST = Uint32Array.of(0);
const costed = (...values: number[]) => ({ ...ring(values.length), costs: Uint32Array.from(values) });

test("costs stay with their links through edits, and go with the last that is not 1", () => {
  expect(withoutNodes(costed(2, 3, 4, 5), [1]).costs).toEqual(Uint32Array.of(4, 5));
  expect(withoutLinks(costed(1, 9, 1), [[2, 1]]).costs).toBeUndefined();
  open(costed(2, 1, 1, 1));
  setLink(workspace, [0, 2]);
  expect(workspace.scenario.costs.value).toEqual(Uint32Array.of(2, 1, 1, 1, 1));
  setCost(workspace, FIRST, "1");
  expect(workspace.scenario.costs.value).toBeUndefined();
});

test("the count follows a cost, and its undoing", async () => {
  open(ring(4, { colluders: [2], strategy: "honest" }));
  watch(() => workspace.counts.headline.value);
  const count = async (): Promise<number | undefined> => {
    await finishJobs();
    return workspace.counts.headline.value.count?.intercepted;
  };
  expect(await count()).toBe(6);
  setCost(workspace, FIRST, "9");
  expect(workspace.counts.headline.value.count).toBeUndefined();
  // The ring is now the line 1, 2, 3, 0, on which only 3 and 0 avoid the colluder.
  expect(await count()).toBe(10);
  workspace.history.undo();
  expect(await count()).toBe(6);
});

test.each([
  ["", "needs a cost"],
  ["four", "not a number"],
  ["0", "at least 1"],
  ["-3", "at least 1"],
  ["2.5", "whole number"],
  ["1,000", "digits alone"],
  ["0x10", "digits alone"],
  ["4294967298", "at most 2,147,483,647"],
  [String(MAX_TOTAL_COST - 1), "at most 2,147,483,647"],
])("the cost %j is refused: %s", (typed, cause) => {
  open(ring(3));
  const before = workspace.scenario.doc.value;
  expect(setCost(workspace, FIRST, typed)).toContain(cause);
  expect(workspace.scenario.doc.value).toBe(before);
});

test("at the limit of the total cost, a further link is refused", () => {
  open(ring(4));
  expect(setCost(workspace, FIRST, ` ${MAX_TOTAL_COST - 3} `)).toBeUndefined();
  setLink(workspace, [0, 2]);
  expect(noticeTexts()).toEqual([expect.stringContaining("may add up to at most")]);
  expect(workspace.scenario.costs.value).toHaveLength(4);
});

test("one selected node stands for its links, and several for the links between them", () => {
  open(ring(5));
  workspace.selection.select(1);
  expect([...workspace.selection.linksInSelection.value]).toEqual([0, 1]);
  workspace.selection.select([1, 2, 3]);
  expect([...workspace.selection.linksInSelection.value]).toEqual([1, 2]);
});

test("a rule gives each link its own cost, whatever their order, or says why it cannot", async () => {
  const assign = (kind: "random" | "length") => Promise.all([assignCosts(workspace, kind), finishJobs()]);
  open(ring(6));
  await assign("length");
  expect(workspace.scenario.costs.value?.[indexOfLink(workspace.scenario.doc.value, [5, 0])]).toBe(10);
  expect(workspace.scenario.costs.value?.toSorted()).toEqual(Uint32Array.of(2, 2, 2, 2, 2, 10));
  await assign("random");
  const first = workspace.scenario.costs.value;
  await assign("random");
  expect(workspace.scenario.costs.value).not.toEqual(first);
  costSeed(workspace).value = 1;
  await assign("random");
  expect(workspace.scenario.costs.value).toEqual(first);
  resetCosts(workspace);
  highestCost(workspace).value = MAX_TOTAL_COST;
  await assign("length");
  expect(noticeTexts()).toEqual([expect.stringContaining("the limit is 2,147,483,647")]);
  expect(workspace.scenario.costs.value).toBeUndefined();
});

test("a construction says what became of the costs", async () => {
  open({ ...costed(2, 3, 4), setup: { colluders: [0, 1] } });
  await Promise.all([construct(workspace, "quotient"), finishJobs()]);
  expect(workspace.scenario.costs.value).toEqual(Uint32Array.of(3));
  expect(workspace.notices.shownNotices.value[0].details).toEqual([
    expect.stringContaining("the cheapest stays"),
  ]);
});
