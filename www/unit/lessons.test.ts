import { beforeAll, describe, expect, test } from "vitest";
import { STRATEGIES, STRATEGY_NAMES } from "../src/engine/strategies";
import { LESSONS } from "../src/lessons";
import { names, strategy } from "../src/state/document";
import { EXAMPLE, EXAMPLE_SENDER } from "../src/state/example";
import { openLesson, openScenario } from "../src/state/opening";
import { followTimeline } from "../src/state/playback";
import { intercepted } from "../src/state/results";
import { type Claims, counted, node, opened, route, routes } from "./lessons/claims";

const chapters = import.meta.glob<Claims>("./lessons/*.claims.ts", { eager: true, import: "default" });
const CLAIMS: Claims = Object.assign({}, ...Object.values(chapters));

beforeAll(followTimeline);

test("every lesson has an id of its own, and its claims asserted", () => {
  expect(LESSONS.map(({ id }) => id).toSorted()).toEqual(Object.keys(CLAIMS).toSorted());
});

describe.each(LESSONS)("$id", ({ id, paragraphs, tryThis, bars, recipe }) => {
  test("says what the engine finds", { timeout: 60_000 }, async () => {
    await opened(openLesson(id));
    await CLAIMS[id]();
  });

  test("shows the bars that it names and its own, and names no router by a number", async () => {
    await opened(openLesson(id));
    const text = [...paragraphs, tryThis].join(" ");
    const named = STRATEGY_NAMES.filter((name) => text.includes(`“${STRATEGIES[name].label}”`));
    expect(new Set(bars)).toEqual(new Set(bars.length > 0 ? [...named, strategy.value] : named));
    if (!recipe) expect(names.value.filter((name) => /^\d/.test(name))).toEqual([]);
  });
});

test("in the opening example each way of lying gains clearly, and only the black hole loses messages", async () => {
  await opened(openScenario(EXAMPLE));
  let last = 0;
  for (const name of ["honest", "independent", "rho-star", "black-hole"] as const) {
    const count = await counted({ strategy: name });
    expect((intercepted(count) - last) / count.pairs).toBeGreaterThan(0.05);
    if (name === "black-hole") expect(count.lost / count.pairs).toBeGreaterThan(0.1);
    else expect(count.lost).toBe(0);
    last = intercepted(count);
  }
});

test("the example's message avoids the colluders until both lie, and then still arrives", async () => {
  await opened(openScenario(EXAMPLE));
  expect((await routes()).lies).toEqual({ MIT: [1, 4], UTAH: [1, 2] });
  expect(await route({ source: node(EXAMPLE_SENDER) })).toBe(
    "NBS HARVARD BBN (2) BBN MIT ILLINOIS UTAH McClellan SRI",
  );
  expect(await route({ strategy: "honest" })).toBe("NBS ETAC Tinker RAND UCLA UCSB SRI");
});
