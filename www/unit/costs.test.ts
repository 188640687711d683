import { expect, test } from "vitest";
import { construct } from "../src/state/constructing";
import { assignCosts, costSeed, highestCost, resetCosts, setCost } from "../src/state/costs";
import { costs, doc } from "../src/state/document";
import { setLink } from "../src/state/editing";
import { indexOfLink, withoutLinks, withoutNodes } from "../src/state/edits";
import { undo } from "../src/state/history";
import { MAX_TOTAL_COST } from "../src/state/limits";
import { notices } from "../src/state/notices";
import { headline, intercepted } from "../src/state/results";
import { linksInSelection, select } from "../src/state/selection";
import { finishJobs, noticeTexts, open, ring, watch } from "./helpers";

const FIRST = Uint32Array.of(0);
const costed = (...values: number[]) => ({ ...ring(values.length), costs: Uint32Array.from(values) });

test("costs stay with their links through edits, and go with the last that is not 1", () => {
  expect(withoutNodes(costed(2, 3, 4, 5), [1]).costs).toEqual(Uint32Array.of(4, 5));
  expect(withoutLinks(costed(1, 9, 1), [[2, 1]]).costs).toBeUndefined();
  open(costed(2, 1, 1, 1));
  setLink([0, 2]);
  expect(costs.value).toEqual(Uint32Array.of(2, 1, 1, 1, 1));
  setCost(FIRST, "1");
  expect(costs.value).toBeUndefined();
});

test("the count follows a cost, and its undoing", async () => {
  open(ring(4, { colluders: [2], strategy: "honest" }));
  watch(() => headline.value);
  const count = async (): Promise<number | undefined> => {
    await finishJobs();
    return headline.value.count && intercepted(headline.value.count);
  };
  expect(await count()).toBe(6);
  setCost(FIRST, "9");
  expect(headline.value.count).toBeUndefined();
  // The ring is now the line 1, 2, 3, 0, on which only 3 and 0 avoid the colluder.
  expect(await count()).toBe(10);
  undo();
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
  const before = doc.value;
  expect(setCost(FIRST, typed)).toContain(cause);
  expect(doc.value).toBe(before);
});

test("at the limit of the total cost, a further link is refused", () => {
  open(ring(4));
  expect(setCost(FIRST, ` ${MAX_TOTAL_COST - 3} `)).toBeUndefined();
  setLink([0, 2]);
  expect(noticeTexts()).toEqual([expect.stringContaining("may add up to at most")]);
  expect(costs.value).toHaveLength(4);
});

test("one selected node stands for its links, and several for the links between them", () => {
  open(ring(5));
  select(1);
  expect([...linksInSelection.value]).toEqual([0, 1]);
  select([1, 2, 3]);
  expect([...linksInSelection.value]).toEqual([1, 2]);
});

test("a rule gives each link its own cost, whatever their order, or says why it cannot", async () => {
  const assign = (kind: "random" | "length") => Promise.all([assignCosts(kind), finishJobs()]);
  open(ring(6));
  await assign("length");
  expect(costs.value?.[indexOfLink(doc.value, [5, 0])]).toBe(10);
  expect(costs.value?.toSorted()).toEqual(Uint32Array.of(2, 2, 2, 2, 2, 10));
  await assign("random");
  const first = costs.value;
  await assign("random");
  expect(costs.value).not.toEqual(first);
  costSeed.value = 1;
  await assign("random");
  expect(costs.value).toEqual(first);
  resetCosts();
  highestCost.value = MAX_TOTAL_COST;
  await assign("length");
  expect(noticeTexts()).toEqual([expect.stringContaining("the limit is 2,147,483,647")]);
  expect(costs.value).toBeUndefined();
});

test("a construction says what became of the costs", async () => {
  open({ ...costed(2, 3, 4), setup: { colluders: [0, 1] } });
  await Promise.all([construct("quotient"), finishJobs()]);
  expect(costs.value).toEqual(Uint32Array.of(3));
  expect(notices.value[0].details).toEqual([expect.stringContaining("the cheapest stays")]);
});
