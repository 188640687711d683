import { describe, expect, test } from "vitest";
import { type Claims, counted, node, route, routes } from "../../../unit/claims";
import { settle, workspace } from "../../../unit/helpers";
import type { Doc } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import { EXAMPLE, EXAMPLE_SENDER } from "../networks/example";
import { openScenario } from "../networks/opening";
import { LESSONS } from "./chapters";
import type { Lesson } from "./lesson";
import { lessonDoc, openLesson } from "./opening";

const chapters = import.meta.glob<Claims>("./chapters/*.claims.ts", { eager: true, import: "default" });
const CLAIMS: Claims = Object.assign({}, ...Object.values(chapters));

test("every lesson has an id of its own, and its claims asserted", () => {
  expect(LESSONS.map(({ id }) => id).toSorted()).toEqual(Object.keys(CLAIMS).toSorted());
});

describe.each(LESSONS)("$id", ({ id, paragraphs, tryThis, bars, recipe }) => {
  test("says what the engine finds", { timeout: 60_000 }, async () => {
    await settle(openLesson(workspace, id));
    await CLAIMS[id]();
  });

  test("shows the bars that it names and its own, and names no router by a number", async () => {
    await settle(openLesson(workspace, id));
    const text = [...paragraphs, tryThis].join(" ");
    const named = STRATEGY_NAMES.filter((name) => text.includes(`“${STRATEGIES[name].label}”`));
    expect(new Set(bars)).toEqual(
      new Set(bars.length > 0 ? [...named, workspace.scenario.strategy.value] : named),
    );
    if (!recipe) expect(workspace.scenario.names.value.filter((name) => /^\d/.test(name))).toEqual([]);
  });
});

test("in the opening example each way of lying gains clearly, and only the black hole loses messages", async () => {
  await settle(openScenario(workspace, EXAMPLE));
  let last = 0;
  for (const name of ["honest", "independent", "rho-star", "black-hole"] as const) {
    const count = await counted({ strategy: name });
    expect((count.intercepted - last) / count.pairs).toBeGreaterThan(0.05);
    if (name === "black-hole") expect(count.lost / count.pairs).toBeGreaterThan(0.1);
    else expect(count.lost).toBe(0);
    last = count.intercepted;
  }
});

test("the example's message avoids the colluders until both lie, and then still arrives", async () => {
  await settle(openScenario(workspace, EXAMPLE));
  expect((await routes()).lies).toEqual({ MIT: [1, 4], UTAH: [1, 2] });
  expect(await route({ source: node(EXAMPLE_SENDER) })).toBe(
    "NBS HARVARD BBN (2) BBN MIT ILLINOIS UTAH McClellan SRI",
  );
  expect(await route({ strategy: "honest" })).toBe("NBS ETAC Tinker RAND UCLA UCSB SRI");
});

test("a lesson on a generated network has its whole set-up", async () => {
  const wanted = {
    colluders: ["2"],
    strategy: "independent",
    target: "5",
    source: "1",
    changes: [{ link: ["0", "1"], cost: 3 }],
  };
  const lesson = {
    ...LESSONS[0],
    network: undefined,
    recipe: { ring: { nodes: 8 } },
    setup: wanted,
  } as Lesson;
  const made = await settle(workspace.tasks.newTask<Doc>().start((task) => lessonDoc(lesson, task)));
  expect(made?.setup).toMatchObject({
    colluders: [2],
    strategy: "independent",
    target: 5,
    source: 1,
    changes: [{ link: [0, 1], cost: 3 }],
  });
});
